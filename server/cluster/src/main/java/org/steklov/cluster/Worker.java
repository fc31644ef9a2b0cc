package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.Ignite;
import org.apache.ignite.Ignition;
import org.apache.ignite.events.DiscoveryEvent;
import org.apache.ignite.events.EventType;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Scratch;
import org.steklov.solver.work.Work;

/** A cluster member that holds subdomains, and works on them in its own ForkJoin pool. */
public final class Worker implements AutoCloseable {
    /** The node attribute that marks a worker, and gives the bytes that it has for subdomains. */
    static final String CAPACITY = "steklov.capacity";

    private static final Logger LOG = Logger.getLogger(Worker.class.getName());
    private static final Scratch IN = new Scratch();
    private static final Scratch OUT = new Scratch();

    private final class Session implements Cancellation {
        final UUID coordinator;
        final Map<Integer, Subdomain> subdomains = new ConcurrentHashMap<>();
        final Work work = new Work(pool, this);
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

    private final @Nullable ForkJoinPool pool;
    private final long capacity;
    private final Map<String, Session> sessions = new ConcurrentHashMap<>();
    private final CountDownLatch left = new CountDownLatch(1);
    private final Ignite ignite;

    /** Joins the cluster, with so many bytes for subdomains. */
    public Worker(Membership membership, int threads, long capacity) {
        pool = Work.helpersFor(threads);
        this.capacity = capacity;
        ignite = membership.join(Map.of(CAPACITY, capacity));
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
        ignite.cluster().nodeLocalMap().put(CAPACITY, this);
    }

    static Worker at(Ignite node) {
        return (Worker) requireNonNull(node.cluster().nodeLocalMap().get(CAPACITY), "the worker is still starting");
    }

    /** How many solves have subdomains here. */
    public int sessions() {
        return sessions.size();
    }

    /** Returns when this member is out of the cluster, as it is after it has been taken for dead. */
    public void awaitDeparture() throws InterruptedException {
        left.await();
    }

    Parcel handle(Parcel parcel) {
        try {
            return new Parcel("", null, obey(parcel.session(), (Order) requireNonNull(parcel.content()), parcel));
        } catch (SteklovException e) {
            return new Parcel("", new Parcel.Refusal(e.kind(), e.key(), String.valueOf(e.getMessage())), List.of());
        } catch (OutOfMemoryError e) {
            release(parcel.session());
            return new Parcel(
                    "",
                    new Parcel.Refusal(
                            Kind.OVER_LIMIT, "", "a worker ran out of memory: the problem is over the cluster's limit"),
                    List.of());
        } catch (RuntimeException e) {
            LOG.log(Level.SEVERE, "internal error", e);
            return new Parcel("", new Parcel.Refusal(Kind.INTERNAL, "", "internal error on a worker: " + e), List.of());
        }
    }

    private List<double[]> obey(String id, Order order, Parcel parcel) {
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
        } else if (order instanceof Order.Perform perform) {
            return perform(session, perform, parcel.runs());
        }
        return List.of();
    }

    private static List<double[]> perform(Session session, Order.Perform order, ObjIntConsumer<Buffer> inputs) {
        return session.work.map(order.numbers().length, i -> {
            Buffer in = IN.take();
            Buffer out = OUT.take();
            inputs.accept(in, i);
            order.step().run(session.subdomain(order.numbers()[i]), in, out, session.work);
            IN.release(in);
            OUT.release(out);
            return out.toArray();
        });
    }

    private synchronized void reserve(Session session, long bytes) {
        if (sessions.values().stream().mapToLong(other -> other.bytes.get()).sum() + bytes > capacity) {
            throw new SteklovException(Kind.BUSY, "the workers' memory is taken by other solves; try again later");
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
        if (pool != null) {
            pool.shutdown();
        }
    }
}
