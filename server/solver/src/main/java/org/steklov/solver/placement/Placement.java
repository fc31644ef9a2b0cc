package org.steklov.solver.placement;

import java.util.List;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.partition.Patch;

/** Other machines on which subdomains can live. A solve there may end in a {@link Shortage}. */
public interface Placement extends AutoCloseable {
    /**
     * The workers that are there now, and their memory.
     *
     * @param complete whether no more are expected
     */
    record Offer(int workers, long bytes, boolean complete) {
        /** The refusal of subdomains that need more than all these workers have. */
        public Shortage tooSmallFor(long needed) {
            String there = workers == 0
                    ? "no worker is there"
                    : Text.format(
                            "the %s %s",
                            workers == 1 ? "one that is there has" : workers + " that are there have",
                            Text.bytes((double) bytes));
            return new Shortage(
                    "workers with " + Text.bytes((double) needed) + "; " + there,
                    new SteklovException(
                            SteklovException.Kind.OVER_LIMIT,
                            "the subdomains need about " + Text.bytes((double) needed)
                                    + ", over the limit of the workers: " + there + "; add workers"));
        }
    }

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
