package org.steklov.solver.team;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.steklov.expr.Lookup;

/** Leads {@link Follower}s in other processes. Orders pile up in the post until one needs an answer. */
public final class RemoteTeam implements Team {
    /**
     * What a solve has sent, in bytes.
     *
     * @param meshAndFields from and to the leader
     * @param ofLeader all else from and to it
     * @param amongMembers from one to another
     * @param questions how often the leader has waited for answers
     * @param waits how often the busiest member has waited for another
     */
    public record Traffic(long meshAndFields, long ofLeader, long amongMembers, long questions, long waits) {}

    private final Post post;
    private final double[] strengths;
    private final Litter litter;
    private final Consumer<RemoteTeam> closing;
    private final Names names = new Names();
    private final Map<Object, Away<Object>> sentOnce = new WeakHashMap<>();
    private long meshAndFields;
    private long questions;
    private long mostQuestions = Long.MAX_VALUE;

    /** {@code closing} ends the members' work. */
    public RemoteTeam(Post post, double[] strengths, Litter litter, Consumer<RemoteTeam> closing) {
        this.post = post;
        this.strengths = strengths;
        this.litter = litter;
        this.closing = closing;
    }

    @Override
    public double[] strengths() {
        return strengths;
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public Each<Member> members() {
        return new Away<>(this, Follower.MEMBER);
    }

    /** A share is written straight to the post, so that no copy of it need fit here. */
    @Override
    public <T> Each<T> deal(IntFunction<T> share) {
        Away<T> dealt = name(0);
        long before = post.bytes();
        for (int rank = 0; rank < size(); rank++) {
            Packing.write(new Order.Keep<>(dealt.id(), share.apply(rank)), post.to(rank), this::byName);
            post.to(rank).flush();
        }
        meshAndFields += post.bytes() - before;
        return dealt;
    }

    @Override
    public void limitQuestions(long most) {
        mostQuestions = most;
    }

    /** Waits for what a member {@linkplain Follower#report reports} in the midst of an action. Nothing else may be told meanwhile. */
    public Object hearFrom(int rank) {
        flush();
        long before = post.bytesRead();
        Object report = post.receive(rank, UnaryOperator.identity());
        meshAndFields += post.bytesRead() - before;
        return report;
    }

    /** Lets the member go on after a report. */
    public void acknowledge(int rank) {
        Packing.write(true, post.to(rank), UnaryOperator.identity());
        post.to(rank).flush();
    }

    <T> Away<T> name(long bytes) {
        int[] unused = litter.makeRoomFor(bytes) ? names.found() : names.reported();
        if (unused.length > 0) {
            tell(new Order.Drop(unused));
        }
        return names.fresh(this);
    }

    void tell(Order order) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Packing.write(order, packed, part -> isConstant(part) && !keeps(order, part) ? sendOnce(part) : byName(part));
        byte[] bytes = packed.toByteArray();
        for (int rank = 0; rank < size(); rank++) {
            post.to(rank).write(bytes, 0, bytes.length);
        }
    }

    private static boolean isConstant(Object part) {
        return part instanceof SentOnce || part instanceof Lookup;
    }

    private static boolean keeps(Order order, Object part) {
        return order instanceof Order.Keep<?> keep && part.equals(keep.value());
    }

    private Object byName(Object part) {
        return part instanceof Away<?> away ? new Follower.Own(away.id()) : part;
    }

    private Object sendOnce(Object constant) {
        Away<Object> kept = sentOnce.get(constant);
        if (kept == null) {
            kept = name(0);
            sentOnce.put(constant, kept);
            tell(new Order.Keep<>(kept.id(), constant));
        }
        return new Follower.Constant(kept.id());
    }

    /** Lets the members start on the orders so far. */
    void flush() {
        IntStream.range(0, size()).forEach(rank -> post.to(rank).flush());
    }

    @SuppressWarnings("unchecked") // The members have answered this very question.
    <R> List<R> ask(Order.Ask<?, R> order) {
        if (questions++ == mostQuestions) {
            throw new Chatter();
        }
        tell(order);
        flush();
        return IntStream.range(0, size())
                .mapToObj(rank -> (R) post.receive(rank, UnaryOperator.identity()))
                .toList();
    }

    <R> List<R> fetch(Order.Ask<?, R> order) {
        long before = post.bytesRead();
        List<R> answers = ask(order);
        meshAndFields += post.bytesRead() - before;
        return answers;
    }

    /** It asks the members, so it ends the limit on questions. */
    public Traffic traffic() {
        mostQuestions = Long.MAX_VALUE;
        List<Follower.Talk> talks = members().ask(member -> ((Follower) member).talk());
        return new Traffic(
                meshAndFields,
                post.bytes() - meshAndFields,
                talks.stream().mapToLong(Follower.Talk::bytes).sum(),
                questions,
                talks.stream().mapToLong(Follower.Talk::waits).max().orElseThrow());
    }

    @Override
    public void close() {
        closing.accept(this);
    }
}
