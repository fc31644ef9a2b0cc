package org.steklov.solver.team;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.solver.work.Work;

/** A member of a {@link RemoteTeam}. */
public final class Follower implements Member {
    /** The name under which each member has itself. */
    static final int MEMBER = 0;

    /** Stands in an order for a member's own part of an {@link Each}. */
    record Own(int id) implements Serializable {}

    /** Likewise for what has been {@link SentOnce}. */
    record Constant(int id) implements Serializable {}

    /** The bytes that it has sent to other members, and how many messages it has had from them. */
    record Talk(long bytes, long waits) implements Serializable {}

    private final Post post;
    private final Work work;
    private final IntObjectHashMap<Object> kept = new IntObjectHashMap<>();
    private long waits;

    public Follower(Post post, Work work) {
        this.post = post;
        this.work = work;
        keep(MEMBER, this);
    }

    /** Obeys the leader until an order throws, or the post has been failed, which is how a solve ends. */
    public void serve() {
        while (true) {
            ((Order) post.receive(post.leader(), this::resolve)).carryOut(this);
        }
    }

    private Object resolve(Object part) {
        if (part instanceof Own own) {
            return new Here<>(requireNonNull(kept.get(own.id())));
        }
        return part instanceof Constant constant ? requireNonNull(kept.get(constant.id())) : part;
    }

    void keep(int id, Object value) {
        kept.put(id, value);
    }

    void drop(int id) {
        kept.remove(id);
    }

    void answer(Object answer) {
        send(post.leader(), answer);
    }

    /** Tells the leader something, and waits until it has {@linkplain RemoteTeam#acknowledge acknowledged} it. */
    public void report(Object news) {
        answer(news);
        post.receive(post.leader(), UnaryOperator.identity());
    }

    Talk talk() {
        return new Talk(IntStream.range(0, size()).mapToLong(post::bytesTo).sum(), waits);
    }

    @Override
    public int rank() {
        return post.self();
    }

    @Override
    public int size() {
        return post.leader();
    }

    @Override
    public Work work() {
        return work;
    }

    @Override
    public void send(int to, Object message) {
        Packing.write(message, post.to(to), UnaryOperator.identity());
        post.to(to).flush();
    }

    @Override
    public <T> T receive(int from, Class<T> type) {
        waits++;
        return type.cast(post.receive(from, UnaryOperator.identity()));
    }
}
