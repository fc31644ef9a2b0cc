package org.steklov.solver.system;

import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.work.Monitor;

/**
 * How well a floating species' sources balance at a solution. All are densities.
 *
 * @param sink what they leave over
 * @param flows the magnitudes of what the species' own rows move
 * @param terms the magnitudes of the terms in those rows
 * @param exchanges in time, the magnitudes of the other species' terms in them, whose totals the steps keep only to their tolerance
 */
record Balance(Floating floating, double sink, double flows, double terms, double exchanges) {
    /** Sources that balance to this share of the flows are worth no warning. */
    private static final double EXACT = 1e-6;

    /** Rounding leaves this share of the terms in a sum of rows, and this share of a level in its mean. */
    private static final double ROUNDING_OF_TERMS = 1e-14;

    private static final double ROUNDING_OF_LEVEL = 1e-12;

    /**
     * Quadrature and a polygonal boundary leave sources that balance on paper out by a share of the flows that falls with the
     * square of the cells' size. It is allowed this factor times a somewhat lower power, and never more than the most.
     */
    private static final double OF_MESH = 0.5;

    private static final double POWER_OF_MESH = 1.5;
    private static final double MOST = 1e-2;

    /** Refuses a sink that the mesh cannot explain, and warns of one that it can. */
    void check(DiscreteSystem system) {
        int s = system.domain().unknowns().layout().speciesOf(floating.firstUnknown());
        String name = system.nameOf(s);
        boolean inTime = system.weak().hasRates();
        if (exceeds(Math.min(MOST, OF_MESH * Math.pow(floating.nodesAcross(), -POWER_OF_MESH)))) {
            throw SteklovException.badInput(
                    system.model().species().get(s).key("source"),
                    (inTime ? "its equation has no solution: " : "no steady state exists: ") + name
                            + " has no Dirichlet part and no decay in the piece of the mesh at "
                            + system.placeOf(floating.firstUnknown()) + ", and its sources there add up to "
                            + Text.number(sink * floating.volume()) + ", not 0; add a Dirichlet part, a decay or "
                            + (inTime ? "a storage" : "a [time] table"));
        }
        Monitor monitor = system.monitor();
        if (!system.model().hasInitial(s) && !inTime) {
            monitor.warn(
                    name
                            + " has no Dirichlet part and no decay, so it is fixed only up to a constant; this is the solution with zero mean in each such piece of the mesh, and an 'initial' would set another mean");
        }
        if (exceeds(EXACT)) {
            monitor.warnOnce(
                    "sink at " + floating.firstUnknown(),
                    () -> "the sources of " + name + " add up to " + Text.number(sink * floating.volume(), 3)
                            + " on this mesh, not 0; a uniform sink takes that up");
        }
    }

    private boolean exceeds(double shareOfFlows) {
        double rounding =
                ROUNDING_OF_TERMS * terms + ROUNDING_OF_LEVEL * floating.stiffness() * Math.abs(floating.level());
        return Math.abs(sink) > shareOfFlows * flows + EXACT * exchanges + rounding;
    }
}
