package org.steklov.solver.team;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Stands for a long array of doubles or ints, whose numbers Java's serialization would convert one by one. */
final class Bulk implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SHORTEST = 256;

    /** So many numbers are copied at a time, which stay in the nearest cache. */
    private static final int BATCH = 512;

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
        ByteBuffer bytes = batch(numbers.length, Double.BYTES);
        for (int from = 0; from < numbers.length; from += BATCH) {
            int count = Math.min(BATCH, numbers.length - from);
            bytes.asDoubleBuffer().put(numbers, from, count);
            out.write(bytes.array(), 0, count * Double.BYTES);
        }
    }

    private static void write(int[] numbers, DataOutput out) throws IOException {
        out.writeInt(numbers.length);
        ByteBuffer bytes = batch(numbers.length, Integer.BYTES);
        for (int from = 0; from < numbers.length; from += BATCH) {
            int count = Math.min(BATCH, numbers.length - from);
            bytes.asIntBuffer().put(numbers, from, count);
            out.write(bytes.array(), 0, count * Integer.BYTES);
        }
    }

    static double[] readDoubles(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        ByteBuffer bytes = batch(numbers.length, Double.BYTES);
        for (int from = 0; from < numbers.length; from += BATCH) {
            int count = Math.min(BATCH, numbers.length - from);
            in.readFully(bytes.array(), 0, count * Double.BYTES);
            bytes.asDoubleBuffer().get(numbers, from, count);
        }
        return numbers;
    }

    private static int[] readInts(DataInput in) throws IOException {
        int[] numbers = new int[in.readInt()];
        ByteBuffer bytes = batch(numbers.length, Integer.BYTES);
        for (int from = 0; from < numbers.length; from += BATCH) {
            int count = Math.min(BATCH, numbers.length - from);
            in.readFully(bytes.array(), 0, count * Integer.BYTES);
            bytes.asIntBuffer().get(numbers, from, count);
        }
        return numbers;
    }

    private static ByteBuffer batch(int numbers, int bytesEach) {
        return ByteBuffer.allocate(Math.min(BATCH, numbers) * bytesEach).order(ByteOrder.LITTLE_ENDIAN);
    }
}
