package org.steklov.cluster;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.placement.Soloist;
import org.steklov.solver.team.Litter;
import org.steklov.solver.team.Lost;
import org.steklov.solver.team.Post;
import org.steklov.solver.team.RemoteTeam;

/** A server's seat in a cluster: it holds no subdomains itself, and forms a team for each solve from the workers that are there. */
public final class Coordinator implements Placement {
    /** Beside what they offer, the workers can bear this share of it in vectors that no solve uses any more. */
    private static final double GARBAGE = 0.1;

    private static final Duration RETRY_PAUSE = Duration.ofMillis(200);

    private final Ignite ignite;
    private final Channel channel;
    private final int listed;
    private final boolean always;

    /** How long to go on trying to form a team. */
    private final Duration patience;

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "cluster-link");
        thread.setDaemon(true);
        return thread;
    });

    /** By the number of their team. */
    private final Map<Long, Crew> crews = new ConcurrentHashMap<>();

    private volatile long lastOffered;
    private final Litter litter = new Litter(() -> (long) (GARBAGE * (double) lastOffered));

    /** Joins the cluster until it is closed, waiting for its first worker if need be. */
    public static Placement join(Membership membership, boolean always) {
        return new Coordinator(membership, always);
    }

    Coordinator(Membership membership, boolean always) {
        ignite = membership.join(Map.of(), cause -> {});
        listed = Set.copyOf(membership.workers()).size();
        this.always = always;
        patience = membership.failureTimeout().multipliedBy(4);
        channel = new Channel(
                ignite,
                packet -> withCrew(Post.teamOf(packet), crew -> crew.post().deliver(packet)),
                alarm -> withCrew(alarm.team(), crew -> crew.hear(alarm)));
        channel.onDeparture(node -> crews.values().forEach(crew -> crew.noteDeparture(node)));
    }

    /** What comes for a team that has ended is dropped. */
    private void withCrew(long team, Consumer<Crew> action) {
        Optional.ofNullable(crews.get(team)).ifPresent(action);
    }

    @Override
    public boolean isAlwaysUsed() {
        return always;
    }

    @Override
    public Offer offer() {
        return offerOf(workers());
    }

    private Offer offerOf(List<ClusterNode> workers) {
        return new Offer(
                workers.size(),
                workers.stream().mapToLong(Coordinator::capacity).sum(),
                workers.size() >= listed);
    }

    private static long capacity(ClusterNode worker) {
        return worker.<Long>attribute(Worker.CAPACITY);
    }

    /** The workers now, oldest first; none while the connection is being made again. */
    private List<ClusterNode> workers() {
        try {
            return ignite.cluster().forServers().nodes().stream()
                    .filter(node -> node.attribute(Worker.CAPACITY) != null)
                    .sorted(Comparator.comparingLong(ClusterNode::order))
                    .toList();
        } catch (IgniteException | IllegalStateException e) {
            return List.of();
        }
    }

    @Override
    public Optional<Soloist> soloist() {
        return Optional.of((problem, bytes, caller) -> {
            try (RemoteTeam team = recruit(1, bytes, caller.cancellation())) {
                return Commission.of(problem, caller, (long) team.strengths()[0])
                        .giveTo(team, caller);
            }
        });
    }

    @Override
    public RemoteTeam recruit(int most, long bytes, Cancellation cancellation) {
        long giveUp = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return tryToRecruit(most, bytes, cancellation);
            } catch (Lost lost) {
                if (System.nanoTime() - giveUp > 0) {
                    throw lost.asShortage();
                }
                cancellation.check();
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }

    private RemoteTeam tryToRecruit(int most, long bytes, Cancellation cancellation) {
        List<ClusterNode> workers = workers();
        if (workers.isEmpty()) {
            throw new Lost("none is connected");
        }
        workers.forEach(Coordinator::requireSameBuild);
        Offer offer = offerOf(workers);
        if (bytes > offer.bytes()) {
            throw offer.tooSmallFor(bytes);
        }
        lastOffered = offer.bytes();
        List<ClusterNode> chosen = choose(workers, most, bytes);
        double[] capacities = chosen.stream().mapToDouble(Coordinator::capacity).toArray();
        double share = (double) bytes / Arrays.stream(capacities).sum();
        long number = ThreadLocalRandom.current().nextLong();
        List<Link> links = chosen.stream()
                .map(worker -> new Link(ignite, worker, number, (long) (share * (double) capacity(worker))))
                .toList();
        Crew crew = new Crew(number, links, localId(), channel, !offer.complete(), cancellation);
        crews.put(number, crew);
        try {
            crew.open(threads);
        } catch (RuntimeException e) {
            disband(number, crew);
            throw e;
        }
        return new RemoteTeam(crew.post(), capacities, litter, team -> {
            try {
                crew.report(team);
            } finally {
                disband(number, crew);
            }
        });
    }

    /** A problem has {@code most} parts, and each member gets one. So a worker that could not hold one is left out, if the others suffice. */
    private List<ClusterNode> choose(List<ClusterNode> workers, int most, long bytes) {
        List<ClusterNode> large = workers.stream()
                .filter(worker -> capacity(worker) >= bytes / most)
                .toList();
        List<ClusterNode> able = offerOf(large).bytes() >= bytes ? large : workers;
        return able.size() <= most ? able : roomiest(able, most);
    }

    private UUID localId() {
        try {
            return ignite.cluster().localNode().id();
        } catch (IgniteException | IllegalStateException e) {
            throw new Lost(String.valueOf(e.getMessage()));
        }
    }

    private static void requireSameBuild(ClusterNode worker) {
        if (!Long.valueOf(Build.FINGERPRINT).equals(worker.attribute(Build.ATTRIBUTE))) {
            String fault = "the worker at " + String.join(", ", worker.addresses()) + " runs another build of Steklov";
            throw new Shortage(
                    "workers of this build; " + fault,
                    new SteklovException(SteklovException.Kind.UNAVAILABLE, fault + "; all members must run the same"));
        }
    }

    /** Those with the most memory that no solve has claimed. */
    private List<ClusterNode> roomiest(List<ClusterNode> workers, int count) {
        Map<ClusterNode, Long> free = workers.stream()
                .collect(Collectors.toMap(
                        worker -> worker,
                        worker -> capacity(worker)
                                - crews.values().stream()
                                        .mapToLong(crew -> crew.loadOn(worker.id()))
                                        .sum()));
        return workers.stream()
                .sorted(Comparator.<ClusterNode, Long>comparing(free::get).reversed())
                .limit(count)
                .toList();
    }

    private void disband(long number, Crew crew) {
        crews.remove(number);
        crew.release(threads);
    }

    @Override
    public void close() {
        crews.values()
                .forEach(crew -> crew.post()
                        .fail(new SteklovException(SteklovException.Kind.UNAVAILABLE, "the server is stopping")));
        Ignition.stop(ignite.name(), true);
    }
}
