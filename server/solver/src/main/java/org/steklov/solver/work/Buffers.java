package org.steklov.solver.work;

import java.util.Arrays;

/** Gives a step the arrays for its input and output. They serve that one step, and may be longer than was asked for. */
@FunctionalInterface
public interface Buffers {
    /** Arrays of the exact length, which may be kept. */
    Buffers FRESH = double[]::new;

    /** An array whose content is arbitrary. */
    double[] take(int length);

    default double[] zeros(int length) {
        double[] array = take(length);
        Arrays.fill(array, 0, length, 0);
        return array;
    }
}
