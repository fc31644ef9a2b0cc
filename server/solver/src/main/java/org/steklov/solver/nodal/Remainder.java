package org.steklov.solver.nodal;

import java.util.Optional;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.Multiply;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** The terms of a {@link NodalForm} that are assembled over the cells at each evaluation, such as a nonlinear diffusion. */
final class Remainder {
    /** The first step gives Gershgorin's bound, and the others take the species' units out of it. */
    private static final int BOUNDING_STEPS = 3;

    /** Nanoseconds on a typical core, to take an unknown to the subdomains and bring its residual back. */
    private static final double TO_CARRY_AN_UNKNOWN = 6;

    private final DiscreteSystem system;
    private final Each<NodalRows> rows;
    private final Form form;
    private final Optional<Form> linearized;
    private final Vector values;
    private final Vector residual;

    private final Vector masses;

    Remainder(DiscreteSystem system, NodalForm nodal, Each<NodalRows> rows) {
        this.system = system;
        this.rows = rows;
        form = nodal.remainder();
        linearized = nodal.hasResponsiveRemainder() ? Optional.of(nodal.linearizedRemainder()) : Optional.empty();
        values = system.newVector();
        residual = system.newVector();
        masses = system.newVector();
        store(rows.map(own -> own.integrated().masses()), masses);
    }

    private void store(Each<Planes> from, Vector to) {
        rows.run(own -> own.integrated().store(from.here(), to.here()));
    }

    /** Gives the rows its part of the residual at a state. */
    void evaluate(double time, Each<Planes> state) {
        store(state, values);
        system.evaluate(form, State.steady(time, values), residual);
        Vector assembled = residual;
        rows.run(own -> own.takeRemainder(assembled.here()));
    }

    /** A bound on the spectral radius of its Jacobian, with each row divided by its mass. */
    double radius(double time, Each<Planes> state) {
        if (linearized.isEmpty()) {
            return 0;
        }
        store(state, values);
        system.integrate(linearized.get(), Slot.AUXILIARY, State.steady(time, values), residual);
        values.fill(1);
        return PerronRoot.bound(BOUNDING_STEPS, () -> powerStep(values, residual));
    }

    private double powerStep(Vector vector, Vector image) {
        system.domain().assemble(new Multiply(Slot.AUXILIARY, SparseMatrix.Product.ABSOLUTE), vector, image);
        system.constraints().clear(image);
        image.setQuotient(image, masses);
        vector.setQuotient(image, vector);
        double ratio = vector.maxNorm();
        double largest = image.maxNorm();
        vector.setEach(row -> PerronRoot.scaled(image.at(row), largest));
        return ratio;
    }
    /** The work of an evaluation, in nanoseconds on a typical core. */
    double cost() {
        return form.cellCost() * system.domain().decomposition().space().mesh().cellCount()
                + TO_CARRY_AN_UNKNOWN * values.layout().size();
    }
}
