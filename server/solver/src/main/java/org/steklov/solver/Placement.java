package org.steklov.solver;

import java.util.List;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.subdomain.Subdomains;

/** Other machines on which subdomains can live. A solve there may end in a {@link Shortage}. */
public interface Placement extends AutoCloseable {
    /**
     * The workers that are there now, and their memory.
     *
     * @param complete whether no more are expected
     */
    record Offer(int workers, long bytes, boolean complete) {}

    /** Whether to use them even for a problem that fits here. */
    boolean isAlwaysUsed();

    Offer offer();

    /** What the messages of subdomains of this size take, on the workers together and again here. */
    long messageBytes(long subdomainBytes);

    /** Puts subdomains there, which together need so many bytes, their messages included. */
    Subdomains place(List<Patch> patches, long bytes);

    /** Takes leave of the workers. */
    @Override
    void close();
}
