package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.solver.model.Signs;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/** Keeps iterates of the non-negative species away from the negative roots of their equations. */
public final class Positivity {
    /** A step that would take a value below 0 takes it to this share of what it was. */
    private static final double RETREAT = 0.1;

    /** A consistent mass has small undershoots of its own, so only steps further down than this are held back. */
    private static final double DEEP = 1e-2;

    /** A value this small beside its species is let go, in case the discrete solution is truly negative there. */
    private static final double RELEASED = 1e-4;

    /** No consistent mass undershoots this far. */
    private static final double MOSTLY = 0.5;

    private final DiscreteSystem system;
    private final int species;
    private final int[] nonNegative;
    private boolean released;

    Positivity(DiscreteSystem system, Signs signs) {
        this.system = system;
        species = system.domain().species();
        nonNegative = IntStream.range(0, species).filter(signs::isNonNegative).toArray();
    }

    /** Holds back an extrapolation from crossing 0. */
    void restrainGuess(double[] before, double[] guess) {
        for (int s : nonNegative) {
            for (int i = s; i < guess.length; i += species) {
                if (guess[i] < 0 && before[i] >= 0) {
                    guess[i] = RETREAT * before[i];
                }
            }
        }
    }

    /** Holds back no step from now on. */
    public void release() {
        released = true;
    }

    /** Holds back a step from going far below 0, and returns whether it had to. */
    boolean restrain(double[] before, double[] after) {
        if (released) {
            return false;
        }
        boolean restrained = false;
        double[] sizes = Vectors.largest(before, species);
        for (int s : nonNegative) {
            for (int i = s; i < after.length; i += species) {
                if (after[i] < -DEEP * sizes[s] && before[i] > RELEASED * sizes[s]) {
                    after[i] = RETREAT * before[i];
                    restrained = true;
                }
            }
        }
        return restrained;
    }

    /** Whether a step has taken a value that was clearly positive below 0, or a species mostly there. */
    public boolean isCrossed(double[] before, double[] after) {
        double[] sizes = Vectors.largest(before, species);
        return undershoot(after, before) > MOSTLY
                || Arrays.stream(nonNegative)
                        .anyMatch(s -> IntStream.iterate(s, i -> i < after.length, i -> i + species)
                                .anyMatch(i -> after[i] < 0 && before[i] > DEEP * sizes[s]));
    }

    /** The deepest undershoot of any species, as a share of the larger of its sizes in two states. */
    public double undershoot(double[] values, double[] other) {
        double[] sizes = Vectors.largest(values, species);
        double[] others = Vectors.largest(other, species);
        return Arrays.stream(nonNegative)
                .filter(s -> sizes[s] > 0)
                .mapToDouble(s -> -values[lowest(values, s)] / Math.max(sizes[s], others[s]))
                .reduce(0, Math::max);
    }

    private int lowest(double[] values, int s) {
        int lowest = s;
        for (int i = s; i < values.length; i += species) {
            lowest = values[i] < values[lowest] ? i : lowest;
        }
        return lowest;
    }

    /** Warns of each species that is clearly negative, beside the given sizes. */
    public void warnOfUndershoots(double[] values, double[] sizes, String advice) {
        for (int s : nonNegative) {
            int lowest = lowest(values, s);
            if (values[lowest] < -DEEP * sizes[s]) {
                system.monitor()
                        .warnOnce(
                                "undershoot of " + s,
                                () -> system.nameOf(s) + " falls to " + Text.number(values[lowest], 3) + " near "
                                        + system.placeOf(lowest)
                                        + ", though its equations keep it from going negative; " + advice);
            }
        }
    }
}
