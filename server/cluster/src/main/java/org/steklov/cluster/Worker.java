package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.Ignite;
import org.apache.ignite.Ignition;
import org.apache.ignite.events.DiscoveryEvent;
import org.apache.ignite.events.EventType;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.FailureType;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.solver.Solver;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Helpers;
import org.steklov.solver.work.Work;

/** A cluster member that holds subdomains, and works on them in its own ForkJoin pool. */
public final class Worker implements AutoCloseable {
    /** The node attribute that marks a worker, and gives the bytes that it offers for subdomains. */
    static final String CAPACITY = "steklov.capacity";

    private static final Logger LOG = Logger.getLogger(Worker.class.getName());

    /** A coordinator may place a tenth more than it is offered, for small solves; the rest is for uneven shares. */
    private static final double OFFERED_SHARE = 0.9;

    /** What Ignite holds of the heap while it is idle. */
    private static final long IGNITE_BYTES = 20_000_000;

    private final class Session implements Cancellation {
        final UUID coordinator;
        final Map<Integer, Subdomain> subdomains = new ConcurrentHashMap<>();
        final Work work = new Work(helpers, this);
        final AtomicLong bytes = new AtomicLong();
        volatile boolean released;

        Session(UUID coordinator) {
            this.coordinator = coordinator;
        }

        @Override
        public void check() {
            if (released) {
                throw new SteklovException(Kind.NOT_FOUND, "the session has ended");
            }
        }

        Subdomain subdomain(int number) {
            Subdomain found = subdomains.get(number);
            check();
            return requireNonNull(found);
        }
    }

    private final Helpers helpers;
    private final long capacity;
    private final Map<String, Session> sessions = new ConcurrentHashMap<>();
    private final CountDownLatch left = new CountDownLatch(1);
    private final ExecutorService orders = MessageThreads.pool("order");
    private final Ignite ignite;
    private volatile @Nullable FailureContext failure;

    /** Joins the cluster, with so many bytes for subdomains. */
    public Worker(Membership membership, int threads, long capacity) {
        helpers = new Helpers(threads);
        this.capacity = capacity;
        ignite =
                membership.join(Map.of(CAPACITY, (long) (OFFERED_SHARE * (double) capacity)), cause -> failure = cause);
        ignite.events()
                .localListen(
                        event -> {
                            UUID gone = ((DiscoveryEvent) event).eventNode().id();
                            sessions.forEach((id, session) -> {
                                if (session.coordinator.equals(gone)) {
                                    release(id);
                                }
                            });
                            return true;
                        },
                        EventType.EVT_NODE_LEFT,
                        EventType.EVT_NODE_FAILED);
        Ignition.addListener((name, state) -> {
            if (ignite.name().equals(name)) {
                left.countDown();
            }
        });
        started(ignite).complete(this);
    }

    /** The bytes that this process has for subdomains. */
    public static long usableHeap() {
        return Math.max(Solver.usableHeap() - IGNITE_BYTES, Solver.usableHeap() / 4);
    }

    /** A node is in the cluster, and may get an order, a moment before its worker is ready. */
    static Worker at(Ignite node) {
        return started(node).join();
    }

    private static CompletableFuture<Worker> started(Ignite node) {
        return node.cluster()
                .<String, CompletableFuture<Worker>>nodeLocalMap()
                .computeIfAbsent(CAPACITY, key -> new CompletableFuture<>());
    }

    /** How many solves have subdomains here. */
    public int sessions() {
        return sessions.size();
    }

    /** The estimates of the subdomains that are here. */
    public long claimedBytes() {
        return sessions.values().stream()
                .mapToLong(session -> session.bytes.get())
                .sum();
    }

    /** Returns why this member is out of the cluster, once it is. */
    public String awaitDeparture() throws InterruptedException {
        left.await();
        FailureContext cause = failure;
        if (cause == null || cause.type() == FailureType.SEGMENTATION) {
            return "the cluster took this worker for dead and went on without it; start it again to join";
        }
        for (Throwable error = cause.error(); error != null; error = error.getCause()) {
            if (error instanceof OutOfMemoryError) {
                return "this worker ran out of memory and left the cluster; start it again with a larger heap (-Xmx in STEKLOV_JAVA_OPTS)";
            }
        }
        return "this worker failed and left the cluster: " + cause.error();
    }

    void handleLater(Parcel parcel, Consumer<Parcel> answer) {
        orders.execute(() -> answer.accept(handle(parcel)));
    }

    private Parcel handle(Parcel parcel) {
        try {
            return new Parcel("", new Answer.Done(obey(parcel.session(), (Order) parcel.content())));
        } catch (SteklovException e) {
            return refusal(e);
        } catch (OutOfMemoryError e) {
            release(parcel.session());
            return refusal(outOfRoom(claimedBytes() == 0, "a worker ran out of memory"));
        } catch (RuntimeException | Error e) {
            LOG.log(Level.SEVERE, "internal error", e);
            return refusal(new SteklovException(Kind.INTERNAL, "internal error on a worker: " + e));
        }
    }

    private static Parcel refusal(SteklovException why) {
        return new Parcel("", new Answer.Refusal(why.kind(), why.key(), String.valueOf(why.getMessage())));
    }

    private static SteklovException outOfRoom(boolean alone, String what) {
        return alone
                ? new SteklovException(Kind.OVER_LIMIT, what + ": the problem is over the cluster's limit")
                : new SteklovException(Kind.BUSY, what + ", part of which other solves hold");
    }

    private List<? extends Serializable> obey(String id, Order order) {
        if (order instanceof Order.Open open) {
            sessions.put(id, new Session(open.coordinator()));
            LOG.info("session=" + id + " opened");
        }
        Session session = sessions.get(id);
        if (order instanceof Order.Release
                || (session != null && ignite.cluster().node(session.coordinator) == null)) {
            release(id);
        } else if (session == null) {
            throw new SteklovException(Kind.NOT_FOUND, "the session has ended");
        } else if (order instanceof Order.Load load) {
            reserve(session, load.bytes());
            for (int i = 0; i < load.numbers().length; i++) {
                session.subdomains.put(
                        load.numbers()[i], new Subdomain(load.patches().get(i)));
            }
        } else if (order instanceof Order.Define define) {
            session.work.forEach(
                    define.numbers().length,
                    i -> session.subdomain(define.numbers()[i])
                            .define(define.conditions().get(i)));
        } else if (order instanceof Order.Perform<?, ?> perform) {
            return perform(session, perform);
        }
        return List.of();
    }

    private static <I extends Serializable, O extends Serializable> List<O> perform(
            Session session, Order.Perform<I, O> order) {
        return session.work.map(
                order.numbers().length,
                i -> order.step()
                        .run(
                                session.subdomain(order.numbers()[i]),
                                order.inputs().get(i),
                                Buffers.FRESH,
                                session.work));
    }

    private synchronized void reserve(Session session, long bytes) {
        if (claimedBytes() + bytes > capacity) {
            throw outOfRoom(session.bytes.get() + bytes > capacity, "a worker has too little memory");
        }
        session.bytes.addAndGet(bytes);
    }

    private void release(String id) {
        Session session = sessions.remove(id);
        if (session != null) {
            session.released = true;
            LOG.info("session=" + id + " released subdomains=" + session.subdomains.size());
            session.subdomains.clear();
            // Collecting now, while idle, spares the next solve the copying of its factors.
            if (sessions.isEmpty() && session.bytes.get() > capacity / 20) {
                System.gc();
            }
        }
    }

    @Override
    public void close() {
        List.copyOf(sessions.keySet()).forEach(this::release);
        Ignition.stop(ignite.name(), true);
        orders.shutdown();
        helpers.close();
    }
}
