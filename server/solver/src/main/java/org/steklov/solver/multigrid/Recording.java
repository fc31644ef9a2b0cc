package org.steklov.solver.multigrid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Entries that are kept as they came, to be given to another sink later or elsewhere. */
final class Recording implements Source.Sink {
    /** As it travels, with keys for rows. */
    record Packed(long[] places, BitSet both, double[] values) implements Serializable {}

    /** A row and a column for each entry. */
    private final IntArrayList places;

    private final BitSet both;

    /** One for each entry, or two if it came with its mirror image. */
    private final DoubleArrayList values;

    Recording() {
        this(new IntArrayList(), new BitSet(), new DoubleArrayList());
    }

    private Recording(IntArrayList places, BitSet both, DoubleArrayList values) {
        this.places = places;
        this.both = both;
        this.values = values;
    }

    static Recording unpack(Packed packed, LevelRows rows) {
        return new Recording(
                IntArrayList.newListWith(
                        Arrays.stream(packed.places()).mapToInt(rows::rowOf).toArray()),
                packed.both(),
                DoubleArrayList.newListWith(packed.values()));
    }

    Packed pack(LevelRows rows) {
        return new Packed(places.primitiveStream().mapToLong(rows::keyOf).toArray(), both, values.toArray());
    }

    @Override
    public void add(int row, int column, double value) {
        places.add(row);
        places.add(column);
        values.add(value);
    }

    @Override
    public void addBoth(int row, int column, double value, double mirrored) {
        both.set(places.size() / 2);
        add(row, column, value);
        values.add(mirrored);
    }

    void replay(Source.Sink sink) {
        for (int entry = 0, at = 0; 2 * entry < places.size(); entry++) {
            int row = places.get(2 * entry);
            int column = places.get(2 * entry + 1);
            if (both.get(entry)) {
                sink.addBoth(row, column, values.get(at), values.get(at + 1));
                at += 2;
            } else {
                sink.add(row, column, values.get(at++));
            }
        }
    }
}
