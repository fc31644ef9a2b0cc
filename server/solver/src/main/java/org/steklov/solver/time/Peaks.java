package org.steklov.solver.time;

import java.util.Arrays;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.vector.Vector;

/** The largest magnitude that each species has had. */
final class Peaks implements Witness {
    private static final String NOTE = "peaks";

    private final double[] values;

    Peaks(Vector start) {
        values = start.largest();
    }

    void raiseTo(double[] sizes) {
        Arrays.setAll(values, s -> Math.max(values[s], sizes[s]));
    }

    /** The array is its own, and rises with it. */
    double[] values() {
        return values;
    }

    @Override
    public void note(Notes notes) {
        notes.put(NOTE, values.clone());
    }

    @Override
    public void recall(Notes notes) {
        notes.find(NOTE).ifPresent(this::raiseTo);
    }
}
