package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.number;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.steklov.Cancellation;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Literal;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Integrand;

/**
 * The diffusion and convection that change with neither time nor state, and so are assembled once. Species whose coefficients
 * differ only by a constant factor share a matrix.
 */
public final class Transports {
    /** Which matrix moves a species, and by what factor. */
    public record Share(int matrix, double scale) implements Serializable {
        /** For a species that does not move, or not in a constant way. */
        public static final Share NONE = new Share(-1, 0);

        public boolean exists() {
            return matrix >= 0;
        }
    }

    private static final Set<Variable.Kind> OF_PLACE =
            Set.of(Variable.Kind.COORDINATE, Variable.Kind.BARYCENTRIC, Variable.Kind.NODE_COORDINATE);

    private final Model model;
    private final Discretization discretization;

    /** By matrix, then zone. */
    private final List<List<Slopes>> matrices = new ArrayList<>();

    private final List<String> listings = new ArrayList<>();
    private final List<Share> shares = new ArrayList<>();
    private final BitSet varying = new BitSet();

    Transports(
            Model model,
            Discretization discretization,
            Integrands integrands,
            TestFunctions tests,
            Cancellation cancellation) {
        this.discretization = discretization;
        this.model = model;
        for (int s = 0; s < model.speciesCount(); s++) {
            List<Slopes> byZone = new ArrayList<>();
            for (int zone = 0; zone < integrands.zones().size(); zone++) {
                Integrand galerkin = integrands.zones().get(zone).get(s).withoutNodal();
                constantSlopes(tests.stabilized(zone, s, galerkin), s, cancellation)
                        .ifPresent(byZone::add);
            }
            varying.set(s, byZone.size() < integrands.zones().size());
            shares.add(varying.get(s) ? Share.NONE : share(byZone));
        }
    }

    /** The slopes, if the integrand is the species' own gradient times functions of place. */
    private static Optional<Slopes> constantSlopes(Integrand integrand, int species, Cancellation cancellation) {
        List<Expr> factors = List.of(integrand.factors());
        Predicate<Variable> isOfPlace = variable -> OF_PLACE.contains(variable.kind());
        Predicate<Variable> isOwnGradient = variable ->
                variable.kind() == Variable.Kind.SPECIES && variable.index() == species && variable.part() > 0;
        Substitution flat = new Substitution(variable -> isOfPlace.test(variable) ? variable : ZERO);
        boolean constant = Structure.variables(factors).stream().allMatch(isOfPlace.or(isOwnGradient))
                && integrand.isLinear()
                && factors.stream().allMatch(factor -> flat.of(factor).is(0));
        return constant ? Optional.of(JacobianRow.of(integrand, cancellation).by(species)) : Optional.empty();
    }

    /** Lists a constant matrix, unless a multiple of it is there. */
    Share share(List<Slopes> byZone) {
        List<Expr> entries = entries(byZone);
        if (entries.stream().allMatch(entry -> entry.is(0))) {
            return Share.NONE;
        }
        double scale = entries.stream().allMatch(Literal.class::isInstance)
                ? entries.stream()
                        .mapToDouble(entry -> Math.abs(((Literal) entry).value()))
                        .max()
                        .orElseThrow()
                : 1;
        List<Slopes> scaled = byZone.stream()
                .map(slopes -> slopes.map(slope -> divide(slope, number(scale))))
                .toList();
        String listing = new Program(entries(scaled)).listing();
        if (!listings.contains(listing)) {
            listings.add(listing);
            matrices.add(scaled);
        }
        return new Share(listings.indexOf(listing), scale);
    }

    private static List<Expr> entries(List<Slopes> byZone) {
        return byZone.stream()
                .flatMap(slopes -> Arrays.stream(slopes.byPart()))
                .flatMap(Arrays::stream)
                .toList();
    }

    /** Whether a species' transport is left to be assembled at each evaluation. */
    boolean varies(int species) {
        return varying.get(species);
    }

    /** By species. */
    public List<Share> shares() {
        return List.copyOf(shares);
    }

    public int count() {
        return matrices.size();
    }

    /** A text that is equal for two sets of matrices only if they are. */
    public String listing() {
        return listings.toString();
    }

    /** The matrices, as the pairs of one form. Watch {@code s} is negative where a species' diffusion is. */
    public Form form() {
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < model.zones().size(); zone++) {
            KernelBuilder kernel = KernelBuilder.inCell(discretization);
            for (int matrix = 0; matrix < count(); matrix++) {
                kernel.matrix(matrix, matrices.get(matrix).get(zone));
            }
            for (int s = 0; s < model.speciesCount(); s++) {
                if (!varies(s)) {
                    kernel.watchSign(s, model.zones().get(zone).get(s).diffusion());
                }
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), Coupling.none(count()), false, 0, model.speciesCount());
    }
}
