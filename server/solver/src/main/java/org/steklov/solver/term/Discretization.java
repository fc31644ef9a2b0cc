package org.steklov.solver.term;

import java.util.List;
import org.steklov.mesh.Element;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.SolverOptions.Stabilization;
import org.steklov.solver.model.Equation;
import org.steklov.solver.partition.Revolution;
import org.steklov.solver.partition.Space;

/**
 * What shapes the weak form, besides the equations.
 *
 * @param inTime whether the species have rates
 * @param lumped whether the nodal terms are taken at the nodes, which is for order 1
 * @param streamlines when SUPG acts, which is as the options say unless a part of the form is wanted without it
 */
public record Discretization(
        Element element,
        Revolution revolution,
        SolverOptions options,
        boolean inTime,
        boolean lumped,
        Stabilization streamlines) {
    public static Discretization of(Space space, SolverOptions options, boolean inTime) {
        return new Discretization(
                space.element(),
                space.revolution(),
                options,
                inTime,
                options.mass() == SolverOptions.Mass.LUMPED,
                options.stabilization());
    }

    /** On the cells of one zone, which may be faces of the mesh. */
    public Discretization in(List<Equation> zone) {
        return ofDimension(zone.get(0).dimension());
    }

    public Discretization ofDimension(int dimension) {
        return dimension == element.dimension()
                ? this
                : new Discretization(
                        new Element(dimension, element.order(), element.axes()),
                        revolution,
                        options,
                        inTime,
                        lumped,
                        streamlines);
    }

    public Discretization withRates() {
        return new Discretization(element, revolution, options, true, lumped, streamlines);
    }

    /** With other streamlines. A drift is fitted as before. */
    public Discretization stabilized(Stabilization other) {
        return new Discretization(element, revolution, options, inTime, lumped, other);
    }

    /** Galerkin's form, whose fluxes are the equations' own. */
    public Discretization plain() {
        return new Discretization(
                element,
                revolution,
                options.toBuilder().stabilization(Stabilization.NONE).build(),
                inTime,
                lumped,
                Stabilization.NONE);
    }

    /** Whether a drift gets the diffusion that keeps its species positive. */
    public boolean keepsDriftPositive() {
        return options.stabilization() == Stabilization.AUTO;
    }

    /** Lumped, if the user has left that open and the order allows it. */
    public Discretization lumpedIfAllowed() {
        boolean allowed = options.mass() == SolverOptions.Mass.AUTO && element.order() == 1;
        return new Discretization(element, revolution, options, inTime, lumped || allowed, streamlines);
    }
}
