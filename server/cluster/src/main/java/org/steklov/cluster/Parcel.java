package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.apache.ignite.Ignite;
import org.apache.ignite.compute.ComputeJobContext;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.apache.ignite.resources.JobContextResource;
import org.jspecify.annotations.Nullable;

/** The one class of ours that Ignite carries, in both directions. It holds the two parts of a {@link Packing}. */
final class Parcel implements IgniteCallable<Parcel> {
    private static final long serialVersionUID = 1;

    private final String session;
    private final byte[] structure;
    private final double[] numbers;

    @IgniteInstanceResource
    private transient @Nullable Ignite ignite;

    @JobContextResource
    private transient @Nullable ComputeJobContext job;

    private transient @Nullable Parcel answer;

    Parcel(String session, Serializable content) {
        this.session = session;
        Packing packing = Packing.of(content);
        structure = packing.structure();
        numbers = packing.numbers();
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

    Object content() {
        return new Packing(structure, numbers).open();
    }

    long bytes() {
        return structure.length + (long) Double.BYTES * numbers.length;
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
