package org.steklov.solver.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.steklov.solver.nodal.Planes;
import org.steklov.solver.team.Each;

/** The state from which an explicit step starts, and those before it, with the steps between them. */
final class History {
    /** As many as a {@link Filter} can use. */
    private static final int STATES = Filter.EARLIER_STATES + 1;

    /** A step that is this many times shorter than the last has met something of which the earlier states know nothing. */
    private static final double MOST_SHORTENING = 3;

    /** The latest first. */
    private final List<Each<Planes>> states = new ArrayList<>();

    /** For each earlier state that is remembered, how long before the latest it was. */
    private double[] ages = {};

    History(Supplier<Each<Planes>> newPlanes) {
        for (int k = 0; k < STATES; k++) {
            states.add(newPlanes.get());
        }
    }

    Each<Planes> latest() {
        return before(0);
    }

    /** One that is not remembered is given as the oldest that is, so that it holds nothing undefined. */
    Each<Planes> before(int steps) {
        return states.get(Math.min(steps, ages.length));
    }

    double[] ages() {
        return ages.clone();
    }

    /** Moves on to the result of a step, and gives back the planes that it no longer needs. */
    Each<Planes> push(Each<Planes> result, double length) {
        double[] old = ages;
        ages = new double[Math.min(old.length + 1, Filter.EARLIER_STATES)];
        Arrays.setAll(ages, k -> k == 0 ? length : length + old[k - 1]);
        states.add(0, result);
        return states.remove(STATES);
    }

    /** Whether the earlier states are near enough to show what a step of this length meets. */
    boolean isCloseTo(double length) {
        return ages.length > 0 && MOST_SHORTENING * length >= ages[0];
    }

    void forget() {
        ages = new double[0];
    }
}
