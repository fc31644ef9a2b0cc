package org.steklov.solver.work;

import java.util.Arrays;

/** A reusable array of doubles, which may be longer than was asked for. */
public final class Buffer {
    private double[] values = new double[0];

    /** The array, whose content is arbitrary. */
    public double[] resize(int length) {
        if (values.length < length) {
            values = new double[length + length / 8];
        }

        return values;
    }

    public double[] zeros(int length) {
        Arrays.fill(resize(length), 0, length, 0);
        return values;
    }

    int capacity() {
        return values.length;
    }
}
