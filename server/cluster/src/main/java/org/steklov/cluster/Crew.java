package org.steklov.cluster;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.team.Lost;
import org.steklov.solver.team.Post;
import org.steklov.solver.team.RemoteTeam;

/** The workers of one attempt at a solve, as their coordinator sees them. */
final class Crew {
    private static final Logger LOG = Logger.getLogger(Crew.class.getName());
    private static final long POLL_MILLIS = 50;

    /** The next solve should find the workers' memory free, but one that is frozen must not hold this one up. */
    private static final long RELEASE_MILLIS = 1000;

    private final List<Link> links;

    /** The workers by rank, and then the coordinator. */
    private final List<UUID> nodes;

    /** Whether it was formed while a listed worker was away. */
    private final boolean crowded;

    private final Post post;
    private final Cancellation cancellation;

    Crew(long team, List<Link> links, UUID coordinator, Channel channel, boolean crowded, Cancellation cancellation) {
        this.links = links;
        this.crowded = crowded;
        this.cancellation = cancellation;
        nodes = Stream.concat(links.stream().map(Link::worker), Stream.of(coordinator))
                .toList();
        post = new Post(team, links.size(), links.size(), channel.wireTo(nodes), cancellation);
    }

    Post post() {
        return post;
    }

    /** The bytes that it has claimed on a worker. */
    long loadOn(UUID worker) {
        return links.stream()
                .filter(link -> link.worker().equals(worker))
                .mapToLong(Link::bytes)
                .sum();
    }

    /** No worker may get an order before all can take one another's packets. */
    void open(Executor threads) {
        CountDownLatch opened = onEach(threads, link -> {
            try {
                link.open(nodes).ifPresent(this::hear);
            } catch (Lost lost) {
                post.fail(lost);
            }
        });
        while (!await(opened, POLL_MILLIS)) {
            post.check();
            cancellation.check();
        }
        post.check();
    }

    void hear(Alarm alarm) {
        post.fail(alarm.asFailure(crowded));
    }

    void noteDeparture(UUID node) {
        if (nodes.contains(node)) {
            post.fail(new Lost("it has left the cluster, or has been taken for dead"));
        }
    }

    /** Logs how the solve has gone on the workers. */
    void report(RemoteTeam team) {
        try {
            RemoteTeam.Traffic traffic = team.traffic();
            LOG.info(Text.format(
                    "workers=%d mesh_and_field_bytes=%d coordinator_bytes=%d worker_bytes=%d questions=%d exchanges=%d",
                    links.size(),
                    traffic.meshAndFields(),
                    traffic.ofLeader(),
                    traffic.amongMembers(),
                    traffic.questions(),
                    traffic.waits()));
        } catch (Lost lost) {
            LOG.warning("a worker was lost, or this server was cut off from it (" + lost.getMessage() + ")");
        } catch (SteklovException | Shortage ended) {
            LOG.log(Level.FINE, "the solve has failed, and says why itself", ended);
        }
    }

    void release(Executor threads) {
        await(onEach(threads, Link::release), RELEASE_MILLIS);
    }

    private CountDownLatch onEach(Executor threads, Consumer<Link> action) {
        CountDownLatch done = new CountDownLatch(links.size());
        for (Link link : links) {
            threads.execute(() -> {
                try {
                    action.accept(link);
                } finally {
                    done.countDown();
                }
            });
        }
        return done;
    }

    private boolean await(CountDownLatch latch, long millis) {
        try {
            return latch.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            post.fail(new SteklovException(Kind.UNAVAILABLE, "the server is stopping"));
            return true;
        }
    }
}
