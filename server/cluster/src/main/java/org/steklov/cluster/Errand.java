package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.UUID;
import org.apache.ignite.Ignite;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;

/** Opens or ends a session on a worker. It is the one class of ours that Ignite carries. The answer is empty, or else an {@link Alarm}. */
final class Errand implements IgniteCallable<byte[]> {
    private static final long serialVersionUID = 1;

    private final long team;

    /** The team's members by rank, and then its leader; none to end the session. */
    private final UUID[] nodes;

    private final long bytes;

    @IgniteInstanceResource
    private transient @Nullable Ignite ignite;

    private Errand(long team, List<UUID> nodes, long bytes) {
        this.team = team;
        this.nodes = nodes.toArray(UUID[]::new);
        this.bytes = bytes;
    }

    /** For a share that will need so many bytes. */
    static Errand toOpen(long team, List<UUID> nodes, long bytes) {
        return new Errand(team, nodes, bytes);
    }

    static Errand toEnd(long team) {
        return new Errand(team, List.of(), 0);
    }

    @Override
    public byte[] call() {
        Worker worker = Worker.at(requireNonNull(ignite));
        try {
            if (nodes.length == 0) {
                worker.release(team);
            } else {
                worker.open(team, List.of(nodes), bytes);
            }
            return new byte[0];
        } catch (SteklovException refusal) {
            return new Alarm(team, refusal).encode();
        }
    }
}
