package org.steklov.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.placement.Subdomains;

/** A server's seat in a cluster: it holds no subdomains itself, and places them on the workers that are there. */
public final class Coordinator implements Placement {
    /**
     * A batch is 2 to 3 MB. At each end it is copied about ten times, between its runs of numbers, its parcel, Ignite's
     * two marshallers, which double their buffers, and the transport.
     */
    private static final long MESSAGE_BYTES_A_WORKER = 30_000_000;

    private static final long RELEASE_MILLIS = 1000;

    private final Ignite ignite;
    private final int listed;
    private final boolean always;
    private final Duration patience;
    private final ExecutorService threads = MessageThreads.pool("cluster-link");

    /** The bytes that each open link has been given. */
    private final Map<Link, Long> loads = new HashMap<>();

    /** Joins the cluster until it is closed, waiting for its first worker if need be. */
    public static Placement join(Membership membership, boolean always) {
        return new Coordinator(membership, always);
    }

    Coordinator(Membership membership, boolean always) {
        ignite = membership.join(Map.of(), cause -> {});
        listed = Set.copyOf(membership.workers()).size();
        this.always = always;
        patience = membership.failureTimeout().multipliedBy(4);
    }

    @Override
    public boolean isAlwaysUsed() {
        return always;
    }

    @Override
    public Offer offer() {
        return offerOf(workers());
    }

    Offer offerOf(List<ClusterNode> workers) {
        return new Offer(
                workers.size(),
                workers.stream().mapToLong(Coordinator::capacity).sum(),
                workers.size() >= listed);
    }

    /** Small subdomains fill no batch. */
    @Override
    public long messageBytes(long subdomainBytes) {
        return Math.min(
                subdomainBytes, MESSAGE_BYTES_A_WORKER * Math.max(1, workers().size()));
    }

    private static long capacity(ClusterNode worker) {
        return worker.<Long>attribute(Worker.CAPACITY);
    }

    /** The workers now, oldest first; none while the connection is being made again. */
    List<ClusterNode> workers() {
        try {
            return ignite.cluster().forServers().nodes().stream()
                    .filter(node -> node.attribute(Worker.CAPACITY) != null)
                    .sorted(Comparator.comparingLong(ClusterNode::order))
                    .toList();
        } catch (IgniteException | IllegalStateException e) {
            return List.of();
        }
    }

    /** How long to go on trying after a worker has failed. */
    Duration patience() {
        return patience;
    }

    ExecutorService threads() {
        return threads;
    }

    Link link(ClusterNode worker) {
        return new Link(ignite, worker);
    }

    /** Gives bytes to the link whose worker they leave least full, with all that other solves have there. */
    synchronized Link assign(Collection<Link> links, long bytes) {
        Link emptiest = Collections.min(
                links,
                Comparator.comparingDouble(
                        link -> (double) (loadOf(link.worker()) + bytes) / (double) capacity(link.worker())));
        loads.merge(emptiest, bytes, Long::sum);
        return emptiest;
    }

    private long loadOf(ClusterNode worker) {
        return loads.entrySet().stream()
                .filter(load -> load.getKey().worker().id().equals(worker.id()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /** Ends the session on a worker that is lost, in case it is still there. */
    void abandon(Link link) {
        forget(List.of(link));
        threads.execute(link::release);
    }

    /** Ends a solve's sessions, and waits a little, so that the next solve finds their memory free. */
    void release(Collection<Link> links) {
        forget(links);
        CountDownLatch released = new CountDownLatch(links.size());
        for (Link link : links) {
            threads.execute(() -> {
                link.release();
                released.countDown();
            });
        }
        try {
            released.await(RELEASE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void forget(Collection<Link> links) {
        links.forEach(loads::remove);
    }

    @Override
    public Subdomains place(List<Patch> patches, long bytes) {
        return new RemoteSubdomains(this, patches, bytes);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        Ignition.stop(ignite.name(), true);
    }
}
