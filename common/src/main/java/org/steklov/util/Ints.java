package org.steklov.util;

import java.util.Arrays;

/** A growing list of ints. */
public final class Ints {
    private int[] values;
    private int size;

    public Ints() {
        this(16);
    }

    public Ints(int capacity) {
        values = new int[capacity];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2 + 16);
        }
        values[size++] = value;
    }

    public void add(int[] source, int from, int count) {
        for (int i = 0; i < count; i++) {
            add(source[from + i]);
        }
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public int size() {
        return size;
    }

    /** Sorts the entries from an index to the end. */
    public void sortFrom(int index) {
        Arrays.sort(values, index, size);
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
