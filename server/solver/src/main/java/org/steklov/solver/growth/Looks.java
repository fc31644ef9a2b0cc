package org.steklov.solver.growth;

import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;

/** When to look at a run, if each look visits the cells: at even times, and between those wherever the steps crowd. */
final class Looks implements Witness {
    /** So many are spread evenly over the span. */
    private static final int EVEN = 32;

    /** A look is also due after so many steps, or after this share of all so far if that is more. So a long run has few for its length. */
    private static final int FEWEST_STEPS = 16;

    private static final double OF_ALL_STEPS = 1.0 / 16;

    private final String name;
    private final double end;
    private double last;
    private long steps;
    private long stepsAtLast;

    /** The name is that of its note. */
    Looks(String name, double start, double end) {
        this.name = name;
        this.end = end;
        last = start;
    }

    /** Counts a step to this time, and returns whether a look is due. */
    boolean stepTo(double time) {
        steps++;
        boolean crowded = (double) (steps - stepsAtLast) >= Math.max(FEWEST_STEPS, OF_ALL_STEPS * (double) steps);
        return crowded || time - last >= end / EVEN;
    }

    /** Counts a look, and returns the time since the last. */
    double take(double time) {
        double elapsed = time - last;
        last = time;
        stepsAtLast = steps;
        return elapsed;
    }

    @Override
    public void note(Notes notes) {
        notes.put(name, last, (double) steps, (double) stepsAtLast);
    }

    @Override
    public void recall(Notes notes) {
        notes.find(name).ifPresent(noted -> {
            last = noted[0];
            steps = (long) noted[1];
            stepsAtLast = (long) noted[2];
        });
    }
}
