package org.steklov.cluster;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterNode;
import org.steklov.solver.team.Lost;

/** One team's session on one worker, as the coordinator opens and ends it. */
final class Link {
    private final Ignite ignite;
    private final ClusterNode worker;
    private final long team;
    private final long bytes;
    private boolean opened;
    private boolean released;

    /** The worker's share will need so many bytes. */
    Link(Ignite ignite, ClusterNode worker, long team, long bytes) {
        this.ignite = ignite;
        this.worker = worker;
        this.team = team;
        this.bytes = bytes;
    }

    UUID worker() {
        return worker.id();
    }

    long bytes() {
        return bytes;
    }

    /** Returns the worker's refusal, if it has one. {@code nodes} are the team's members, and then its leader. */
    synchronized Optional<Alarm> open(List<UUID> nodes) {
        if (released) {
            throw new Lost("the solve has ended");
        }
        opened = true;
        return call(Errand.toOpen(team, nodes, bytes));
    }

    private Optional<Alarm> call(Errand errand) {
        try {
            byte[] answer = ignite.compute(ignite.cluster().forNodeId(worker.id()))
                    .withNoFailover()
                    .call(errand);
            return answer.length == 0 ? Optional.empty() : Optional.of(Alarm.decode(answer));
        } catch (IgniteException | IllegalStateException e) {
            throw new Lost(String.valueOf(e.getMessage()));
        }
    }

    /** Ends the session, and any work in it. It waits for an opening that is under way, which would otherwise outlive it. */
    synchronized void release() {
        released = true;
        try {
            if (opened) {
                call(Errand.toEnd(team));
            }
        } catch (Lost e) {
            Logger.getLogger(Link.class.getName()).log(Level.FINE, "the worker is gone, and its session with it", e);
        }
    }
}
