package org.steklov.solver.work;

import java.util.Arrays;

/** A reusable run of doubles. The array may be longer than the run. */
public final class Buffer {
    private double[] values = new double[0];
    private int length;

    /** Sets the length, and returns the array, whose content is then arbitrary. */
    public double[] resize(int newLength) {
        if (values.length < newLength) {
            values = new double[newLength + newLength / 8];
        }
        length = newLength;
        return values;
    }

    public double[] zeros(int newLength) {
        Arrays.fill(resize(newLength), 0, newLength, 0);
        return values;
    }

    public void copy(double[] source, int from, int count) {
        System.arraycopy(source, from, resize(count), 0, count);
    }

    public double[] values() {
        return values;
    }

    public int length() {
        return length;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, length);
    }
}
