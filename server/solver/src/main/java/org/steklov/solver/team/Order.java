package org.steklov.solver.team;

import java.io.Serializable;
import java.util.Arrays;

/** What a leader tells a member in another process. */
sealed interface Order extends Serializable {
    void carryOut(Follower follower);

    record Run<T>(Each<T> subject, Each.Action<T> action) implements Order {
        @Override
        public void carryOut(Follower follower) {
            action.on(subject.here());
        }
    }

    record Ask<T, R>(Each<T> subject, Each.Question<T, R> question) implements Order {
        @Override
        public void carryOut(Follower follower) {
            follower.answer(question.of(subject.here()));
        }
    }

    record Make<T, R>(int id, Each<T> subject, Each.Question<T, R> maker) implements Order {
        @Override
        public void carryOut(Follower follower) {
            follower.keep(id, maker.of(subject.here()));
        }
    }

    record Keep<T>(int id, T value) implements Order {
        @Override
        public void carryOut(Follower follower) {
            follower.keep(id, value);
        }
    }

    record Drop(int[] ids) implements Order {
        @Override
        public void carryOut(Follower follower) {
            Arrays.stream(ids).forEach(follower::drop);
        }
    }
}
