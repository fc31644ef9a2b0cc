package org.steklov.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.steklov.SteklovException;

/**
 * An object, serialized. Its arrays of doubles travel bare beside the rest, since Ignite copies those far quicker than Java
 * serializes them. It is opened behind a filter that admits only Steklov's own classes and plain containers.
 */
record Packing(byte[] structure, double[] numbers) {
    private static final ObjectInputFilter OURS = ObjectInputFilter.Config.createFilter(
            "maxdepth=20;org.steklov.**;java.lang.Object;java.lang.Enum;java.lang.String;java.util.UUID;java.util.BitSet;java.util.ArrayList;"
                    + "java.util.CollSer;java.util.ImmutableCollections$*;java.util.concurrent.ConcurrentLinkedQueue;!*");

    /** Stands for an array among the numbers. */
    private record Run(int from, int length) implements Serializable {}

    static Packing of(Serializable content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Packer packer = new Packer(bytes)) {
            packer.writeObject(content);
            packer.flush();
            return new Packing(bytes.toByteArray(), packer.numbers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Object open() {
        try (Unpacker unpacker = new Unpacker(this)) {
            return unpacker.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE,
                    "a cluster message was refused; do all members run the same version? (" + e.getMessage() + ")");
        }
    }

    private static final class Packer extends ObjectOutputStream {
        private final List<double[]> arrays = new ArrayList<>();
        private int count;

        Packer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            if (!(object instanceof double[] array)) {
                return object;
            }
            Run run = new Run(count, array.length);
            arrays.add(array);
            count += array.length;
            return run;
        }

        double[] numbers() {
            DoubleBuffer all = DoubleBuffer.allocate(count);
            arrays.forEach(all::put);
            return all.array();
        }
    }

    private static final class Unpacker extends ObjectInputStream {
        private final double[] numbers;

        Unpacker(Packing packing) throws IOException {
            super(new ByteArrayInputStream(packing.structure()));
            numbers = packing.numbers();
            setObjectInputFilter(OURS);
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object object) {
            if (!(object instanceof Run run)) {
                return object;
            }
            Objects.checkFromIndexSize(run.from(), run.length(), numbers.length);
            return Arrays.copyOfRange(numbers, run.from(), run.from() + run.length());
        }
    }
}
