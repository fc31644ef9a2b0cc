package org.steklov.solver.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.steklov.Cancellation;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Memory;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.placement.LocalSubdomains;
import org.steklov.solver.placement.Subdomains;

/** One solve's hold on a workspace, from the cache or new. One that is on workers, or has seen a failure, is not kept. */
final class Loan implements AutoCloseable {
    private final Plan plan;
    private final Resources resources;
    private final String key;
    private final Workspace workspace;

    Loan(Plan plan, Caller caller, Resources resources) {
        this.plan = plan;
        this.resources = resources;
        key = plan.estimate().counts() + " of " + plan.meshKey();
        workspace = cached(caller.memory())
                .orElseGet(() -> new Workspace(
                        plan.space(),
                        plan.estimate().counts(),
                        this::place,
                        resources.helpers(),
                        caller.cancellation()));
        workspace.lend(caller.cancellation());
    }

    private Optional<Workspace> cached(Memory memory) {
        if (plan.isOnWorkers()) {
            return Optional.empty();
        }
        return resources.cache().take(key, Workspace.class).filter(found -> memory.tryAdd(found.addedBytes()));
    }

    private Subdomains place(List<Patch> patches) {
        return plan.isOnWorkers()
                ? requireNonNull(resources.placement())
                        .place(patches, plan.need().onWorkers())
                : new LocalSubdomains(patches);
    }

    Workspace workspace() {
        return workspace;
    }

    /** Offers the workspace to later solves. */
    void giveBack() {
        workspace.lend(Cancellation.NEVER);
        if (!plan.isOnWorkers() && !resources.cache().isOff()) {
            resources.cache().put(key, workspace, plan.estimate().bytes() + workspace.addedBytes());
        }
    }

    @Override
    public void close() {
        if (plan.isOnWorkers()) {
            workspace.subdomains().close();
        }
    }
}
