package org.steklov.harness.trials;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices behind one trial. The same seed always gives the same trial. */
final class Draws {
    private final SplittableRandom random;

    Draws(long seed) {
        random = new SplittableRandom(seed);
    }

    double between(double low, double high) {
        return random.nextDouble(low, high);
    }

    /** Ten to a power between these. */
    double decades(double low, double high) {
        return Math.pow(10, between(low, high));
    }

    /** From {@code low} to {@code high}, both included. */
    int whole(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
