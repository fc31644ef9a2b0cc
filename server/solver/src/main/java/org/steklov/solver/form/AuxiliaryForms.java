package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable.Kind;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;
import org.steklov.solver.sparse.Coupling;

/** The forms that preconditioners and tests for singularity need. */
public final class AuxiliaryForms {
    /** A facet has this many samples a species: diffusion across and along it, the convective decay, the velocity. */
    public static final int FACET_SAMPLES = 6;

    private AuxiliaryForms() {}

    /** The mass matrix, with each node's volume as the vector. */
    public static Form mass(WeakForm weak) {
        int species = weak.model.speciesCount();
        KernelBuilder kernel = new KernelBuilder(weak.element, false);
        Expr[][] block = Terms.emptyBlock();
        block[0][0] = ONE;
        for (int s = 0; s < species; s++) {
            kernel.vector(s, ONE);
            kernel.matrix(s, block);
        }
        return new Form(
                Collections.nCopies(weak.jacobians.size(), kernel.build()),
                List.of(),
                Coupling.none(species),
                true,
                0,
                0);
    }

    /** The integral of each node's shape function. At order 2 that of a corner is 0 or less. */
    public static Form volumes(WeakForm weak) {
        return forEachSpecies(weak, (kernel, s) -> kernel.vector(s, ONE));
    }

    /** A positive share of the volume for each node. */
    public static Form shares(WeakForm weak) {
        return forEachSpecies(weak, KernelBuilder::shares);
    }

    private static Form forEachSpecies(WeakForm weak, ObjIntConsumer<KernelBuilder> vector) {
        KernelBuilder kernel = new KernelBuilder(weak.element, false);
        for (int s = 0; s < weak.model.speciesCount(); s++) {
            vector.accept(kernel, s);
        }
        return new Form(Collections.nCopies(weak.jacobians.size(), kernel.build()), List.of(), null, true, 0, 0);
    }

    /** A vector that is nonzero wherever adding a constant to a species changes its own equation. */
    public static Form decay(WeakForm weak) {
        List<Kernel> cells = new ArrayList<>();
        for (List<Map<Integer, Expr[][]>> zone : weak.jacobians) {
            KernelBuilder kernel = new KernelBuilder(weak.element, false);
            for (int s = 0; s < zone.size(); s++) {
                kernel.vector(s, ownRate(zone.get(s), s));
            }
            cells.add(kernel.build());
        }
        List<Kernel> faces = new ArrayList<>();
        for (Condition flux : weak.model.fluxes()) {
            KernelBuilder kernel = new KernelBuilder(weak.element, true);
            kernel.vector(flux.species(), ownRate(weak.fluxJacobians.get(faces.size()), flux.species()));
            faces.add(kernel.build());
        }
        return new Form(cells, faces, null, true, 0, 0);
    }

    /** A reaction that is not linear may have no slope at one state, and still fix the level of the solution. */
    private static Expr ownRate(Map<Integer, Expr[][]> jacobian, int species) {
        Expr rate = own(jacobian, species)[0][0];
        return Structure.uses(rate, Kind.SPECIES) ? ONE : call(Op.ABS, rate);
    }

    private static Expr[][] own(Map<Integer, Expr[][]> jacobian, int species) {
        return jacobian.getOrDefault(species, Terms.emptyBlock());
    }

    /**
     * Castillo and Karatson's {@code -div(diffusion grad) + c} for each species.
     *
     * @param unanchored the species that need {@code c > 0} to be invertible
     * @param length the size of the mesh
     */
    public static Form operator(WeakForm weak, BitSet unanchored, double length) {
        int dimension = weak.element.dimension();
        List<Kernel> cells = new ArrayList<>();
        for (List<Equation> zone : weak.model.zones()) {
            KernelBuilder kernel = new KernelBuilder(weak.element, false);
            for (int s = 0; s < zone.size(); s++) {
                Equation equation = zone.get(s);
                Expr[][] block = Terms.emptyBlock();
                for (int i = 0; i < dimension; i++) {
                    System.arraycopy(equation.diffusion()[i], 0, block[1 + i], 1, dimension);
                }
                Expr ownRate = call(Op.ABS, own(weak.jacobians.get(cells.size()).get(s), s)[0][0]);
                block[0][0] = unanchored.get(s) || equation.isImmobile()
                        ? add(ownRate, divide(Terms.meanDiffusion(equation), number(length * length)))
                        : Terms.SHIFT;
                kernel.matrix(s, block);
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), Coupling.none(weak.model.speciesCount()), false, 0, 0);
    }

    /** The Jacobian's coefficients beside a face: {@link #FACET_SAMPLES} for each species, then each pair's reaction. */
    static Form facets(WeakForm weak) {
        int dimension = weak.element.dimension();
        int species = weak.model.speciesCount();
        Expr[] inward = Terms.barycentricGradient(0, dimension);
        Expr lengthSquared = Cell.dot(inward, inward);
        List<Kernel> cells = new ArrayList<>();
        for (List<Map<Integer, Expr[][]>> zone : weak.jacobians) {
            KernelBuilder kernel = new KernelBuilder(weak.element, false);
            for (int s = 0; s < species; s++) {
                Expr[][] own = own(zone.get(s), s);
                Expr[] velocity = Arrays.copyOfRange(own[0], 1, 1 + dimension);
                boolean isotropic = IntStream.range(0, dimension * dimension)
                        .allMatch(i -> own[1 + i / dimension][1 + i % dimension].equals(
                                i % (dimension + 1) == 0 ? own[1][1] : ZERO));
                Expr across = isotropic
                        ? own[1][1]
                        : divide(
                                sum(
                                        dimension,
                                        i -> multiply(
                                                inward[i],
                                                Cell.dot(inward, Arrays.copyOfRange(own[1 + i], 1, 1 + dimension)))),
                                lengthSquared);
                Expr along = isotropic
                        ? across
                        : divide(subtract(sum(dimension, i -> own[1 + i][1 + i]), across), number(dimension - 1));
                Expr convective = divide(
                        square(Cell.dot(velocity, inward)), multiply(number(4), multiply(lengthSquared, across)));
                kernel.sample(FACET_SAMPLES * s, across);
                kernel.sample(FACET_SAMPLES * s + 1, along);
                kernel.sample(FACET_SAMPLES * s + 2, call(Op.FINITE, convective));
                for (int axis = 0; axis < dimension; axis++) {
                    kernel.sample(FACET_SAMPLES * s + 3 + axis, velocity[axis]);
                }
                for (Map.Entry<Integer, Expr[][]> block : zone.get(s).entrySet()) {
                    kernel.sample(
                            FACET_SAMPLES * species + weak.coupling().pair(s, block.getKey()), block.getValue()[0][0]);
                }
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), weak.coupling(), false, 0, 0);
    }
}
