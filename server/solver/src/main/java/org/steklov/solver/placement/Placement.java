package org.steklov.solver.placement;

import java.util.Optional;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.team.Team;

/** Other machines on which a solve's subdomains and vectors can live. A solve there may end in a {@link Shortage}. */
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

    /** A team of at most so many workers, which together need so many bytes. Its use may end in {@link Lost}. */
    Team recruit(int most, long bytes, Cancellation cancellation);

    /** Empty if the workers can only take orders. */
    default Optional<Soloist> soloist() {
        return Optional.empty();
    }

    /** Takes leave of the workers. */
    @Override
    void close();
}
