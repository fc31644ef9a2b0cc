package org.steklov.output;

import java.util.Arrays;

/** Where frames lie in a picture: by their times, or by the logarithms of those if most would crowd at the start. */
record TimeAxis(Axis axis, double[] places) {
    /** Frames crowd if half of them lie within this share of the whole. */
    private static final double CROWDED = 0.03;

    /** The times rise from 0, which a logarithmic axis leaves out. */
    static TimeAxis of(double[] times) {
        int last = times.length - 1;
        if (times[times.length / 2] >= CROWDED * times[last] || last < 2) {
            return new TimeAxis(new Axis("t", times[0], times[last]), times);
        }
        double[] places = Arrays.stream(times).map(Math::log10).toArray();
        return new TimeAxis(new Axis("log10 t", places[1], places[last]), places);
    }
}
