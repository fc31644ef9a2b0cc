package org.steklov.solver.growth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.vector.Vector;

/**
 * Keeps steps short enough to see a perturbation grow. A long implicit step damps whatever it does not resolve, so it
 * would land on an unstable state and stay there, with no error to show for it.
 */
public final class StabilityLimit {
    /** The most that a step may be, times the growth rate. */
    private static final double MOST_FOLDS = 2;

    /** So many e-folds take rounding to the size of the solution. If nothing has grown by then, diffusion holds it. */
    private static final double PROOF = 40;

    /** A rate that has been shown to be held may rise by this factor before it limits the step again. */
    private static final double MARGIN = 1.01;

    /** Fewer e-folds than this in the whole run do no harm. */
    private static final double HARMLESS = 0.1;

    /** Every value counts as moving by this share of itself, so that rounding is not taken for growth. */
    private static final double ROUNDING = 1e-13;

    /** A step of more than this share of the limit is one that the limit has set. */
    private static final double LIMITED = 0.25;

    /** One of less than this share follows something that moves. Between the two, an explicit step wavers at its own limit. */
    private static final double ACTIVE = 0.15;

    /** A species that moves this many times faster than when all was quiet has begun to grow. */
    private static final double QUICKENING = 2;

    /** Rates may be carried over for this many times the step at whose end they were measured. */
    private static final double CARRIED_STEPS = 3.5;

    private final Growth growth;

    private final double end;

    /** For each place, the pace that has been shown not to make anything grow. */
    private final double[] held;

    private boolean holdsAny;
    private Growth.Rates present;
    private Growth.Rates trial;
    private double longest;

    /** How long the run is. On the way to a steady state it goes on after its end. */
    private double horizon;

    /** Of the eigenvalue that sets the limit, the real part over the magnitude. */
    private double growingShare;

    /** For how much longer the present rates may be carried over, and whether they are for the step last asked about. */
    private double ratesLast;

    private boolean carried;

    private double quietFolds;
    private double[] quietSpeeds = {};

    public StabilityLimit(Growth growth, double end, double time, Vector values) {
        this.growth = growth;
        this.end = end;
        horizon = end;
        int nodes = values.layout().nodes();
        held = new double[nodes + 1];
        present = new Growth.Rates(nodes);
        trial = new Growth.Rates(nodes);
        restart(time, values);
    }

    /** Forgets what has been shown, since an event may have brought a perturbation. */
    public void restart(double time, Vector values) {
        Arrays.fill(held, 0);
        holdsAny = false;
        ratesLast = 0;
        quietFolds = 0;
        growth.measure(Math.min(Events.justAfter(time), end), values, present);
        takeLimit();
    }

    /** The longest step from the present state. */
    public double longest() {
        return longest;
    }

    /**
     * Lets the present rates stand for those after a step of this length, if they may. That suits steps in which any growth shows, in equations
     * that do not change with time: a few of them then count as one.
     */
    public boolean tryCarryingOver(double length) {
        carried = length <= ratesLast;
        return carried;
    }

    /** The longest step through another state. */
    public double longestAt(double time, Vector values) {
        carried = false;
        growth.measure(Math.min(time, end), values, trial);
        horizon = Math.max(end, time);
        return limitAt(trial, fastest(trial));
    }

    /** The growth rates of the present state. */
    public Growth.Rates rates() {
        return present;
    }

    /** Moves on to the state last asked about, by a method that may use this share of the limit. */
    public void accept(Vector before, Vector after, double length, double share) {
        boolean limited = length > LIMITED * share * longest;
        boolean active = length <= ACTIVE * share * longest;
        double[] speeds = active ? new double[0] : speeds(before, after, length);
        if (active
                || quietFolds == 0
                || IntStream.range(0, speeds.length).anyMatch(s -> speeds[s] > QUICKENING * quietSpeeds[s])) {
            quietFolds = 0;
            quietSpeeds = speeds;
        }
        quietFolds += limited ? growingShare * MOST_FOLDS * length / longest : 0;
        if (carried) {
            ratesLast -= length;
            return;
        }
        Growth.Rates old = present;
        present = trial;
        trial = old;
        boolean proven = quietFolds >= PROOF;
        holdsAny |= proven;
        if (holdsAny) {
            Arrays.setAll(
                    held,
                    i -> proven ? MARGIN * present.pace()[i] : Math.min(held[i], MARGIN * MARGIN * present.pace()[i]));
        }
        quietFolds = proven ? 0 : quietFolds;
        takeLimit();
        ratesLast = Math.min(longest, CARRIED_STEPS * length);
    }

    private static double[] speeds(Vector before, Vector after, double length) {
        double[] speeds = after.distances(before);
        double[] sizes = after.largest();
        Arrays.setAll(speeds, s -> (speeds[s] + ROUNDING * sizes[s]) / length);
        return speeds;
    }

    private void takeLimit() {
        int place = fastest(present);
        longest = limitAt(present, place);
        growingShare = place < 0 ? 1 : Math.min(1, present.real()[place] / present.pace()[place]);
    }

    private double limitAt(Growth.Rates rates, int place) {
        return place < 0 ? Double.POSITIVE_INFINITY : MOST_FOLDS / (rates.pace()[place] - held[place]);
    }

    /** The place whose pace exceeds what is held by the most, or -1. */
    private int fastest(Growth.Rates rates) {
        return growth.work().mapRanges(held.length, (from, to) -> fastest(rates, from, to)).stream()
                .filter(place -> place >= 0)
                .reduce((one, other) -> limitAt(rates, other) < limitAt(rates, one) ? other : one)
                .orElse(-1);
    }

    private int fastest(Growth.Rates rates, int from, int to) {
        int fastest = -1;
        double most = 0;
        for (int i = from; i < to; i++) {
            if (rates.pace()[i] - held[i] > most && rates.real()[i] * horizon > HARMLESS) {
                most = rates.pace()[i] - held[i];
                fastest = i;
            }
        }
        return fastest;
    }
}
