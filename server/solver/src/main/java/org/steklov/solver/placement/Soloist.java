package org.steklov.solver.placement;

import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import org.steklov.solver.host.Caller;

/** Has one worker do all of a solve, decisions too, so that it waits for no messages. */
@FunctionalInterface
public interface Soloist {
    /** The solve needs about so many bytes. It may end in {@link Lost}. */
    Summary solve(Problem problem, long bytes, Caller caller);
}
