package org.steklov.solver.sparse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which species' equations depend on which species. Pair {@code s} is species {@code s} with itself. */
public record Coupling(int species, int[] rows, int[] columns) implements Serializable {
    public static Coupling none(int species) {
        return of(species, new BitSet());
    }

    /** The diagonal, and the pairs whose bit {@code row * species + column} is set. */
    public static Coupling of(int species, BitSet pairs) {
        int[] all = IntStream.concat(
                        IntStream.range(0, species).map(s -> s * species + s),
                        pairs.stream().filter(bit -> bit / species != bit % species))
                .toArray();
        return new Coupling(
                species,
                Arrays.stream(all).map(bit -> bit / species).toArray(),
                Arrays.stream(all).map(bit -> bit % species).toArray());
    }

    public int pairs() {
        return rows.length;
    }

    /** The pair's number, or a negative one. */
    public int pair(int row, int column) {
        if (row == column) {
            return row;
        }
        int low = species;
        int high = pairs();
        while (low < high) {
            int middle = (low + high) >>> 1;
            int order = rows[middle] != row ? rows[middle] - row : columns[middle] - column;
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order < 0 ? high : middle;
        }
        return -1;
    }

    /** Whether a change in a species comes back to it through others. */
    public boolean feedsBack(int source) {
        return reachedFrom(source).get(source);
    }

    /** The species that a change in one reaches, directly or through others. */
    public BitSet reachedFrom(int source) {
        BitSet reached = new BitSet();
        for (int known = -1; known < reached.cardinality(); ) {
            known = reached.cardinality();
            for (int pair = species; pair < pairs(); pair++) {
                if (columns[pair] == source || reached.get(columns[pair])) {
                    reached.set(rows[pair]);
                }
            }
        }
        return reached;
    }
}
