package org.steklov.solver.nodal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.Multiply;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** The terms of a {@link NodalForm} that are assembled over the cells at each evaluation, such as a nonlinear diffusion. */
final class Remainder {
    /** The first step gives Gershgorin's bound, and the others take the species' units out of it. */
    private static final int BOUNDING_STEPS = 3;

    /** Nanoseconds on a typical core, to take an unknown to the subdomains and bring its residual back. */
    private static final double TO_CARRY_AN_UNKNOWN = 6;

    private final DiscreteSystem system;
    private final Integrated integrated;
    private final Form form;
    private final Optional<Form> linearized;
    private final Vector values;
    private final Vector residual;
    private final Planes residuals;
    private final Vector masses;

    Remainder(DiscreteSystem system, NodalForm nodal, Integrated integrated) {
        this.system = system;
        this.integrated = integrated;
        form = nodal.remainder();
        linearized = nodal.hasResponsiveRemainder() ? Optional.of(nodal.linearizedRemainder()) : Optional.empty();
        values = system.newVector();
        residual = system.newVector();
        residuals = integrated.newPlanes();
        masses = system.newVector();
        integrated.store(
                new Planes(IntStream.range(0, system.domain().species())
                        .mapToObj(integrated::masses)
                        .toArray(double[][]::new)),
                masses);
    }

    /** Its part of the residual at the state last given to {@link #evaluate}. */
    Planes residuals() {
        return residuals;
    }

    void evaluate(double time, Planes state) {
        integrated.store(state, values);
        system.evaluate(form, State.steady(time, values), residual);
        integrated.load(residual, residuals);
    }

    /** A bound on the spectral radius of its Jacobian, with each row divided by its mass. */
    double radius(double time, Planes state) {
        if (linearized.isEmpty()) {
            return 0;
        }
        integrated.store(state, values);
        system.integrate(linearized.get(), Slot.AUXILIARY, State.steady(time, values), residual);
        return PerronRoot.bound(values.layout().size(), BOUNDING_STEPS, this::applyMagnitudes);
    }

    private void applyMagnitudes(double[] vector, double[] image) {
        values.edit(fields -> System.arraycopy(vector, 0, fields.values(), 0, vector.length));
        system.domain().assemble(new Multiply(Slot.AUXILIARY, SparseMatrix.Product.ABSOLUTE), values, residual);
        system.constraints().clear(residual);
        residual.setQuotient(residual, masses);
        System.arraycopy(residual.fetch().values(), 0, image, 0, image.length);
    }

    /** The work of an evaluation, in nanoseconds on a typical core. */
    double cost() {
        return form.cellCost() * system.domain().decomposition().space().mesh().cellCount()
                + TO_CARRY_AN_UNKNOWN * values.layout().size();
    }
}
