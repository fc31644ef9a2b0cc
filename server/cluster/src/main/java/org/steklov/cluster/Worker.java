package org.steklov.cluster;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.Ignite;
import org.apache.ignite.Ignition;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.FailureType;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.solver.Solver;
import org.steklov.solver.team.Follower;
import org.steklov.solver.team.Lost;
import org.steklov.solver.team.Post;
import org.steklov.solver.work.Helpers;
import org.steklov.solver.work.Work;
import org.steklov.util.Address;

/** A cluster member that holds subdomains, and works on them in its own ForkJoin pool. */
public final class Worker implements AutoCloseable {
    /** The node attribute that marks a worker, and gives the bytes that it offers for subdomains. */
    static final String CAPACITY = "steklov.capacity";

    private static final Logger LOG = Logger.getLogger(Worker.class.getName());

    /** A coordinator may place a tenth more than it is offered, for small solves; the rest is for uneven shares. */
    private static final double OFFERED_SHARE = 0.9;

    /** What Ignite holds of the heap while it is idle. */
    private static final long IGNITE_BYTES = 20_000_000;

    /** A session that claimed over this share of the capacity leaves garbage that is worth a collection. */
    private static final double WORTH_COLLECTING = 0.05;

    /** This worker's part in one team. {@code nodes} are its members, and then its leader. */
    private record Session(long team, List<UUID> nodes, long bytes, Post post) {
        UUID coordinator() {
            return nodes.get(nodes.size() - 1);
        }
    }

    private final Helpers helpers;
    private final Address address;
    private final long capacity;
    private final Map<Long, Session> sessions = new ConcurrentHashMap<>();
    private final CountDownLatch left = new CountDownLatch(1);
    private final Ignite ignite;
    private final Channel channel;
    private volatile @Nullable FailureContext failure;

    /** Joins the cluster, with so many bytes for subdomains. */
    public Worker(Membership membership, int threads, long capacity) {
        helpers = new Helpers(threads);
        address = membership.bind();
        this.capacity = capacity;
        ignite = membership.join(
                Map.of(CAPACITY, (long) (OFFERED_SHARE * (double) capacity), Build.ATTRIBUTE, Build.FINGERPRINT),
                cause -> failure = cause);
        channel = new Channel(ignite, this::deliver, alarm -> {});
        channel.onDeparture(gone -> sessions.values().stream()
                .filter(session -> session.coordinator().equals(gone))
                .forEach(session -> release(session.team())));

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

    /** A node is in the cluster, and may get an errand, a moment before its worker is ready. */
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
        return sessions.values().stream().mapToLong(Session::bytes).sum();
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

    /** What comes for a session that has ended is dropped. */
    private void deliver(byte[] packet) {
        Session session = sessions.get(Post.teamOf(packet));
        if (session != null) {
            session.post().deliver(packet);
        }
    }

    /** Joins a team, on a thread of its own. */
    synchronized void open(long team, List<UUID> nodes, long bytes) {
        if (claimedBytes() + bytes > capacity) {
            throw outOfRoom(bytes > capacity, "has too little memory");
        }
        int rank = nodes.indexOf(ignite.cluster().localNode().id());
        Post post = new Post(team, rank, nodes.size() - 1, channel.wireTo(nodes), Cancellation.NEVER);
        Session session = new Session(team, nodes, bytes, post);
        sessions.put(team, session);
        LOG.info("session=" + Long.toHexString(team) + " opened");
        Thread thread = new Thread(() -> serve(session), "session");
        thread.setDaemon(true);
        thread.start();
        if (ignite.cluster().node(session.coordinator()) == null) {
            release(team);
        }
    }

    private void serve(Session session) {
        RuntimeException ending = helpers.during(() -> follow(session));
        if (release(session.team())) {
            try {
                channel.raise(session.coordinator(), new Alarm(session.team(), ending));
            } catch (Lost lost) {
                LOG.log(Level.FINE, "the coordinator is gone too", lost);
            }
        }
        // Collecting now, while idle, spares the next solve the copying of its factors.
        if (sessions.isEmpty() && (double) session.bytes() > WORTH_COLLECTING * (double) capacity) {
            System.gc();
        }
    }

    /** Returns why it has stopped. */
    private RuntimeException follow(Session session) {
        try {
            new Follower(session.post(), new Work(helpers, session.post()::check)).serve();
            throw new AssertionError("only a failure ends a session");
        } catch (SteklovException | Lost e) {
            return e;
        } catch (OutOfMemoryError e) {
            return outOfRoom(sessions.size() <= 1, "ran out of memory");
        } catch (RuntimeException | Error e) {
            LOG.log(Level.SEVERE, "internal error", e);
            return new SteklovException(Kind.INTERNAL, "internal error on a worker: " + e);
        }
    }

    private SteklovException outOfRoom(boolean alone, String trouble) {
        String what = "the worker at " + address + " " + trouble;
        return alone
                ? new SteklovException(Kind.OVER_LIMIT, what + ": the problem is over the cluster's limit")
                : new SteklovException(Kind.BUSY, what + ", part of which other solves hold");
    }

    /** Ends a session and any work in it, and returns whether it was still open. */
    boolean release(long team) {
        Session session = sessions.remove(team);
        if (session != null) {
            session.post().fail(new Lost("the session has ended"));
            LOG.info("session=" + Long.toHexString(team) + " released");
        }
        return session != null;
    }

    @Override
    public void close() {
        Ignition.stop(ignite.name(), true);
        List.copyOf(sessions.keySet()).forEach(this::release);
        helpers.close();
    }
}
