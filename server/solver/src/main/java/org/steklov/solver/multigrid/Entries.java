package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.IntSummaryStatistics;

/** A list of entries in any order, to be summed into {@link Links}. It can be filled again, which spares the garbage. */
final class Entries {
    private static final int FIRST_CAPACITY = 64;

    /** The table that finds a column in a row has at least so many places, so that two of a row's columns seldom share one. */
    private static final int LEAST_TABLE = 1 << 13;

    /** A coarse slab gets about eight entries for each that it keeps, which with several species would outweigh all the levels. */
    private static final int FIRST_CROWD = 1 << 18;

    private int[] rows = new int[FIRST_CAPACITY];
    private int[] columns = new int[FIRST_CAPACITY];
    private int[] lanes = new int[FIRST_CAPACITY];
    private double[] values = new double[FIRST_CAPACITY];
    private int size;

    /** The size at which to merge. It must not depend on what the list has held before. */
    private int crowded = FIRST_CROWD;

    private int[] order = new int[0];
    private int[] table = new int[0];
    private int[] distinct = new int[0];

    void add(int row, int column, int lane, double value) {
        if (size == crowded) {
            merge();
        }
        append(row, column, lane, value);
    }

    private void append(int row, int column, int lane, double value) {
        if (size == rows.length) {
            grow();
        }
        rows[size] = row;
        columns[size] = column;
        lanes[size] = lane;
        values[size++] = value;
    }

    private void grow() {
        int capacity = size + size / 2;
        rows = Arrays.copyOf(rows, capacity);
        columns = Arrays.copyOf(columns, capacity);
        lanes = Arrays.copyOf(lanes, capacity);
        values = Arrays.copyOf(values, capacity);
    }

    /** Sums the entries that are at one place so far. */
    private void merge() {
        IntSummaryStatistics span = Arrays.stream(rows, 0, size).summaryStatistics();
        int width = Arrays.stream(lanes, 0, size).max().orElseThrow() + 1;
        int count = span.getMax() - span.getMin() + 1;
        Links sums = drain(span.getMin(), count, width);
        for (int row = 0; row < count; row++) {
            for (int at = sums.starts()[row] * width; at < sums.starts()[row + 1] * width; at++) {
                if (sums.values()[at] != 0) {
                    append(span.getMin() + row, sums.columns()[at / width], at % width, sums.values()[at]);
                }
            }
        }
        crowded = Math.max(FIRST_CROWD, 2 * size);
    }

    void emit(Source.Sink sink) {
        for (int i = 0; i < size; i++) {
            sink.add(rows[i], columns[i], values[i]);
        }
    }

    /** Empties the list into so many rows. Entries at one place are summed in the order in which they came. */
    Links drain(int firstRow, int count, int width) {
        int[] starts = sortByRow(firstRow, count);
        int links = numberLinks(starts);
        double[] sums = new double[links * width];
        for (int i = 0; i < size; i++) {
            sums[rows[i] * width + lanes[i]] += values[i];
        }
        size = 0;
        crowded = FIRST_CROWD;
        return new Links(starts, Arrays.copyOf(distinct, links), sums, width);
    }

    /** Fills {@link #order}, and returns where each row ends in it. */
    private int[] sortByRow(int firstRow, int count) {
        int[] next = new int[count + 1];
        for (int i = 0; i < size; i++) {
            next[rows[i] - firstRow + 1]++;
        }
        for (int row = 0; row < count; row++) {
            next[row + 1] += next[row];
        }
        if (order.length < size) {
            order = new int[rows.length];
            distinct = new int[rows.length];
        }
        for (int i = 0; i < size; i++) {
            order[next[rows[i] - firstRow]++] = i;
        }
        return next;
    }

    /** Replaces each entry's row by the number of its link, and the rows' ends by their first links. Returns how many there are. */
    private int numberLinks(int[] ends) {
        int count = ends.length - 1;

        int mask = 2 * Integer.highestOneBit(Math.max(LEAST_TABLE, count)) - 1;
        if (table.length <= mask) {
            table = new int[mask + 1];
        }
        int links = 0;
        for (int row = 0, at = 0; row < count; row++) {
            int first = links;
            for (; at < ends[row]; at++) {
                int column = columns[order[at]];
                int link = table[column & mask];
                if (link < first || link >= links || distinct[link] != column) {
                    // A place that this row has used may have been taken from the column.
                    link = link < first || link >= links ? links : search(column, first, links);
                    links = Math.max(links, link + 1);
                    table[column & mask] = link;
                    distinct[link] = column;
                }
                rows[order[at]] = link;
            }
            ends[row] = first;
        }
        ends[count] = links;
        return links;
    }

    /** The link that has a column, or else the end. */
    private int search(int column, int first, int end) {
        int link = first;
        while (link < end && distinct[link] != column) {
            link++;
        }
        return link;
    }
}
