package org.steklov.solver.term;

import org.steklov.mesh.Element;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.partition.Revolution;
import org.steklov.solver.partition.Space;

/**
 * What shapes the weak form, besides the equations.
 *
 * @param inTime whether the species have rates
 * @param lumped whether the nodal terms are taken at the nodes, which is for order 1
 */
public record Discretization(
        Element element, Revolution revolution, SolverOptions options, boolean inTime, boolean lumped) {
    public static Discretization of(Space space, SolverOptions options, boolean inTime) {
        return new Discretization(
                space.element(), space.revolution(), options, inTime, options.mass() == SolverOptions.Mass.LUMPED);
    }

    public Discretization withRates() {
        return new Discretization(element, revolution, options, true, lumped);
    }

    public Discretization stabilized(SolverOptions.Stabilization stabilization) {
        return new Discretization(
                element,
                revolution,
                options.toBuilder().stabilization(stabilization).build(),
                inTime,
                lumped);
    }

    /** Lumped, if the user has left that open and the order allows it. */
    public Discretization lumpedIfAllowed() {
        boolean allowed = options.mass() == SolverOptions.Mass.AUTO && element.order() == 1;
        return new Discretization(element, revolution, options, inTime, lumped || allowed);
    }
}
