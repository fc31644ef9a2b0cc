package org.steklov.mesh.gmsh;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.SimplexTable;
import org.steklov.util.Hashing;

/** Finds the simplices that a file lists again. Few files do, so only those whose hashes collide are compared. */
final class Repeats {
    /** With so many bits for each simplex, about one in twenty collides by chance. */
    private static final int BITS_EACH = 16;

    private Repeats() {}

    /** For each simplex, the number of its vertices' set, in the order in which the sets are first met. */
    static int[] number(int[] vertices, int corners, Runnable tick) {
        int count = vertices.length / corners;
        int words = Integer.highestOneBit(Math.max(1, count / (Long.SIZE / BITS_EACH))) * 2;
        long[] once = new long[words];
        long[] twice = new long[words];
        for (int i = 0; i < count; i++) {
            long hash = hash(vertices, i, corners);
            int word = (int) (hash >>> 32) & (words - 1);
            twice[word] |= once[word] & 1L << hash;
            once[word] |= 1L << hash;
        }
        int[] numbers = new int[count];
        SimplexTable suspects = new SimplexTable(corners, count / BITS_EACH);
        IntArrayList numberOfSuspect = new IntArrayList();
        for (int i = 0, distinct = 0; i < count; i++) {
            tick.run();
            long hash = hash(vertices, i, corners);
            if ((twice[(int) (hash >>> 32) & (words - 1)] & 1L << hash) == 0) {
                numbers[i] = distinct++;
                continue;
            }
            int suspect = suspects.add(vertices, i * corners);
            if (suspect == numberOfSuspect.size()) {
                numberOfSuspect.add(distinct++);
            }
            numbers[i] = numberOfSuspect.get(suspect);
        }
        return numbers;
    }

    /** It does not depend on the order of the vertices. */
    private static long hash(int[] vertices, int simplex, int corners) {
        long hash = 0;
        for (int at = simplex * corners; at < (simplex + 1) * corners; at++) {
            hash += Hashing.mix(vertices[at] + 1L);
        }
        return hash;
    }
}
