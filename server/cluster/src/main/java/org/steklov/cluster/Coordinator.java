package org.steklov.cluster;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.steklov.solver.Placement;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.subdomain.Subdomains;

/** A server's seat in a cluster: it holds no subdomains itself, and places them on the workers that are there. */
public final class Coordinator implements Placement, AutoCloseable {
    private final Ignite ignite;
    private final boolean always;
    private final Duration patience;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "cluster-link");
        thread.setDaemon(true);
        return thread;
    });

    /** Joins the cluster until this process ends, waiting for its first worker if need be. */
    public static Placement join(Membership membership, boolean always) {
        return new Coordinator(membership, always);
    }

    Coordinator(Membership membership, boolean always) {
        ignite = membership.join(Map.of());
        this.always = always;
        patience = membership.failureTimeout().multipliedBy(4);
    }

    @Override
    public boolean isAlwaysUsed() {
        return always;
    }

    static long capacity(ClusterNode worker) {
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
