package org.steklov.wire;

import java.util.function.ObjDoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Cuts long arrays into messages of about a megabyte. */
final class Chunks {
    private static final int LENGTH = 1 << 17;

    private Chunks() {}

    /** {@code out} is given each message with the index of its first entry. */
    static <B> void of(double[] values, Supplier<B> start, ObjDoubleConsumer<B> add, ObjIntConsumer<B> out) {
        of(values.length, start, (chunk, i) -> add.accept(chunk, values[i]), out);
    }

    static <B> void of(int[] values, Supplier<B> start, ObjIntConsumer<B> add, ObjIntConsumer<B> out) {
        of(values.length, start, (chunk, i) -> add.accept(chunk, values[i]), out);
    }

    private static <B> void of(int length, Supplier<B> start, ObjIntConsumer<B> addEntry, ObjIntConsumer<B> out) {
        for (int from = 0; from < length; from += LENGTH) {
            B chunk = start.get();
            for (int i = from; i < Math.min(length, from + LENGTH); i++) {
                addEntry.accept(chunk, i);
            }
            out.accept(chunk, from);
        }
    }
}
