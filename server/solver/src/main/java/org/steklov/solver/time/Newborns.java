package org.steklov.solver.time;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.system.Stride;

/**
 * Follows the species that start from nothing. While one grows by a high power of time, no step is accurate beside its own
 * size, and none need be, since it will soon swamp its errors.
 */
final class Newborns implements Witness {
    private static final String NOTE = "newborns";

    /** Growth is counted on for this share of the time in which its power, falling as it does, would reach 0. */
    private static final double TRUSTED = 0.3;

    /** Nor is it counted on beyond this multiple of the present time. */
    private static final double FURTHEST = 10;

    /** Growth whose power rises by this share of the time's own rise is exponential, and may end at any moment. */
    private static final double EXPONENTIAL = 0.2;

    /** No chain of reactions gives a higher power than this; a later birth does. */
    private static final double HIGHEST_POWER = 100;

    /** For so many times the first step, which may have any error, a power says nothing against a species. */
    private static final double INFANCY = 3;

    /** A brief first step leaves a long chain decades behind. While that catches up, its errors count so many times less. */
    private static final double CATCHING_UP = 100;

    /** A first step is that brief below this share of the time to the first frame. */
    private static final double BRIEF = 1e-6;

    /** A forecast's end stands while the growth keeps this share of its power, since the errors that it allows make the power waver. */
    private static final double STILL_GROWING = 0.7;

    /** That a species will grow by a factor, at this power, until a time. */
    private record Forecast(double factor, double power, double until) {
        static final Forecast NONE = new Forecast(1, 0, 0);
    }

    private final double firstFrame;
    private final boolean abrupt;
    private final boolean[] born;

    /** The power of time that each grew by in the last step; 0 once it has stopped, and for the other species. */
    private final double[] powers;

    private final Forecast[] forecasts;
    private double firstStep;

    /** Under an {@code abrupt} rate law growth may end at any moment, so no forecast stands. */
    Newborns(double[] startSizes, double firstFrame, boolean abrupt) {
        this.abrupt = abrupt;
        this.firstFrame = firstFrame;
        born = new boolean[startSizes.length];
        powers = new double[startSizes.length];
        forecasts = new Forecast[startSizes.length];
        Arrays.fill(forecasts, Forecast.NONE);
        for (int s = 0; s < born.length; s++) {
            born[s] = startSizes[s] == 0;
            powers[s] = born[s] ? Double.POSITIVE_INFINITY : 0;
        }
    }

    boolean includes(int species) {
        return born[species];
    }

    /** Tells of a step in which a species has grown by this factor. */
    void accept(int species, double rise, Stride stride) {
        firstStep = stride.from() == 0 ? stride.length() : firstStep;
        forecasts[species] = forecast(species, rise, stride);
        powers[species] = power(species, rise, stride);
    }

    /** The factor by which a species will still grow before the first frame shows it, as far as can be foreseen. */
    double leeway(int species) {
        return forecasts[species].factor();
    }

    /** Likewise after another step. */
    double leeway(int species, double rise, Stride stride) {
        return forecast(species, rise, stride).factor();
    }

    private Forecast forecast(int species, double rise, Stride stride) {
        double power = power(species, rise, stride);
        if (Double.isInfinite(power) && rise > 1 && stride.from() > 0 && stride.to() < BRIEF * firstFrame) {
            return new Forecast(CATCHING_UP, 0, 0);
        }
        Forecast fresh = freshForecast(species, power, stride);
        Forecast last = forecasts[species];
        if (abrupt || stride.to() >= last.until() || power < STILL_GROWING * last.power()) {
            return fresh;
        }
        double factor = Math.pow(last.until() / stride.to(), Math.min(power, last.power()));
        return factor > fresh.factor() ? new Forecast(factor, last.power(), last.until()) : fresh;
    }

    private Forecast freshForecast(int species, double power, Stride stride) {
        double fall = powers[species] - power;
        boolean exponential = -fall * stride.to() > EXPONENTIAL * power * stride.length();
        if (power == 0 || Double.isInfinite(power) || exponential || stride.to() >= firstFrame) {
            return Forecast.NONE;
        }
        double lasting = TRUSTED * stride.length() * power / Math.abs(fall);
        double until = Math.min(Math.min(firstFrame, FURTHEST * stride.to()), stride.to() + lasting);
        return new Forecast(Math.pow(until / stride.to(), power), power, until);
    }

    private double power(int species, double rise, Stride stride) {
        if (stride.isInstant() || powers[species] == 0) {
            return 0;
        }
        if (!Double.isFinite(rise) || stride.from() == 0) {
            return powers[species];
        }
        double power = Math.log(rise) / Math.log(stride.to() / stride.from());
        if (power > 0 && power <= HIGHEST_POWER) {
            return power;
        }
        return stride.from() < Math.max(INFANCY * firstStep, BRIEF * firstFrame) ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public void note(Notes notes) {
        notes.put(
                NOTE,
                IntStream.range(0, born.length)
                        .filter(this::includes)
                        .asDoubleStream()
                        .toArray());
    }

    /** No growth is counted on after a checkpoint, which only makes the steps more careful. */
    @Override
    public void recall(Notes notes) {
        notes.find(NOTE).ifPresent(numbers -> {
            Arrays.fill(born, false);
            Arrays.stream(numbers).forEach(species -> born[(int) species] = true);
        });
    }
}
