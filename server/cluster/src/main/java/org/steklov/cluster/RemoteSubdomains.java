package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.apache.ignite.cluster.ClusterNode;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.placement.CentralDomain;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.step.ApplySchur;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/**
 * Subdomains on workers. Each step is sent to all of them at once, in batches of bounded size; an iteration's is one
 * message a worker. The subdomains of a worker that is lost are rebuilt on the others, to the same bits.
 */
final class RemoteSubdomains implements Subdomains {
    private static final Logger LOG = Logger.getLogger(RemoteSubdomains.class.getName());
    private static final long BATCH_NUMBERS = 1 << 18;
    private static final long POLL_MILLIS = 50;

    private final Coordinator coordinator;
    private final List<Patch> patches;
    private final long bytes;
    private final double bytesPerNode;
    private final Journal journal = new Journal();
    private final Map<Link, BitSet> shares = new LinkedHashMap<>();
    /** The subdomains that are on no worker, or not yet up to date on theirs. */
    private final BitSet stale = new BitSet();

    private List<Conditions> conditions = List.of();
    /** Whether any subdomain was placed while a listed worker was away. */
    private boolean crowded;

    private long iterations;
    private long iterationNanos;
    private long iterationBytes;

    RemoteSubdomains(Coordinator coordinator, List<Patch> patches, long bytes) {
        this.coordinator = coordinator;
        this.patches = patches;
        this.bytes = bytes;
        bytesPerNode =
                (double) bytes / patches.stream().mapToDouble(Patch::nodeCount).sum();
        stale.set(0, patches.size());
    }

    @Override
    public void define(List<Conditions> given, Work work) {
        if (!conditions.isEmpty()) {
            throw new IllegalStateException("subdomains on a cluster serve one problem");
        }
        conditions = given;
    }

    @Override
    public <I extends Serializable, O extends Serializable> void perform(
            Step<I, O> step, Inputs<I> inputs, ObjIntConsumer<O> outputs, Work work) {
        ObjIntConsumer<I> record = journal.begin(step, patches.size());
        Set<Integer> done = ConcurrentHashMap.newKeySet();
        long started = System.nanoTime();
        long trafficBefore = traffic();
        for (long giveUp = 0; done.size() < patches.size(); ) {
            try {
                rebuild(work.cancellation());
                onEachWorker(work.cancellation(), (link, share) -> {
                    int[] waiting = share.stream()
                            .filter(number -> !done.contains(number))
                            .toArray();
                    for (int[] batch : batches(waiting, step)) {
                        List<I> given = Arrays.stream(batch)
                                .mapToObj(number -> inputs.of(number, Buffers.FRESH))
                                .toList();
                        List<O> answered = link.perform(new Order.Perform<>(batch, step, given));
                        for (int i = 0; i < batch.length; i++) {
                            outputs.accept(answered.get(i), batch[i]);
                            record.accept(given.get(i), batch[i]);
                            done.add(batch[i]);
                        }
                    }
                });
            } catch (Link.Lost lost) {
                giveUp =
                        giveUp == 0 ? System.nanoTime() + coordinator.patience().toNanos() : giveUp;
                if (System.nanoTime() - giveUp > 0) {
                    throw new Shortage(
                            "workers that answer",
                            new SteklovException(
                                    Kind.UNAVAILABLE, "the cluster has no workers that answer: " + lost.getMessage()));
                }
                work.cancellation().check();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(4 * POLL_MILLIS));
            }
        }
        journal.compact();
        if (step instanceof ApplySchur) {
            iterations++;
            iterationNanos += System.nanoTime() - started;
            iterationBytes += traffic() - trafficBefore;
        }
    }

    @Override
    public <I extends Serializable, O extends Serializable> List<O> collect(
            Step<I, O> step, Inputs<I> inputs, Work work) {
        AtomicReferenceArray<O> outputs = new AtomicReferenceArray<>(patches.size());
        perform(step, inputs, (output, number) -> outputs.set(number, output), work);
        return IntStream.range(0, patches.size()).mapToObj(outputs::get).toList();
    }

    private long traffic() {
        return shares.keySet().stream().mapToLong(Link::traffic).sum();
    }

    private List<int[]> batches(int[] numbers, Step<?, ?> step) {
        return batches(
                numbers,
                number ->
                        step.volume(patches.get(number), conditions.get(number).layout()));
    }

    private static List<int[]> batches(int[] numbers, IntToLongFunction volume) {
        List<int[]> batches = new ArrayList<>();
        long filled = 0;
        for (int from = 0, i = 0; i < numbers.length; i++) {
            filled += volume.applyAsLong(numbers[i]);
            if (filled >= BATCH_NUMBERS || i == numbers.length - 1) {
                batches.add(Arrays.copyOfRange(numbers, from, i + 1));
                from = i + 1;
                filled = 0;
            }
        }
        return batches;
    }

    /** Runs a task for every worker at once, and waits for all. A worker that is lost meanwhile gives up its share. */
    private void onEachWorker(Cancellation cancellation, BiConsumer<Link, BitSet> task) {
        Map<Link, Future<?>> running = new LinkedHashMap<>();
        shares.forEach((link, share) ->
                running.put(link, coordinator.threads().submit(() -> task.accept(link, share))));
        Link.Lost loss = null;
        for (Map.Entry<Link, Future<?>> one : running.entrySet()) {
            Throwable failure = await(one.getValue(), cancellation);
            if (failure instanceof Link.Lost lost) {
                BitSet share = requireNonNull(shares.remove(one.getKey()));
                LOG.warning("a worker was lost; its " + share.cardinality() + " subdomains are placed again ("
                        + lost.getMessage() + ")");
                stale.or(share);
                coordinator.abandon(one.getKey());
                loss = lost;
            } else if (failure instanceof SteklovException refusal && mayPass(refusal)) {
                throw new Shortage("the workers: " + refusal.getMessage(), refusal);
            } else if (failure instanceof Error error) {
                throw error;
            } else if (failure != null) {
                throw (RuntimeException) failure;
            }
        }
        if (loss != null) {
            throw loss;
        }
    }

    /** A worker's memory may be freed, its version upgraded, or its load shared with one that was away. */
    private boolean mayPass(SteklovException refusal) {
        return refusal.kind() == Kind.BUSY
                || refusal.kind() == Kind.UNAVAILABLE
                || (refusal.kind() == Kind.OVER_LIMIT && crowded);
    }

    private static @Nullable Throwable await(Future<?> future, Cancellation cancellation) {
        while (true) {
            try {
                future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                return null;
            } catch (TimeoutException e) {
                cancellation.check();
            } catch (ExecutionException e) {
                return e.getCause();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new SteklovException(Kind.UNAVAILABLE, "the server is stopping");
            }
        }
    }

    /** Places the stale subdomains, and repeats the journal on them. */
    private void rebuild(Cancellation cancellation) {
        if (stale.isEmpty()) {
            return;
        }
        BitSet moving = (BitSet) stale.clone();
        assign(moving);
        stale.clear();
        onEachWorker(cancellation, (link, share) -> {
            int[] numbers = share.stream().filter(moving::get).toArray();
            for (int[] batch : batches(numbers, number -> patches.get(number).cells().length / 2)) {
                link.send(new Order.Load(
                        batch, Arrays.stream(batch).mapToObj(patches::get).toList(), bytesOf(Arrays.stream(batch))));
                link.send(new Order.Define(
                        batch, Arrays.stream(batch).mapToObj(conditions::get).toList()));
            }
            for (Journal.Entry<?, ?> entry : journal.entries()) {
                int[] behind = Arrays.stream(numbers).filter(entry::isTakenBy).toArray();
                batches(behind, entry.step()).forEach(batch -> link.send(entry.repeatFor(batch)));
            }
        });
    }

    private long bytesOf(IntStream numbers) {
        return (long) (bytesPerNode
                * numbers.mapToDouble(number -> patches.get(number).nodeCount()).sum());
    }

    /** Gives each subdomain to the worker that it leaves least full, which makes the shares follow the capacities. */
    private void assign(BitSet moving) {
        List<ClusterNode> workers = coordinator.workers();
        Placement.Offer offer = coordinator.offerOf(workers);
        if (workers.isEmpty()) {
            throw new Link.Lost("none is connected");
        }
        if (bytes > offer.bytes()) {
            throw offer.tooSmallFor(bytes);
        }
        crowded |= !offer.complete();
        for (ClusterNode worker : workers) {
            if (shares.keySet().stream().noneMatch(link -> link.worker().id().equals(worker.id()))) {
                shares.put(coordinator.link(worker), new BitSet());
            }
        }
        moving.stream().forEach(number -> {
            Link emptiest = coordinator.assign(shares.keySet(), bytesOf(IntStream.of(number)));
            requireNonNull(shares.get(emptiest)).set(number);
        });
    }

    @Override
    public Domain domain(Unknowns unknowns, Work work) {
        return new CentralDomain(unknowns, this, work);
    }

    @Override
    public int workers() {
        return (int) shares.values().stream().filter(share -> !share.isEmpty()).count();
    }

    @Override
    public void close() {
        if (iterations > 0) {
            LOG.info(Text.format(
                    "workers=%d traffic_bytes=%d iterations=%d bytes_per_iteration=%d seconds_per_iteration=%.4f",
                    workers(),
                    traffic(),
                    iterations,
                    iterationBytes / iterations,
                    (double) iterationNanos * 1e-9 / (double) iterations));
        }
        coordinator.release(shares.keySet());
    }
}
