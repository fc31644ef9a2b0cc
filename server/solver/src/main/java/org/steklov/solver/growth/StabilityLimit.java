package org.steklov.solver.growth;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.team.Each;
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

    /**
     * The eigenvalue that sets the limit.
     *
     * @param excess its pace beyond what is held
     * @param growingShare its real part over its magnitude
     */
    private record Fastest(double excess, double growingShare) implements Serializable {
        static final Fastest NONE = new Fastest(0, 1);

        static Fastest of(List<Fastest> found) {
            return found.stream().reduce(NONE, (one, other) -> other.excess > one.excess ? other : one);
        }

        double limit() {
            return MOST_FOLDS / excess;
        }
    }

    private final Growth growth;

    private final double end;

    /** For each place, the pace that has been shown not to make anything grow. */
    private final Each<double[]> held;

    private boolean holdsAny;
    private Each<Rates> present;
    private Each<Rates> trial;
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
        present = growth.newRates();
        trial = growth.newRates();
        held = present.map(rates -> new double[rates.places()]);

        restart(time, values);
    }

    /** Forgets what has been shown, since an event may have brought a perturbation. */
    public void restart(double time, Vector values) {
        held.run(own -> Arrays.fill(own, 0));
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
        return fastest(trial).limit();
    }

    /** The growth rates of the present state. */
    public Each<Rates> rates() {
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
        Each<Rates> old = present;
        present = trial;
        trial = old;
        boolean proven = quietFolds >= PROOF;
        holdsAny |= proven;
        if (holdsAny) {
            Each<Rates> rates = present;
            held.run(own -> {
                double[] paces = rates.here().pace();
                Arrays.setAll(own, i -> proven ? MARGIN * paces[i] : Math.min(own[i], MARGIN * MARGIN * paces[i]));
            });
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
        Fastest fastest = fastest(present);
        longest = fastest.limit();
        growingShare = fastest.growingShare();
    }

    private Fastest fastest(Each<Rates> rates) {
        double run = horizon;
        return Fastest.of(held.ask(own -> Fastest.of(
                rates.here().work().mapRanges(own.length, (from, to) -> fastest(rates.here(), own, run, from, to)))));
    }

    private static Fastest fastest(Rates rates, double[] held, double horizon, int from, int to) {
        int place = -1;
        double most = 0;
        for (int i = from; i < to; i++) {
            if (rates.pace()[i] - held[i] > most && rates.real()[i] * horizon > HARMLESS) {
                most = rates.pace()[i] - held[i];
                place = i;
            }
        }
        return place < 0 ? Fastest.NONE : new Fastest(most, Math.min(1, rates.real()[place] / rates.pace()[place]));
    }
}
