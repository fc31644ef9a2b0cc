package org.steklov.service;

import java.util.function.Consumer;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.solver.host.Memory;
import org.steklov.solver.host.Shortage;

/** A solve's memory under {@link Admission}. It remembers what was wanted, so that a job can wait for it and try again. */
final class Claim implements Memory, AutoCloseable {
    private final Admission admission;
    private final Admission.Ticket ticket;
    private final long leastHere;
    private volatile Need wanted = Need.NOTHING;
    /** Held beyond the estimate, for what the solve will add. */
    private long spare;

    private boolean denied;

    /** It holds at least {@code leastHere}, which an earlier attempt may have found to be needed. */
    Claim(Admission admission, Admission.Ticket ticket, long leastHere) {
        this.admission = admission;
        this.ticket = ticket;
        this.leastHere = leastHere;
    }

    /** What it has asked for, whether or not it got it. Any thread may ask. */
    Need wanted() {
        return wanted;
    }

    @Override
    public long capacity() {
        return admission.capacity();
    }

    @Override
    public void require(Need need, Consumer<String> waiting) {
        spare = Math.max(0, leastHere - need.here());
        wanted = new Need(need.here() + spare, need.onWorkers());
        ticket.enter(wanted, waiting);
    }

    @Override
    public boolean tryAdd(long bytes) {
        long more = Math.max(0, bytes - spare);
        long total = ticket.held().here() + more;
        if (total > capacity()) {
            return false;
        }
        wanted = new Need(Math.max(wanted.here(), total), wanted.onWorkers());
        if (!ticket.tryAdd(more)) {
            denied = true;
            return false;
        }
        spare -= bytes - more;
        return true;
    }

    @Override
    public boolean tryAddOnWorkers(long bytes) {
        long total = ticket.held().onWorkers() + bytes;
        if (total > admission.workers().bytes()) {
            return false;
        }
        wanted = new Need(wanted.here(), Math.max(wanted.onWorkers(), total));
        boolean granted = ticket.tryAddOnWorkers(bytes);
        denied |= !granted;
        return granted;
    }

    /** A solve's failure, or a shortage if it may be due to memory that others held. */
    RuntimeException blame(SteklovException failure) {
        boolean forWantOfMemory =
                denied && (failure.kind() == Kind.OVER_LIMIT || failure.kind() == Kind.NO_CONVERGENCE);
        if (!forWantOfMemory) {
            return failure;
        }
        String memory = wanted.onWorkers() > 0
                ? Text.bytes((double) wanted.onWorkers()) + " of the workers' memory"
                : Text.bytes((double) wanted.here()) + " of memory";
        return new Shortage(
                memory + ", which other solves hold",
                new SteklovException(
                        Kind.BUSY, "the solve needs " + memory + ", part of which other solves hold; try again later"));
    }

    @Override
    public void close() {
        ticket.close();
    }
}
