package org.steklov.util;

import java.util.Arrays;

/**
 * Numbers a subdomain's nodes. Every cell of every solve passes through this table, which is quicker than the library's;
 * {@code deploy/bench tables} times both.
 */
public final class Renumbering {
    private Renumbering() {}

    /** Numbers the distinct entries from 0, in place, and returns what each number stood for. */
    public static int[] inPlace(int[] entries, int expected) {
        int[] distinct = new int[Integer.highestOneBit(expected) * 2];
        int[] table = new int[2 * distinct.length];
        int count = 0;
        for (int i = 0; i < entries.length; i++) {
            int slot = find(table, distinct, entries[i]);
            if (table[slot] == 0) {
                distinct[count++] = entries[i];
                table[slot] = count;
            }
            entries[i] = table[slot] - 1;
            if (count == distinct.length) {
                distinct = Arrays.copyOf(distinct, 2 * count);
                table = new int[4 * count];
                for (int known = 0; known < count; known++) {
                    table[find(table, distinct, distinct[known])] = known + 1;
                }
            }
        }
        return Arrays.copyOf(distinct, count);
    }

    private static int find(int[] table, int[] distinct, int key) {
        int slot = (key * 0x9e3779b9) >>> (Integer.numberOfLeadingZeros(table.length) + 1);
        while (table[slot] != 0 && distinct[table[slot] - 1] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
