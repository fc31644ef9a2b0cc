package org.steklov.solver.run;

import org.steklov.solver.form.NodalForm;
import org.steklov.solver.host.Room;
import org.steklov.solver.nodal.Lumping;

/**
 * Adds the equations at the nodes to a solve's claim on memory, as far as they exceed it. A solve can do without them, so they are no
 * part of the estimate by which it is let in.
 */
final class NodalClaim implements Lumping.Room {
    private final Plan plan;
    private final Room memory;
    private long added;

    NodalClaim(Plan plan, Room memory) {
        this.plan = plan;
        this.memory = memory;
    }

    /** Until there are factors they have the factors' room. */
    @Override
    public boolean claimAlone(NodalForm form) {

        boolean letInForThem = !plan.hasRoomToSolve();
        return letInForThem
                || raiseTo(plan.estimate().nodal().alone(form) - plan.fit().bytes());
    }

    @Override
    public boolean claimBesideFactors(NodalForm form) {
        return raiseTo(plan.estimate().nodal().besideFactors(form));
    }

    private boolean raiseTo(long bytes) {
        if (bytes > added && !memory.tryAdd(bytes - added)) {
            return false;
        }
        added = Math.max(added, bytes);
        return true;
    }
}
