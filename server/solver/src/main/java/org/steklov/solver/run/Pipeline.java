package org.steklov.solver.run;

import java.util.List;
import org.steklov.SteklovException;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import org.steklov.solver.host.Caller;
import org.steklov.solver.team.Lost;
import org.steklov.solver.work.Monitor;

/** A solve from end to end: plan it, borrow a workspace, and run it there. */
public final class Pipeline {
    /** After so many losses in a row with no checkpoint between them, the cause is likely to be the solve itself or the network. */
    private static final int MOST_LOSSES = 8;

    private Pipeline() {}

    public static Summary solve(Problem problem, Caller caller, Resources resources) {
        Monitor monitor = new Monitor(caller.observer());
        try {
            Preparation preparation = new Preparation(problem, caller, resources, monitor);
            Plan plan = preparation.plan();
            return plan.isOnWorkers()
                    ? despiteLosses(plan, preparation, new Resumption(caller), resources, monitor)
                    : attempt(plan, caller, resources, monitor);

        } catch (SteklovException failure) {
            throw withHistory(failure, monitor);
        }
    }

    private static Summary attempt(Plan plan, Caller caller, Resources resources, Monitor monitor) {
        monitor.enter(Monitor.Phase.PARTITION);
        try (Loan loan = new Loan(plan, resources)) {
            Workspace workspace = loan.borrow(caller);
            Summary summary = new Run(plan, workspace, caller, monitor).solve();
            loan.giveBack(workspace);
            return summary;
        }
    }

    /** When a worker is lost the others start again, in time from the last checkpoint. */
    private static Summary despiteLosses(
            Plan plan, Preparation preparation, Resumption caller, Resources resources, Monitor monitor) {
        List<String> warnings = monitor.warnings();
        int losses = 0;
        while (true) {
            long stepsKept = caller.stepsKept();
            try {
                return attempt(plan, caller, resources, monitor);
            } catch (Lost lost) {
                losses = caller.stepsKept() > stepsKept ? 1 : losses + 1;
                if (losses == MOST_LOSSES) {
                    throw lost.asShortage();
                }
                monitor.startAgain(warnings);
                preparation.claim(plan.fit().need());
            }
        }
    }

    /** A failure has no summary to say how far the solve came, or to carry a warning that may be its cause. */
    private static SteklovException withHistory(SteklovException failure, Monitor monitor) {
        return switch (failure.kind()) {
            case TIMED_OUT -> failure.adding(monitor.progress().reached());
            case NO_CONVERGENCE ->
                monitor.warnings().stream()
                        .findFirst()
                        .map(warning -> failure.adding("before that, " + warning))
                        .orElse(failure);
            default -> failure;
        };
    }
}
