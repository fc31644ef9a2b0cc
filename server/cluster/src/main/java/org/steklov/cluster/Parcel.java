package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.ignite.Ignite;
import org.apache.ignite.compute.ComputeJobContext;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.apache.ignite.resources.JobContextResource;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.solver.work.Buffer;

/**
 * The one class of ours that Ignite carries, in both directions. Its content is serialized here, behind a filter that
 * admits only Steklov's own classes and plain containers; the numbers travel bare.
 */
final class Parcel implements IgniteCallable<Parcel> {
    private static final long serialVersionUID = 1;
    private static final ObjectInputFilter OURS = ObjectInputFilter.Config.createFilter(
            "maxdepth=20;org.steklov.**;java.lang.Object;java.lang.Enum;java.lang.String;java.util.UUID;java.util.BitSet;java.util.ArrayList;"
                    + "java.util.CollSer;java.util.ImmutableCollections$*;java.util.concurrent.ConcurrentLinkedQueue;!*");

    /** An answer that is a failure. */
    record Refusal(SteklovException.Kind kind, String key, String message) implements Serializable {}

    private final String session;
    private final byte[] content;
    /** A run of numbers for each subdomain. */
    private final double[] numbers;

    private final int[] lengths;

    @IgniteInstanceResource
    private transient @Nullable Ignite ignite;

    @JobContextResource
    private transient @Nullable ComputeJobContext job;

    private transient @Nullable Parcel answer;

    Parcel(String session, @Nullable Serializable content, List<double[]> runs) {
        this.session = session;
        this.content = content == null ? new byte[0] : serialize(content);
        lengths = runs.stream().mapToInt(run -> run.length).toArray();
        numbers = new double[Arrays.stream(lengths).sum()];
        for (int i = 0, at = 0; i < lengths.length; at += lengths[i++]) {
            System.arraycopy(runs.get(i), 0, numbers, at, lengths[i]);
        }
    }

    private static byte[] serialize(Serializable content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Without these two methods, Ignite takes a marshaller that hashes every byte, which costs more than sending it. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
    }

    String session() {
        return session;
    }

    @Nullable
    Object content() {
        if (content.length == 0) {
            return null;
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(content))) {
            in.setObjectInputFilter(OURS);
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE,
                    "a cluster message was refused; do all members run the same version? (" + e.getMessage() + ")");
        }
    }

    /** Copies the numbered run into a buffer. */
    ObjIntConsumer<Buffer> runs() {
        int[] starts = new int[lengths.length + 1];
        for (int i = 0; i < lengths.length; i++) {
            starts[i + 1] = starts[i] + lengths[i];
        }
        return (buffer, i) -> buffer.copy(numbers, starts[i], lengths[i]);
    }

    long bytes() {
        return content.length + 8L * numbers.length + 4L * lengths.length;
    }

    /** Ignite calls this twice: on arrival, and again from the thread that has the answer, which also marshals it. */
    @Override
    public @Nullable Parcel call() {
        if (answer != null) {
            return answer;
        }
        Worker worker = Worker.at(requireNonNull(ignite));
        ComputeJobContext suspended = requireNonNull(job);
        suspended.holdcc();
        worker.handleLater(this, result -> {
            answer = result;
            suspended.callcc();
        });
        return null;
    }
}
