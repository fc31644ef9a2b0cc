package org.steklov.solver.team;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Stands for a long array of doubles or ints, whose numbers Java's serialization would convert one by one. Small ints, as a patch has, take two bytes. */
final class Bulk implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SHORTEST = 256;

    /** So many numbers are copied at a time, which stay in the nearest cache. */
    private static final int BATCH = 512;

    /** Moves so many numbers of an array, from an index on, to or from a batch of bytes. */
    @FunctionalInterface
    private interface Move {
        void run(ByteBuffer batch, int from, int count);
    }

    private transient Object array;

    Bulk(Object array) {
        this.array = array;
    }

    static boolean suits(Object part) {
        return (part instanceof double[] doubles && doubles.length >= SHORTEST)
                || (part instanceof int[] ints && ints.length >= SHORTEST);
    }

    Object array() {
        return array;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeBoolean(array instanceof double[]);
        if (array instanceof double[] doubles) {
            write(doubles, out);
        } else {
            write((int[]) array, out);
        }
    }

    private void readObject(ObjectInputStream in) throws IOException {
        array = in.readBoolean() ? readDoubles(in) : readInts(in);
    }

    static void write(double[] numbers, DataOutput out) throws IOException {
        out.writeInt(numbers.length);
        send(
                numbers.length,
                Double.BYTES,
                (batch, from, count) -> batch.asDoubleBuffer().put(numbers, from, count),
                out);
    }

    private static void write(int[] numbers, DataOutput out) throws IOException {
        int bits = 0;
        for (int number : numbers) {
            bits |= number;
        }
        boolean small = bits >>> Character.SIZE == 0;
        out.writeInt(numbers.length);
        out.writeBoolean(small);
        if (small) {
            char[] narrow = new char[BATCH];
            Move fill = (batch, from, count) -> {
                for (int i = 0; i < count; i++) {
                    narrow[i] = (char) numbers[from + i];
                }
                batch.asCharBuffer().put(narrow, 0, count);
            };
            send(numbers.length, Character.BYTES, fill, out);
        } else {
            send(
                    numbers.length,
                    Integer.BYTES,
                    (batch, from, count) -> batch.asIntBuffer().put(numbers, from, count),
                    out);
        }
    }

    private static void send(int length, int bytesEach, Move fill, DataOutput out) throws IOException {
        byte[] bytes = new byte[Math.min(BATCH, length) * bytesEach];
        ByteBuffer batch = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < length; from += BATCH) {
            int count = Math.min(BATCH, length - from);
            fill.run(batch, from, count);
            out.write(bytes, 0, count * bytesEach);
        }
    }

    static double[] readDoubles(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        receive(
                numbers.length,
                Double.BYTES,
                (batch, from, count) -> batch.asDoubleBuffer().get(numbers, from, count),
                in);
        return numbers;
    }

    private static int[] readInts(DataInput in) throws IOException {
        int[] numbers = new int[in.readInt()];
        if (in.readBoolean()) {
            char[] narrow = new char[BATCH];
            Move drain = (batch, from, count) -> {
                batch.asCharBuffer().get(narrow, 0, count);
                for (int i = 0; i < count; i++) {
                    numbers[from + i] = narrow[i];
                }
            };
            receive(numbers.length, Character.BYTES, drain, in);
        } else {
            receive(
                    numbers.length,
                    Integer.BYTES,
                    (batch, from, count) -> batch.asIntBuffer().get(numbers, from, count),
                    in);
        }
        return numbers;
    }

    private static void receive(int length, int bytesEach, Move drain, DataInput in) throws IOException {
        byte[] bytes = new byte[Math.min(BATCH, length) * bytesEach];
        ByteBuffer batch = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < length; from += BATCH) {
            int count = Math.min(BATCH, length - from);
            in.readFully(bytes, 0, count * bytesEach);
            drain.run(batch, from, count);
        }
    }
}
