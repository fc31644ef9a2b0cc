package org.steklov.solver.form;

import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;
import static org.steklov.solver.term.Calculus.barycentricGradient;
import static org.steklov.solver.term.Calculus.dot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;
import org.steklov.solver.model.Equation;
import org.steklov.solver.sparse.Coupling;

/** The Jacobian's coefficients beside a face, from which the interface is preconditioned, and their places among its samples. */
public record FacetSamples(Coupling coupling) {
    /** A species has three samples and a velocity. */
    private static final int A_SPECIES = 6;

    public int count() {
        return reaction(coupling.pairs());
    }

    /** The diffusion across the face. */
    public int across(int species) {
        return A_SPECIES * species;
    }

    /** The mean diffusion along it. */
    public int along(int species) {
        return across(species) + 1;
    }

    /** The decay that convection across the face amounts to: its speed squared, over four times the diffusion. */
    public int convectiveDecay(int species) {
        return across(species) + 2;
    }

    /** The first of three components. */
    public int velocity(int species) {
        return across(species) + 3;
    }

    public int reaction(int pair) {
        return A_SPECIES * coupling.species() + pair;
    }

    static Form form(WeakForm weak) {
        FacetSamples places = new FacetSamples(weak.coupling());
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < weak.model().zones().size(); zone++) {
            KernelBuilder kernel = KernelBuilder.inCell(weak.discretization());
            for (int s = 0; s < weak.model().speciesCount(); s++) {
                places.sample(kernel, s, weak.jacobian().inZone(zone, s));
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), weak.coupling(), false, 0, 0);
    }

    private void sample(KernelBuilder kernel, int species, JacobianRow row) {
        int dimension = kernel.cell().element().dimension();
        Expr[] inward = barycentricGradient(0, dimension);
        Expr lengthSquared = dot(inward, inward);
        Expr[][] diffusion = row.by(species).diffusion(dimension);
        Expr[] velocity = row.by(species).velocity(dimension);
        Expr across = diffusion[0][0];
        Expr along = across;
        if (!Equation.isScalar(diffusion)) {
            across = divide(sum(dimension, i -> multiply(inward[i], dot(inward, diffusion[i]))), lengthSquared);
            along = divide(subtract(sum(dimension, i -> diffusion[i][i]), across), number(dimension - 1));
        }
        Expr decay = divide(square(dot(velocity, inward)), multiply(number(4), multiply(lengthSquared, across)));
        BiConsumer<Integer, Expr> sample = (place, value) -> kernel.sample(place, multiply(kernel.weight(), value));
        sample.accept(across(species), across);
        sample.accept(along(species), along);
        sample.accept(convectiveDecay(species), call(Op.FINITE, decay));
        for (int axis = 0; axis < dimension; axis++) {
            sample.accept(velocity(species) + axis, velocity[axis]);
        }
        row.bySpecies()
                .forEach(
                        (column, slopes) -> sample.accept(reaction(coupling.pair(species, column)), slopes.reaction()));
    }
}
