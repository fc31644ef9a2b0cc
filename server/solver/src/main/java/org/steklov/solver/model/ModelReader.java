package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Integral;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;
import org.steklov.solver.model.Entry.Role;
import org.steklov.solver.model.Equation.Part;

/** Parses a problem's expressions and binds its names to a mesh. */
public final class ModelReader {

    private final Problem problem;
    private final Mesh mesh;
    private final int axes;
    private final Zones zones;

    /** For values that cannot depend on the species, for coefficients, and for what may also use rates. */
    private final Scope given;

    private final Scope ofState;
    private final Scope supplies;

    private ModelReader(Problem problem, Mesh mesh, Vocabulary vocabulary) {
        this.problem = problem;
        this.mesh = mesh;
        axes = mesh.axes();
        given = vocabulary.scope(Vocabulary.Reach.TIME);
        ofState = vocabulary.scope(Vocabulary.Reach.SPECIES);
        supplies = vocabulary.scope(Vocabulary.Reach.RATES);
        zones = new Zones(mesh, problem);
    }

    /** The mesh must have the problem's regions and boundaries already. */
    public static Model read(Problem problem, Mesh mesh) {
        return read(problem, mesh, new Vocabulary(problem, mesh, Cancellation.NEVER));
    }

    public static Model read(Problem problem, Mesh mesh, Vocabulary vocabulary) {
        return new ModelReader(problem, mesh, vocabulary).model();
    }

    private Model model() {
        Network network = new Network(problem, zones, supplies);
        List<List<Equation>> equations = IntStream.range(0, zones.count())
                .mapToObj(zone -> equations(zone, network.in(zone)))
                .toList();
        ConditionReader conditions = new ConditionReader(mesh, problem.species());
        return new Model(mesh.dimension(),
                problem.species(),
                equations,
                zones.zoneOf(),
                conditions.dirichlet(equations, given),
                conditions.fluxes(equations, supplies),
                problem.integrals().entrySet().stream()
                        .map(one -> quantity(one.getKey(), one.getValue()))
                        .toList());
    }

    private List<Equation> equations(int zone, List<List<Part>> reactions) {
        return IntStream.range(0, reactions.size())
                .mapToObj(s -> equation(s, zone, reactions.get(s)))
                .toList();
    }

    private Equation equation(int s, int zone, List<Part> reactions) {
        Species species = problem.species().get(s);
        List<Part> parts = new ArrayList<>();
        parts.add(scalar(species.key("storage"), Role.STORAGE, s, species.storage(), zone));
        parts.add(matrix(species.key("diffusion"), Role.DIFFUSION, s, species.diffusion(), zone));
        species.crossDiffusion().forEach((other, coefficient) -> {
            String key = species.key("cross_diffusion." + other);
            parts.add(matrix(key, Role.CROSS_DIFFUSION, partner(key, s, other), coefficient, zone));
        });
        parts.add(vector(species.key("drift"), Role.DRIFT, s, species.drift(), zone));
        parts.add(vector(species.key("velocity"), Role.VELOCITY, s, species.velocity(), zone));
        parts.add(scalar(species.key("source"), Role.SOURCE, s, species.source(), zone));
        parts.addAll(reactions);
        return new Equation(
                axes,
                parts,
                zones.scalar(species.key("initial"), species.initial(), zone, given)
                        .orElse(ZERO),
                zones.scalar(species.key("exact"), species.exact(), zone, given).orElse(null));
    }

    private int partner(String key, int s, String name) {
        int partner = problem.speciesNames().indexOf(name);
        if (partner < 0) {
            throw SteklovException.badInput(
                    key, "there is no species " + Text.quote(name) + Text.suggest(name, problem.speciesNames()));
        }
        if (partner == s) {
            throw SteklovException.badInput(key, "a species' own gradient belongs in its diffusion");
        }
        return partner;
    }

    private Part scalar(String key, Role role, int s, Coefficient coefficient, int zone) {
        Expr value = role == Role.SOURCE
                ? zones.scalar(key, coefficient, zone, supplies).orElse(ZERO)
                : zones.scalar(key, coefficient, zone, ofState).orElse(ONE);
        return new Part(key, role, s, List.of(value));
    }

    private Part matrix(String key, Role role, int partner, Coefficient coefficient, int zone) {
        List<Expr> entries = zones.parse(key, coefficient, zone, ofState);
        if (entries.size() != 1 && entries.size() != axes * axes) {
            throw SteklovException.badInput(
                    key,
                    Text.format(
                            "give one value, or a %d by %d matrix; 0 is a species that does not move",
                            axes, axes));
        }
        return new Part(
                key,
                role,
                partner,
                entries.size() > 1
                        ? entries
                        : IntStream.range(0, axes * axes)
                                .mapToObj(i -> i / axes == i % axes ? entries.get(0) : ZERO)
                                .toList());
    }

    /** Zeros if it is not given. */
    private Part vector(String key, Role role, int s, Coefficient coefficient, int zone) {
        List<Expr> components = zones.parse(key, coefficient, zone, ofState);
        if (!components.isEmpty() && components.size() != axes) {
            throw SteklovException.badInput(
                    key,
                    "the mesh needs " + axes + (axes == 1 ? " component" : " components") + ", one an axis");
        }
        return new Part(key, role, s, components.isEmpty() ? Collections.nCopies(axes, ZERO) : components);
    }

    private Quantity quantity(String name, Integral integral) {
        String key = "output.integrals." + name;
        Expr value = Limits.fill(Parser.parse(key, integral.of(), supplies));
        Extent over = Extent.of(mesh, name, integral.over());
        return over.isRegion()
                ? new Quantity(name, key, value, zones.of(over.name()), Optional.empty())
                : new Quantity(
                        name, key, value, new BitSet(), Optional.of(Groups.boundary(mesh, key + ".over", over.name())));
    }
}
