package org.steklov.solver.growth;

import java.util.BitSet;
import org.steklov.Text;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.work.Vectors;

/**
 * Warns when a species grows back from values that were too small for the steps to resolve. Their relative error, which
 * did not matter then, grows back with them.
 */
public final class Regrowth {
    /** A value whose error in one step is over this share of it is not resolved. */
    private static final double UNRESOLVED = 0.01;

    /** The scheme's relative error in a step that decays by a factor of e. It grows with the fifth power. */
    private static final double ERROR_OF_ONE_FOLD = 1e-3;

    private static final double DOUBTFUL = 0.05;

    /** A value shows from this share of its species' largest on. */
    private static final double VISIBLE = 0.05;

    private final DiscreteSystem system;
    private final BitSet multiplying;

    /** The relative error that each unknown may have kept from its lowest values. */
    private final double[] doubts;

    public Regrowth(DiscreteSystem system, BitSet multiplying) {
        this.system = system;
        this.multiplying = multiplying;
        doubts = multiplying.isEmpty() ? new double[0] : system.newVector();
    }

    public void accept(double[] before, double[] after, double[] error, Growth.Rates rates, Stride stride) {
        int species = system.domain().species();
        double[] sizes = Vectors.largest(after, species);
        double inLoops = rates.real()[rates.real().length - 1];
        multiplying.stream().forEach(s -> {
            for (int i = s; i < after.length; i += species) {
                double was = Math.abs(before[i]);
                double now = Math.abs(after[i]);
                double growth = Math.max(inLoops, rates.real()[i / species]);
                if (doubts[i] > 0 && now > was && was > 0) {
                    // What has come in from elsewhere dilutes the doubt.
                    doubts[i] *= Math.min(1, Math.exp(growth * stride.length()) * was / now);
                }
                if (now < was) {
                    doubts[i] = Math.min(1, doubts[i] + unresolved(was, now, error[i]));
                } else if (doubts[i] > DOUBTFUL && growth > 0 && now > was && now > VISIBLE * sizes[s]) {
                    warn(i, stride.to());
                }
            }
        });
    }

    /** The relative error of a falling value. The estimate has a blind spot at steep falls, whose error is known without it. */
    private static double unresolved(double was, double now, double error) {
        double estimated = Math.abs(error) > UNRESOLVED * now ? Math.abs(error) / now : 0;
        return was > Math.E * now
                ? Math.max(estimated, ERROR_OF_ONE_FOLD * Math.pow(Math.log(was / now), 5))
                : estimated;
    }

    private void warn(int unknown, double time) {
        int s = unknown % system.domain().species();
        system.monitor()
                .warnOnce(
                        "regrowth of " + s,
                        () -> system.nameOf(s) + " grows back near " + system.placeOf(unknown) + ", by t = "
                                + Text.number(time, 3)
                                + ", from values too small for time.tolerance to resolve, so it may do so far too early; a smaller tolerance shows whether it does");
    }
}
