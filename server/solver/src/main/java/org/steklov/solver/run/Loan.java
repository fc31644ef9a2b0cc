package org.steklov.solver.run;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Memory;
import org.steklov.solver.team.Team;
import org.steklov.solver.work.Work;

/** One attempt's hold on a workspace, from the cache or new. One that is on workers, or has seen a failure, is not kept. */
final class Loan implements AutoCloseable {
    private final Plan plan;
    private final Resources resources;
    private final String key;
    private final long mostQuestions;
    private @Nullable Team team;

    /** Its team may be asked so many questions. */
    Loan(Plan plan, Resources resources, long mostQuestions) {
        this.mostQuestions = mostQuestions;
        this.plan = plan;
        this.resources = resources;
        key = plan.estimate().counts() + " of " + plan.meshKey();
    }

    Plan plan() {
        return plan;
    }

    Workspace borrow(Caller caller) {
        Workspace workspace = cached(caller.memory())
                .orElseGet(() -> new Workspace(
                        plan.space(),
                        plan.estimate().counts(),
                        this::recruit,
                        resources.helpers(),
                        caller.cancellation()));
        workspace.lend(caller.cancellation());
        return workspace;
    }

    private Optional<Workspace> cached(Memory memory) {
        if (plan.isOnWorkers()) {
            return Optional.empty();
        }
        return resources.cache().take(key, Workspace.class).filter(found -> memory.tryAdd(found.addedBytes()));
    }

    private Team recruit(int most, Work work) {
        team = plan.isOnWorkers()
                ? requireNonNull(resources.placement())
                        .recruit(most, plan.fit().need().onWorkers(), work.cancellation())
                : Team.alone(work);
        team.limitQuestions(mostQuestions);
        return team;
    }

    /** Offers the workspace to later solves. */
    void giveBack(Workspace workspace) {
        workspace.lend(Cancellation.NEVER);
        if (!plan.isOnWorkers() && !resources.cache().isOff()) {
            resources.cache().put(key, workspace, plan.estimate().bytes() + workspace.addedBytes());
        }
    }

    @Override
    public void close() {
        if (team != null) {
            team.close();
        }
    }
}
