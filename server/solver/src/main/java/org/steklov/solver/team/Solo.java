package org.steklov.solver.team;

import java.util.function.IntFunction;
import org.steklov.solver.work.Work;

/** A team whose leader is its only member. */
record Solo(Work work) implements Team, Member {
    @Override
    public double[] strengths() {
        return new double[] {1};
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    @Override
    public Each<Member> members() {
        return new Here<>(this);
    }

    @Override
    public <T> Each<T> deal(IntFunction<T> share) {
        return new Here<>(share.apply(0));
    }

    @Override
    public int rank() {
        return 0;
    }

    @Override
    public void send(int to, Object message) {
        throw new IllegalArgumentException("there is no other member");
    }

    @Override
    public <T> T receive(int from, Class<T> type) {
        throw new IllegalArgumentException("there is no other member");
    }

    @Override
    public void close() {}
}
