package org.steklov.solver.team;

import java.util.List;

/** The leader's name for objects on other processes. They are freed some time after it has become garbage. */
record Away<T>(RemoteTeam team, int id) implements Each<T> {
    @Override
    public T here() {
        throw new IllegalStateException("only a member has it");
    }

    @Override
    public void run(Action<T> action) {
        team.tell(new Order.Run<>(this, action));
    }

    @Override
    public <R> List<R> ask(Question<T, R> question) {
        return team.ask(new Order.Ask<>(this, question));
    }

    @Override
    public <R> List<R> fetch(Question<T, R> question) {
        return team.fetch(new Order.Ask<>(this, question));
    }

    /** Such things take time, and the leader may have other work meanwhile. */
    @Override
    public <R> Each<R> map(Question<T, R> maker) {
        Each<R> made = allocate(0, maker);
        team.flush();
        return made;
    }

    @Override
    public <R> Each<R> allocate(long bytes, Question<T, R> maker) {
        Away<R> made = team.name(bytes);
        team.tell(new Order.Make<>(made.id, this, maker));
        return made;
    }

    @Override
    public void drop() {
        team.tell(new Order.Drop(new int[] {id}));
    }
}
