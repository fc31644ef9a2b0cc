package org.steklov.solver.team;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The names that a leader has given out, and which of them it no longer holds. */
final class Names {
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Set<Name> live = new HashSet<>();
    private int next = Follower.MEMBER + 1;

    private static final class Name extends WeakReference<Object> {
        final int id;

        Name(Away<?> away, ReferenceQueue<Object> queue) {
            super(away, queue);
            id = away.id();
        }
    }

    <T> Away<T> fresh(RemoteTeam team) {
        Away<T> away = new Away<>(team, next++);
        live.add(new Name(away, collected));
        return away;
    }

    /** Those that the collector has reported since the last call. */
    int[] reported() {
        IntArrayList ids = new IntArrayList(0);
        for (Name name = (Name) collected.poll(); name != null; name = (Name) collected.poll()) {
            if (live.remove(name)) {
                ids.add(name.id);
            }
        }
        return ids.toArray();
    }

    /** Likewise those that it has found, which it reports only a little later. */
    int[] found() {
        List<Name> dead = live.stream().filter(name -> name.refersTo(null)).toList();
        dead.forEach(live::remove);
        return dead.stream().mapToInt(name -> name.id).toArray();
    }
}
