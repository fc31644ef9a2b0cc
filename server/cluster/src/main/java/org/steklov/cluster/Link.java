package org.steklov.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterNode;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;

/** One solve's session on one worker. */
final class Link {
    /** The worker, or the session on it, is gone. */
    static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1;

        Lost(String why) {
            super(why);
        }
    }

    private final Ignite ignite;
    private final ClusterNode worker;
    private final String session = UUID.randomUUID().toString();
    private final AtomicLong traffic = new AtomicLong();
    private boolean opened;
    private volatile boolean released;

    Link(Ignite ignite, ClusterNode worker) {
        this.ignite = ignite;
        this.worker = worker;
    }

    ClusterNode worker() {
        return worker;
    }

    /** The bytes sent and received so far. */
    long traffic() {
        return traffic.get();
    }

    /** Sends an order, and waits until it is obeyed. */
    void send(Order order) {
        open();
        call(order);
    }

    /** Likewise, and returns each subdomain's output. */
    @SuppressWarnings("unchecked") // The worker has run this very step.
    <O extends Serializable> List<O> perform(Order.Perform<?, O> order) {
        open();
        return (List<O>) call(order).outputs();
    }

    private synchronized void open() {
        if (released) {
            throw new Lost("the solve has ended");
        }
        if (!opened) {
            opened = true;
            call(new Order.Open(ignite.cluster().localNode().id()));
        }
    }

    private Answer.Done call(Order order) {
        Parcel parcel = new Parcel(session, order);
        Parcel answer;
        try {
            answer = ignite.compute(ignite.cluster().forNodeId(worker.id()))
                    .withNoFailover()
                    .call(parcel);
        } catch (IgniteException | IllegalStateException e) {
            throw new Lost(String.valueOf(e.getMessage()));
        }
        traffic.addAndGet(parcel.bytes() + answer.bytes());
        Object content = answer.content();
        if (content instanceof Answer.Refusal refusal) {
            throw refusal.kind() == Kind.NOT_FOUND
                    ? new Lost(refusal.message())
                    : new SteklovException(refusal.kind(), refusal.key(), refusal.message());
        }
        return (Answer.Done) content;
    }

    /** Ends the session, and any work in it. It waits for an opening that is under way, which would otherwise outlive it. */
    synchronized void release() {
        released = true;
        try {
            if (opened) {
                call(new Order.Release());
            }
        } catch (Lost e) {
            Logger.getLogger(Link.class.getName()).log(Level.FINE, "the worker is gone, and its session with it", e);
        }
    }
}
