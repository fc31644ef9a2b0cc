package org.steklov.solver.growth;

import org.steklov.Text;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;

/**
 * Warns when an oscillation grows out of a rest that has slowly lost its stability. It grows from whatever is left of the
 * last disturbance, and below the tolerance that is the steps' own error, so its onset and phase cannot be trusted.
 */
public final class SlowPassage {
    /** After so many e-folds of decay, the steps' error is a good part of what is left of a disturbance. */
    private static final double FORGOTTEN = 1;

    /** A solution that stays so many radians where oscillations grow is spiralling out, and not passing by. */
    private static final double SPIRALLING = 2 * Math.PI;

    /** And its errors matter once they have grown from the tolerance to this. */
    private static final double VISIBLE = 3e-3;

    private final DiscreteSystem system;
    private final double harmlessFolds;

    /** For each place: the e-folds of decay in all, and the angle and e-folds of the present oscillation's growth. */
    private final double[] decays;

    private final double[] angles;
    private final double[] growths;

    public SlowPassage(DiscreteSystem system, double tolerance) {
        harmlessFolds = Math.log(VISIBLE / tolerance);
        this.system = system;
        int places =
                system.domain().species() > 1 ? system.domain().decomposition().positionCount() + 1 : 0;
        decays = new double[places];
        angles = new double[places];
        growths = new double[places];
    }

    public void accept(Growth.Rates rates, Stride stride) {
        if (system.domain()
                .work()
                .mapRanges(decays.length, (from, to) -> follow(rates, stride.length(), from, to))
                .contains(true)) {
            warn(stride.to());
        }
    }

    /** Returns whether an oscillation has grown from too little at any of these places. */
    private boolean follow(Growth.Rates rates, double length, int from, int to) {
        boolean found = false;
        for (int i = from; i < to; i++) {
            double real = rates.real()[i];
            boolean spiralling = real > 0 && rates.pace()[i] > real;
            angles[i] = spiralling ? angles[i] + rates.pace()[i] * length : 0;
            growths[i] = spiralling ? growths[i] + real * length : 0;
            decays[i] += real < 0 ? -real * length : 0;
            found |= spiralling && decays[i] > FORGOTTEN && angles[i] > SPIRALLING && growths[i] > harmlessFolds;
        }
        return found;
    }

    private void warn(double time) {
        system.monitor()
                .warnOnce(
                        "slow passage",
                        () -> "an oscillation grows out of a state of rest by t = " + Text.number(time, 3)
                                + ", perhaps from less than time.tolerance resolves, so its onset and phase may be wrong; a smaller tolerance shows whether they are");
    }
}
