package org.steklov.solver.linear;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.steklov.solver.model.Model;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Finds where a drift or a flow keeps a species from all that sets its level. What still gets through falls exponentially with the
 * barrier, though every row is of ordinary size, so an error there shows in no residual. But a source everywhere piles up there.
 */
public final class Traps {
    /** Beside a trap, a correction is solved for to this share of its residual, or it would miss the trap as the residual does. */
    public static final double CORRECTION_TOLERANCE = 1e-8;

    /** Enough to show a trap of a few nodes in a million. */
    private static final double PROBE_TOLERANCE = 1e-3;

    /** Diffusion alone piles a source up by a few times the square of the nodes across. So many times that is a trap. */
    private static final double TRAPPED = 30;

    /** Beyond this, what leaves a trap is lost in the rounding of its rows. */
    private static final double BEYOND_PRECISION = 1e15;

    private static final double MOST_BY_SHIFT = 0.5;

    private Traps() {}

    /** Whether the factored Jacobian, which holds this shift, has one. It warns of one whose level cannot be told. */
    public static boolean find(DiscreteSystem system, LinearSolver solver, Vector values, double shift) {
        Model model = system.model();
        double[] sizes = values.largest();
        BitSet carried = model.carried();
        int[] probed = IntStream.range(0, sizes.length)
                .filter(s -> sizes[s] > 0 && (carried.get(s) || model.drifts(s)))
                .toArray();
        if (probed.length == 0) {
            return false;
        }
        double[] strengths = new double[sizes.length];
        IntStream.of(probed).forEach(s -> strengths[s] = sizes[s]);
        Vector pile = system.newVector();
        Vector source = source(system, strengths);
        boolean solved =
                solver.solveButForRounding(source, pile, PROBE_TOLERANCE).converged();
        double[] heights = pile.largest();
        int highest = IntStream.of(probed)
                .boxed()
                .max(Comparator.comparingDouble(s -> heights[s] / sizes[s]))
                .orElseThrow();
        double gain = heights[highest] / sizes[highest];
        if (!solved || !(gain < BEYOND_PRECISION) || isHeldByShift(system, source, pile, shift)) {
            warn(system, highest);
            return true;
        }
        double nodesAcross = Math.pow(values.layout().nodes(), 1.0 / model.dimensionOf(highest));
        return gain > TRAPPED * nodesAcross * nodesAcross;
    }

    /** In rows scaled to unit size, it is each species' strength. */
    private static Vector source(DiscreteSystem system, double[] strengths) {
        Vector rowSizes = system.rowSizes();
        Vector source = system.newVector();
        source.setEach(row -> rowSizes.at(row) * strengths[row.species()]);
        system.constraints().clear(source);
        return source;
    }

    /** Whether the shift, and not the equations, takes up the source in some row. Corrections would hardly move that row. */
    private static boolean isHeldByShift(DiscreteSystem system, Vector source, Vector pile, double shift) {
        if (shift == 0) {
            return false;
        }
        Vector capacities = system.capacities().shares();
        Vector taken = system.newVector();
        taken.setEach(row -> source.at(row) > 0 ? shift * capacities.at(row) * pile.at(row) / source.at(row) : 0);
        return taken.maxNorm() > MOST_BY_SHIFT;
    }

    private static void warn(DiscreteSystem system, int species) {
        system.monitor()
                .warnOnce(
                        "trap",
                        () -> "rounding may have spoilt the level of " + system.nameOf(species)
                                + " where a drift or a flow keeps it from all that sets that level; give it a Dirichlet part or a decay"
                                + " there, such as a value at the inlet, or follow it in time");
    }
}
