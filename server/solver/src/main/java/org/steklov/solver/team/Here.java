package org.steklov.solver.team;

import java.util.List;

/** An object in this process: that of a team of one, or a member's own. */
record Here<T>(T here) implements Each<T> {
    @Override
    public void run(Action<T> action) {
        action.on(here);
    }

    @Override
    public <R> List<R> ask(Question<T, R> question) {
        return List.of(question.of(here));
    }

    @Override
    public <R> List<R> fetch(Question<T, R> question) {
        return ask(question);
    }

    @Override
    public <R> Each<R> allocate(long bytes, Question<T, R> maker) {
        return new Here<>(maker.of(here));
    }

    @Override
    public void drop() {}
}
