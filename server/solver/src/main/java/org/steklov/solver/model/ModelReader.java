package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Scope;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;
import org.steklov.solver.model.Entry.Role;
import org.steklov.solver.model.Equation.Part;
import org.steklov.solver.partition.Space;

/** Parses a problem's expressions and binds its names to a mesh. */
public final class ModelReader {

    private final Problem problem;
    private final Space space;
    private final int axes;
    private final Survey survey;
    private final Presence presence;

    /** For values that cannot depend on the species, for coefficients, and for what may also use rates. */
    private final Scope given;

    private final Scope ofState;
    private final Scope supplies;

    private ModelReader(Problem problem, Space space, Vocabulary vocabulary, boolean standIn) {
        this.problem = problem;
        this.space = space;
        axes = space.axes();
        given = vocabulary.scope(Vocabulary.Reach.TIME);
        ofState = vocabulary.scope(Vocabulary.Reach.SPECIES);
        supplies = vocabulary.scope(Vocabulary.Reach.RATES);
        survey = new Survey(problem, space);
        presence = new Presence(survey, problem.species().size(), standIn);
    }

    /** The mesh must have the problem's regions and boundaries already. */
    public static Model read(Problem problem, Space space) {
        return read(problem, space, new Vocabulary(problem, space.mesh(), Cancellation.NEVER), /* standIn= */ false);
    }

    /** On a {@code standIn} for the problem's mesh, nothing is said of what lies where, and point sources are left out. */
    public static Model read(Problem problem, Space space, Vocabulary vocabulary, boolean standIn) {
        return new ModelReader(problem, space, vocabulary, standIn).model();
    }

    private Model model() {
        Network network = new Network(problem, survey, presence, supplies);
        List<Species> species = Stream.concat(problem.species().stream(), network.multipliers().stream())
                .toList();
        Atlas atlas = new Atlas(survey, problem.species().size(), network.placesOfEquilibria());
        Geography geography = atlas.geography(space);
        for (int s = 0; s < problem.species().size(); s++) {
            if (geography.habitats().get(s).zones().isEmpty()) {
                presence.refuse(
                        species.get(s).key("region"),
                        survey.home(s).describe() + " is empty, so the species has nowhere to live");
            }
        }
        List<List<Equation>> equations = IntStream.range(0, atlas.zoneCount())
                .mapToObj(zone -> {
                    Map<Integer, List<Part>> reactions = network.sourcesIn(atlas.placeOf(zone));
                    int dimension = space.dimension() - (geography.isSheet(zone) ? 1 : 0);
                    return IntStream.range(0, species.size())
                            .mapToObj(s -> geography.lives(s, zone)
                                    ? equation(
                                            species.get(s),
                                            s,
                                            dimension,
                                            atlas.place(zone),
                                            reactions.getOrDefault(s, List.of()))
                                    : Equation.absent(dimension, axes, s))
                            .toList();
                })
                .toList();
        ConditionReader conditions = new ConditionReader(space, geography, problem.species(), presence);
        List<Condition> dirichlet = conditions.dirichlet(equations, given);
        List<Condition> fluxes = Stream.concat(
                        conditions.fluxes(equations, supplies).stream(), network.fluxes(space.mesh()).stream())
                .toList();
        Quantities quantities = new Quantities(survey, presence, supplies);
        return new Model(
                species,
                geography,
                equations,
                dirichlet,
                fluxes,
                network.describeEquilibria(),
                network.exchanges(),
                problem.integrals().entrySet().stream()
                        .map(one -> quantities.read(one.getKey(), one.getValue()))
                        .toList());
    }

    private Equation equation(Species species, int s, int dimension, Place place, List<Part> reactions) {
        List<Part> parts = new ArrayList<>();
        parts.add(scalar(species.key("storage"), Role.STORAGE, s, species.storage(), place));
        parts.add(matrix(species.key("diffusion"), Role.DIFFUSION, s, species.diffusion(), place));
        species.crossDiffusion().forEach((other, coefficient) -> {
            String key = species.key("cross_diffusion." + other);
            parts.add(matrix(key, Role.CROSS_DIFFUSION, partner(key, s, other), coefficient, place));
        });
        parts.add(vector(species.key("drift"), Role.DRIFT, s, species.drift(), place));
        parts.add(vector(species.key("velocity"), Role.VELOCITY, s, species.velocity(), place));
        parts.add(scalar(species.key("source"), Role.SOURCE, s, species.source(), place));
        parts.forEach(part -> requirePresence(part, place));
        if (dimension == 0) {
            parts.replaceAll(ModelReader::atRest);
        }
        parts.addAll(reactions);
        return new Equation(
                dimension,
                axes,
                true,
                parts,
                place.scalar(species.key("initial"), species.initial(), given).orElse(ZERO),
                place.scalar(species.key("exact"), species.exact(), given).orElse(null));
    }

    /** What moves a species along a boundary may use the gradient along it of one beside it. */
    private void requirePresence(Part part, Place place) {
        Expr whole = sum(part.entries());
        BitSet read = Presence.readBy(whole);
        if (!part.isZero()) {
            read.set(part.partner());
        }
        presence.requireValues(part.key(), read, place);
        if (!moves(part)) {
            presence.requireGradients(part.key(), whole, place.residents());
        }
    }

    private static boolean moves(Part part) {
        return part.role() != Role.STORAGE && part.role() != Role.SOURCE;
    }

    /** At the end of a line there is no direction to move in. */
    private static Part atRest(Part part) {
        return moves(part)
                ? new Part(
                        part.key(),
                        part.role(),
                        part.partner(),
                        Collections.nCopies(part.entries().size(), ZERO))
                : part;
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

    private Part scalar(String key, Role role, int s, Coefficient coefficient, Place place) {
        Expr value = role == Role.SOURCE
                ? place.scalar(key, coefficient, supplies).orElse(ZERO)
                : place.scalar(key, coefficient, ofState).orElse(ONE);
        return new Part(key, role, s, List.of(value));
    }

    private Part matrix(String key, Role role, int partner, Coefficient coefficient, Place place) {
        List<Expr> entries = place.parse(key, coefficient, ofState);
        if (entries.size() != 1 && entries.size() != axes * axes) {
            throw SteklovException.badInput(
                    key,
                    Text.format("give one value, or a %d by %d matrix; 0 is a species that does not move", axes, axes));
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
    private Part vector(String key, Role role, int s, Coefficient coefficient, Place place) {
        List<Expr> components = place.parse(key, coefficient, ofState);
        if (!components.isEmpty() && components.size() != axes) {
            throw SteklovException.badInput(
                    key, "the mesh needs " + axes + (axes == 1 ? " component" : " components") + ", one an axis");
        }
        return new Part(key, role, s, components.isEmpty() ? Collections.nCopies(axes, ZERO) : components);
    }
}
