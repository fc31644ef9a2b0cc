package org.steklov.service;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.service.Ledger.Account;
import org.steklov.solver.host.Memory;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.placement.Placement.Offer;

/**
 * Shares memory and running places among solves. These things always hold.
 *
 * <ul>
 *   <li>Large solves start in the order in which they came. Small ones have their own lane, and pass only those that
 *       find no memory.
 *   <li>No large solve touches the {@link Ledger}'s reserve, and jobs, but for tiny ones, leave half of it to calls.
 *   <li>Each token can have one tiny solve, one tiny job and one tiny check running, whatever memory the others hold.
 *   <li>Nothing is held while waiting, so no two solves can wait for each other.
 * </ul>
 */
final class Admission {
    /** A small solve gives up its place after this long and runs on, so that long ones do not hold up quick ones. */
    private static final Duration SMALL_TURN = Duration.ofMillis(500);

    /** How long a check waits for memory, which is long enough for other checks to end. */
    private static final Duration CHECK_PATIENCE = Duration.ofMillis(400);

    /** A claim of up to this is tiny. Half of it is the allowance that every estimate includes. */
    private static final long TINY_BYTES = 8_000_000;

    private static final Offer NO_WORKERS = new Offer(0, 0, true);

    /** What a claim is for. */
    enum Purpose {
        SOLVE,
        /** A job needs no place, having one among the jobs, and waits however long the queue is. */
        JOB,
        /** A check is brief, so it needs no place and passes the queue. */
        CHECK
    }

    private enum Obstacle {
        NONE,
        QUEUE,
        PLACE,
        MEMORY,
        WORKERS_MEMORY
    }

    private final class Lane {
        final int places;
        final Duration turn;
        final Deque<Ticket> waiting = new ArrayDeque<>();
        /** Each running ticket, with the time at which it started. */
        final Map<Ticket, Long> running = new HashMap<>();

        Lane(int places, Duration turn) {
            this.places = places;
            this.turn = turn;
        }

        boolean isSmall() {
            return equals(small);
        }

        boolean hasPlace() {
            long now = System.nanoTime();
            return running.entrySet().stream()
                            .filter(run ->
                                    run.getKey().purpose == Purpose.SOLVE && now - run.getValue() < turn.toNanos())
                            .count()
                    < places;
        }
    }

    private final Settings settings;
    private final @Nullable Placement cluster;
    private final LongConsumer makeRoom;
    private final Ledger here = new Ledger();
    private final Ledger onWorkers = new Ledger();
    private final Lane small;
    private final Lane large;

    /** {@code makeRoom} is told how much memory is left for the cache. */
    Admission(Settings settings, @Nullable Placement cluster, LongConsumer makeRoom) {
        this.settings = settings;
        this.cluster = cluster;
        this.makeRoom = makeRoom;
        small = new Lane(Math.max(4, 2 * settings.threads()), SMALL_TURN);
        large = new Lane(Math.max(2, settings.threads()), Settings.UNLIMITED);
    }

    static SteklovException busy() {
        return new SteklovException(Kind.BUSY, "the server is busy and its queue is full; try again later");
    }

    long capacity() {
        return settings.memoryBytes();
    }

    Offer workers() {
        return cluster == null ? NO_WORKERS : cluster.offer();
    }

    int places(boolean forSmall) {
        return (forSmall ? small : large).places;
    }

    /** The most requests that could be running or waiting. */
    int mostRequests() {
        return small.places + large.places + 2 * settings.queue();
    }

    synchronized long claimedBytes() {
        return here.claimed();
    }

    synchronized int running() {
        return small.running.size() + large.running.size();
    }

    synchronized int waiting() {
        return small.waiting.size() + large.waiting.size();
    }

    boolean isSmall(Need need) {
        return Ledger.isSmall(need.here(), capacity())
                && (need.onWorkers() == 0
                        || Ledger.isSmall(need.onWorkers(), workers().bytes()));
    }

    /** What a need would lack even if nothing else were running. */
    Optional<Shortage> lack(Need need) {
        if (need.here() > capacity()) {
            return Optional.of(new Shortage(
                    "a server with " + Text.bytes((double) need.here()) + " of memory; this one has "
                            + Text.bytes((double) capacity()),
                    Memory.exceeded(need.here(), capacity())));
        }
        Offer offer = need.onWorkers() == 0 ? NO_WORKERS : workers();
        return need.onWorkers() > offer.bytes() ? Optional.of(offer.tooSmallFor(need.onWorkers())) : Optional.empty();
    }

    /** Whether a large solve waits only for the memory of small ones and checks, a stream of which would keep it out. */
    private boolean largeSolveIsStarved() {
        return !large.waiting.isEmpty()
                && large.running.keySet().stream().allMatch(other -> other.purpose == Purpose.CHECK);
    }

    Ticket ticket(Purpose purpose, String owner, Stop stop) {
        return new Ticket(purpose, owner, stop);
    }

    /** One piece of work's memory and place. For that work's own thread. */
    final class Ticket implements AutoCloseable {
        private final Purpose purpose;
        private final String owner;
        private final Stop stop;
        private final List<Runnable> refunds = new ArrayList<>();
        private Lane lane = small;
        private Need wanted = Need.NOTHING;
        private Need held = Need.NOTHING;

        private Ticket(Purpose purpose, String owner, Stop stop) {
            this.purpose = purpose;
            this.owner = owner;
            this.stop = stop;
        }

        /** Exchanges what it holds for a need, and tells {@code waiting} of each obstacle on the way. */
        void enter(Need need, Consumer<String> waiting) {
            requirePossible(need);
            long since = System.nanoTime();
            Obstacle obstacle = join(need);
            try {
                while (obstacle != Obstacle.NONE) {
                    // Outside the lock, since the listener takes locks of its own.
                    waiting.accept(describe(obstacle));
                    obstacle = awaitChange(obstacle, since);
                }
            } finally {
                leaveQueue();
            }
        }

        private void requirePossible(Need need) {
            // Without any worker, a call is left to the cluster, which gives them a while to come back.
            boolean leftToCluster =
                    purpose != Purpose.JOB && need.onWorkers() > 0 && workers().workers() == 0;
            Optional<Shortage> lack = lack(leftToCluster ? new Need(need.here(), 0) : need);
            if (lack.isPresent()) {
                throw purpose == Purpose.JOB ? lack.get() : lack.get().failure();
            }
        }

        private Obstacle join(Need need) {
            Lane next = isSmall(need) ? small : large;
            synchronized (Admission.this) {
                boolean hadTurn = next.running.containsKey(this);
                close();
                lane = next;
                wanted = need;
                boolean queues = purpose != Purpose.CHECK;
                if (queues && hadTurn) {
                    lane.waiting.addFirst(this);
                } else if (queues) {
                    lane.waiting.addLast(this);
                }
                Obstacle obstacle = tryEnter();
                if (obstacle != Obstacle.NONE && purpose == Purpose.SOLVE && !hadTurn && isQueueOverfull()) {
                    leaveQueue();
                    throw busy();
                }
                return obstacle;
            }
        }

        /** Each token may have one solve waiting, however many the others have. */
        private boolean isQueueOverfull() {
            var solves = lane.waiting.stream()
                    .filter(other -> other.purpose == Purpose.SOLVE)
                    .toList();
            long own =
                    solves.stream().filter(other -> other.owner.equals(owner)).count();
            return solves.size() > settings.queue() && own > Math.min(1, settings.queue());
        }

        private Obstacle awaitChange(Obstacle present, long since) {
            synchronized (Admission.this) {
                Obstacle obstacle = tryEnter();
                while (obstacle == present) {
                    if (purpose == Purpose.CHECK && System.nanoTime() - since > CHECK_PATIENCE.toNanos()) {
                        throw new Shortage(
                                describe(obstacle),
                                new SteklovException(
                                        Kind.BUSY,
                                        "running solves leave no room to read this mesh; try again later, or check it without a server"));
                    }
                    stop.pause(Admission.this);
                    requirePossible(wanted);
                    obstacle = tryEnter();
                }
                return obstacle;
            }
        }

        private Obstacle tryEnter() {
            if (purpose != Purpose.CHECK && !isNext()) {
                return Obstacle.QUEUE;
            }
            if (purpose == Purpose.SOLVE && !lane.hasPlace()) {
                return Obstacle.PLACE;
            }
            Optional<Account> local = roomHere();
            if (local.isEmpty()) {
                return Obstacle.MEMORY;
            }
            Optional<Account> remote = roomOnWorkers();
            if (remote.isEmpty()) {
                return Obstacle.WORKERS_MEMORY;
            }
            leaveQueue();
            lane.running.put(this, System.nanoTime());
            refunds.add(here.book(local.get(), wanted.here()));
            refunds.add(onWorkers.book(remote.get(), wanted.onWorkers()));
            hold(wanted);
            return Obstacle.NONE;
        }

        private boolean isNext() {
            return lane.waiting.stream()
                    .takeWhile(other -> !other.equals(this))
                    .allMatch(earlier -> lane.isSmall() && earlier.lacksMemory());
        }

        private boolean lacksMemory() {
            return roomHere().isEmpty() || roomOnWorkers().isEmpty();
        }

        private Optional<Account> roomHere() {
            return roomIn(here, wanted.here(), capacity());
        }

        private Optional<Account> roomOnWorkers() {
            long offered = wanted.onWorkers() == 0 ? 0 : workers().bytes();
            // Where nothing is offered, the cluster itself waits for a worker.
            return offered == 0 ? Optional.of(outsideReserve()) : roomIn(onWorkers, wanted.onWorkers(), offered);
        }

        private Optional<Account> roomIn(Ledger ledger, long bytes, long capacity) {
            if (isTokensOwn(wanted.here()) || fitsInReserve(ledger, bytes, capacity)) {
                return Optional.of(Account.RESERVE);
            }
            boolean givesWay = lane.isSmall() || purpose == Purpose.CHECK;
            boolean fits = givesWay
                    ? !largeSolveIsStarved() && ledger.fits(bytes, capacity)
                    : ledger.fitsLarge(bytes, capacity);
            return fits ? Optional.of(outsideReserve()) : Optional.empty();
        }

        private Account outsideReserve() {
            return lane.isSmall() ? Account.SMALL : Account.LARGE;
        }

        private boolean fitsInReserve(Ledger ledger, long bytes, long capacity) {
            if (!lane.isSmall()) {
                return false;
            }
            return purpose == Purpose.JOB
                    ? ledger.fitsInHalfTheReserve(bytes, capacity)
                    : ledger.fitsInReserve(bytes, capacity);
        }

        /** Whether a claim of so many bytes in all would be its token's one tiny claim for this purpose. */
        private boolean isTokensOwn(long total) {
            return lane.isSmall()
                    && total <= TINY_BYTES
                    && small.running.keySet().stream()
                            .filter(other -> !other.equals(this) && other.held.here() <= TINY_BYTES)
                            .noneMatch(other -> other.owner.equals(owner) && other.purpose == purpose);
        }

        private String describe(Obstacle obstacle) {
            return switch (obstacle) {
                case NONE -> "";
                case QUEUE -> "the solves before it in the queue";
                case PLACE -> "one of the " + lane.places + " places for solves of its size";
                case MEMORY -> Text.bytes((double) wanted.here()) + " of memory, which other solves hold";
                case WORKERS_MEMORY ->
                    Text.bytes((double) wanted.onWorkers()) + " of the workers' memory, which other solves hold";
            };
        }

        private void leaveQueue() {
            synchronized (Admission.this) {
                if (lane.waiting.remove(this)) {
                    Admission.this.notifyAll();
                }
            }
        }

        /** Takes more of this process's memory, if there is room now. */
        boolean tryAdd(long bytes) {
            return tryAdd(here, bytes, capacity(), new Need(held.here() + bytes, held.onWorkers()));
        }

        /** Likewise of the workers'. */
        boolean tryAddOnWorkers(long bytes) {
            return tryAdd(onWorkers, bytes, workers().bytes(), new Need(held.here(), held.onWorkers() + bytes));
        }

        private boolean tryAdd(Ledger ledger, long bytes, long capacity, Need total) {
            synchronized (Admission.this) {
                boolean reserved = isTokensOwn(Math.max(total.here(), total.onWorkers()))
                        || fitsInReserve(ledger, bytes, capacity);
                if (!reserved && !ledger.fits(bytes, capacity)) {
                    return false;
                }
                refunds.add(ledger.book(reserved ? Account.RESERVE : outsideReserve(), bytes));
                hold(total);
                return true;
            }
        }

        Need held() {
            return held;
        }

        private void hold(Need all) {
            held = all;
            makeRoom.accept(capacity() - here.claimed());
        }

        @Override
        public void close() {
            synchronized (Admission.this) {
                if (lane.running.remove(this) != null) {
                    refunds.forEach(Runnable::run);
                    refunds.clear();
                    hold(Need.NOTHING);
                    Admission.this.notifyAll();
                }
            }
        }
    }
}
