package org.steklov.solver.run;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.placement.Placement;

/** The memory that a solve claims, which is on the workers only if it should or must be, and what that has room for. */
record Allowance(Need need, Room room) {
    /** Which of the factors and the equations at the nodes fit. */
    enum Room {
        BOTH,
        EITHER,
        NODES_ALONE
    }

    /** One that cannot fit in the {@code capacity} of this process gets a need that will be refused. */
    static Allowance of(Estimate estimate, long capacity, @Nullable Placement placement) {
        boolean fits = estimate.bytes() <= capacity;
        if (placement != null && (placement.isAlwaysUsed() || !fits)) {
            long messages = placement.messageBytes(estimate.subdomainBytes());
            Need ofFactors = new Need(
                    estimate.centralBytes() + messages, estimate.patchBytes() + estimate.subdomainBytes() + messages);
            return withNodes(ofFactors, estimate.nodalBytes(), capacity);
        }
        OptionalLong explicit = estimate.explicitBytes();
        if (!fits && explicit.isPresent() && explicit.getAsLong() <= capacity) {
            return new Allowance(Need.here(explicit.getAsLong()), Room.NODES_ALONE);
        }
        return withNodes(Need.here(estimate.bytes()), estimate.nodalBytes(), capacity);
    }

    private static Allowance withNodes(Need ofFactors, long nodalBytes, long capacity) {
        long both = ofFactors.here() + nodalBytes;
        return both <= capacity
                ? new Allowance(new Need(both, ofFactors.onWorkers()), Room.BOTH)
                : new Allowance(new Need(Math.max(capacity, ofFactors.here()), ofFactors.onWorkers()), Room.EITHER);
    }
}
