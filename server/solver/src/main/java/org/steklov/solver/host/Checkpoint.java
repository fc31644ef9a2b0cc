package org.steklov.solver.host;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * All that a time-dependent solve needs to go on.
 *
 * @param stepSize that of the next step
 * @param nextFrame the first frame that has not been reported
 * @param topics those on which a warning is given only once, and has been
 * @param fields a value a mesh node, for each species
 * @param notes those of the run's {@link Witness}es
 */
public record Checkpoint(
        double time,
        double stepSize,
        long steps,
        int nextFrame,
        long linearIterations,
        long nonlinearIterations,
        long evaluations,
        List<String> warnings,
        List<String> topics,
        List<double[]> fields,
        Notes notes)
        implements Serializable {

    /** Where a solve keeps its checkpoints. */
    public interface Store {
        Store NONE = new Store() {};

        /** The checkpoint to go on from. */
        default Optional<Checkpoint> latest() {
            return Optional.empty();
        }

        /** Called after every step but the last; the store takes a checkpoint when it wants one. */
        default void offer(Supplier<Checkpoint> checkpoint) {}
    }
}
