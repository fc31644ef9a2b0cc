package org.steklov.solver.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.steklov.SteklovException;
import org.steklov.result.Summary;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.placement.Soloist;
import org.steklov.solver.team.Chatter;
import org.steklov.solver.team.Lost;
import org.steklov.solver.work.Monitor;

/** The attempts at one solve on a cluster. */
final class OnWorkers {
    /** After so many losses in a row with no checkpoint between them, the cause is likely to be the solve itself or the network. */
    private static final int MOST_LOSSES = 8;

    /** With no more unknowns than this, an iteration takes less time than its messages. */
    private static final long SMALL = 25_000;

    /** So many take a few seconds, and few solves need more. */
    private static final long QUESTIONS_ABOUT_A_SMALL_PROBLEM = 10_000;

    private final Plan plan;
    private final Resumption caller;
    private final Resources resources;
    private final Monitor monitor;

    /** Those that the plan has given. */
    private final List<String> warnings;

    OnWorkers(Plan plan, Caller caller, Resources resources, Monitor monitor) {
        this.plan = plan;
        this.caller = new Resumption(caller, monitor);
        this.resources = resources;
        this.monitor = monitor;
        warnings = monitor.warnings();
    }

    /** When a worker is lost the others start again, in time from the last checkpoint, once {@code claimAgain} has found room. */
    Summary solve(Runnable claimAgain) {
        int losses = 0;
        while (true) {
            long stepsKept = caller.stepsKept();
            try {
                return attempt();
            } catch (Lost lost) {
                losses = caller.stepsKept() > stepsKept ? 1 : losses + 1;
                if (losses == MOST_LOSSES) {
                    throw lost.asShortage();
                }
                monitor.startAgain(warnings);
                claimAgain.run();
            }
        }
    }

    /** A small problem that turns out to take many iterations goes to one worker. */
    private Summary attempt() {
        long unknowns =
                (long) plan.space().nodeCount() * plan.problem().species().size();
        Optional<Soloist> soloist = requireNonNull(resources.placement()).soloist();
        if (unknowns > SMALL || soloist.isEmpty()) {
            return share(Long.MAX_VALUE);
        }
        Optional<Checkpoint> start = caller.latest();
        try {
            return share(QUESTIONS_ABOUT_A_SMALL_PROBLEM);
        } catch (Chatter chatter) {
            // One worker repeats those steps in a moment, and then gives just what one server would.
            caller.goBackTo(start);
            return handTo(soloist.get()).orElseGet(() -> share(Long.MAX_VALUE));
        }
    }

    private Summary share(long mostQuestions) {
        return Pipeline.attempt(new Loan(plan, resources, mostQuestions), caller, monitor);
    }

    /** Empty if no worker has the room. */
    private Optional<Summary> handTo(Soloist soloist) {
        Summary.Seconds shared = monitor.seconds();
        monitor.startAgain(List.of());
        try {
            Summary summary = soloist.solve(plan.problem(), plan.fit().need().onWorkers(), caller);
            return Optional.of(ofOneWorker(summary, shared));
        } catch (Shortage shortage) {
            return shareAfterAll();
        } catch (SteklovException failure) {
            if (failure.kind() != SteklovException.Kind.OVER_LIMIT) {
                throw failure;
            }
            return shareAfterAll();
        }
    }

    private Optional<Summary> shareAfterAll() {
        monitor.startAgain(warnings);
        return Optional.empty();
    }

    private Summary ofOneWorker(Summary summary, Summary.Seconds shared) {
        Summary.Seconds alone = summary.seconds();
        return new Summary(
                summary.unknowns(),
                summary.subdomains(),
                summary.interfaceUnknowns(),
                summary.preconditioner(),
                summary.residual(),
                summary.linearIterations(),
                summary.nonlinearIterations(),
                summary.timeSteps(),
                /* workers= */ 1,
                summary.residualHistory(),
                summary.warnings(),
                new Summary.Seconds(
                        monitor.seconds().total(),
                        shared.mesh() + alone.mesh(),
                        shared.partition() + alone.partition(),
                        shared.assemble() + alone.assemble(),
                        shared.factor() + alone.factor(),
                        shared.iterate() + alone.iterate()),
                summary.species(),
                summary.evaluations(),
                summary.integrals());
    }
}
