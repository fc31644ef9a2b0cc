package org.steklov.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;

/** What a coordinator asks of a worker, for the subdomains of one solve. */
sealed interface Order extends Serializable {
    /** Starts a session, which ends with a {@link Release} or with its coordinator. */
    record Open(UUID coordinator) implements Order {}

    /** Takes on subdomains, which will need so many bytes. */
    record Load(int[] numbers, List<Patch> patches, long bytes) implements Order {}

    record Define(int[] numbers, List<Conditions> conditions) implements Order {}

    /** Has each of these subdomains take a step, from its own input. */
    record Perform<I extends Serializable, O extends Serializable>(int[] numbers, Step<I, O> step, List<I> inputs)
            implements Order {}

    record Release() implements Order {}
}
