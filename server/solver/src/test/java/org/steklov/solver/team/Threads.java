package org.steklov.solver.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.placement.Soloist;
import org.steklov.solver.work.Work;

/** Workers that are threads of this process. They share nothing with their leader but packets, as real ones do. */
public final class Threads implements Placement {
    private static final long AMPLE = 1L << 40;

    private final List<Double> strengths;
    private final AtomicLong packetsLeft = new AtomicLong(Long.MAX_VALUE);
    private final List<RemoteTeam.Traffic> traffic = new ArrayList<>();
    private long bearable = 1 << 27;
    private Optional<Soloist> soloist = Optional.empty();

    public Threads(double... strengths) {
        this.strengths =
                new CopyOnWriteArrayList<>(Arrays.stream(strengths).boxed().toList());
    }

    public static Threads even(int count) {
        return new Threads(DoubleStream.generate(() -> 1).limit(count).toArray());
    }

    /** The last worker dies when so many more packets have been sent. */
    public void loseOneAfter(long packets) {
        packetsLeft.set(packets);
    }

    public Threads bearing(long garbageBytes) {
        bearable = garbageBytes;
        return this;
    }

    public Threads with(Soloist one) {
        soloist = Optional.of(one);
        return this;
    }

    @Override
    public Optional<Soloist> soloist() {
        return soloist;
    }

    /** That of the last solve. */
    public RemoteTeam.Traffic traffic() {
        return traffic.get(traffic.size() - 1);
    }

    @Override
    public boolean isAlwaysUsed() {
        return true;
    }

    @Override
    public Offer offer() {
        return new Offer(strengths.size(), AMPLE, true);
    }

    public Team recruit() {
        return recruit(Integer.MAX_VALUE, 0, Cancellation.NEVER);
    }

    @Override
    public Team recruit(int most, long bytes, Cancellation cancellation) {
        int size = Math.min(most, strengths.size());
        List<Post> posts = new ArrayList<>();
        Post.Wire wire = (to, packet) -> {
            if (packetsLeft.decrementAndGet() == 0) {
                strengths.remove(strengths.size() - 1);
                posts.get(size).fail(new Lost("it has died"));
            } else {
                posts.get(to).deliver(packet);
            }
        };
        IntStream.rangeClosed(0, size)
                .forEach(self ->
                        posts.add(new Post(1, self, size, wire, self == size ? cancellation : Cancellation.NEVER)));
        posts.subList(0, size).forEach(post -> new Thread(() -> follow(post, posts.get(size))).start());
        double[] shares = strengths.stream().limit(size).mapToDouble(one -> one).toArray();
        return new RemoteTeam(posts.get(size), shares, new Litter(() -> bearable), team -> {
            try {
                traffic.add(team.traffic());
            } catch (RuntimeException failed) {
                traffic.clear();
            }
            posts.forEach(post -> post.fail(new Lost("the solve has ended")));
        });
    }

    private static void follow(Post own, Post leader) {
        try {
            new Follower(own, Work.serial(own::check)).serve();
        } catch (RuntimeException e) {
            leader.fail(e);
        } catch (Error e) {
            leader.fail(new IllegalStateException(e));
        }
    }

    @Override
    public void close() {}
}
