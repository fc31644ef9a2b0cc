package org.steklov.solver.run;

import org.steklov.SteklovException;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import org.steklov.solver.host.Caller;
import org.steklov.solver.work.Monitor;

/** A solve from end to end: plan it, borrow a workspace, and run it there. */
public final class Pipeline {
    private Pipeline() {}

    public static Summary solve(Problem problem, Caller caller, Resources resources) {
        Monitor monitor = new Monitor(caller.observer());
        try {
            Preparation preparation = new Preparation(problem, caller, resources, monitor);
            Plan plan = preparation.plan();
            return plan.isOnWorkers()
                    ? new OnWorkers(plan, caller, resources, monitor)
                            .solve(() -> preparation.claim(plan.fit().need()))
                    : attempt(new Loan(plan, resources, Long.MAX_VALUE), caller, monitor);
        } catch (SteklovException failure) {
            throw withHistory(failure, monitor);
        }
    }

    static Summary attempt(Loan loan, Caller caller, Monitor monitor) {
        monitor.enter(Monitor.Phase.PARTITION);
        try (loan) {
            Workspace workspace = loan.borrow(caller);
            Summary summary = new Run(loan.plan(), workspace, caller, monitor).solve();
            loan.giveBack(workspace);
            return summary;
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
