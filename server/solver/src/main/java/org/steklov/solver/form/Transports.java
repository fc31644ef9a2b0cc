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
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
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
 * The diffusion, drift and convection that change with neither time nor state, and so are assembled once. Species whose coefficients
 * differ only by a constant factor share a matrix, if they have the same storage and region. A matrix is kept without its rows' sums, which
 * only a drift has.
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

    /** By matrix, the number of the weight that is the storage of its species. */
    private final IntArrayList storages = new IntArrayList();

    /** By matrix, the first species that lives just where its own do. */
    private final IntArrayList owners = new IntArrayList();

    /** By species and then zone, the factors of the test functions that a uniform state of 1 gives. */
    private final List<List<Expr[]>> ofUniform = new ArrayList<>();

    Transports(
            Model model,
            Discretization discretization,
            Integrands integrands,
            TestFunctions tests,
            int[] storages,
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
            shares.add(varying.get(s) ? Share.NONE : share(byZone, s, storages[s]));
            ofUniform.add(
                    varying.get(s)
                            ? List.of()
                            : byZone.stream().map(Slopes::ofUniform).toList());
        }
    }

    static boolean isOfPlace(Variable variable) {
        return OF_PLACE.contains(variable.kind());
    }

    /** The slopes, if the integrand is the species' own gradient and mean times functions of place. */
    private static Optional<Slopes> constantSlopes(Integrand integrand, int species, Cancellation cancellation) {
        List<Expr> factors = List.of(integrand.factors());
        Predicate<Variable> isOfPlace = Transports::isOfPlace;
        Predicate<Variable> isOwnGradient = variable ->
                variable.kind() == Variable.Kind.SPECIES && variable.index() == species && variable.part() > 0;
        Substitution flat = new Substitution(variable -> isOfPlace.test(variable) ? variable : ZERO);
        boolean constant = Structure.variables(factors).stream().allMatch(isOfPlace.or(isOwnGradient))
                && integrand.isLinear()
                && factors.stream().allMatch(factor -> flat.of(factor).is(0));
        return constant ? Optional.of(JacobianRow.of(integrand, cancellation).by(species)) : Optional.empty();
    }

    /** Lists a constant matrix, unless a multiple of it is there. */
    Share share(List<Slopes> byZone, int species, int storage) {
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
        int owner = model.geography().firstAlike(species);
        String listing = owner + " " + storage + new Program(entries(scaled)).listing();
        if (!listings.contains(listing)) {
            listings.add(listing);
            matrices.add(scaled);
            storages.add(storage);
            owners.add(owner);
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

    /** By zone, what a species' matrix would make of a uniform state of 1; empty if it has none. */
    List<Expr[]> ofUniform(int species) {
        return ofUniform.get(species);
    }

    /** The number of the weight that is the storage of a matrix's species. */
    public int storageOf(int matrix) {
        return storages.get(matrix);
    }

    public int ownerOf(int matrix) {
        return owners.get(matrix);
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
            KernelBuilder kernel =
                    KernelBuilder.inCell(discretization, model.zones().get(zone));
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
