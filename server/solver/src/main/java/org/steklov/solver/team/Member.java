package org.steklov.solver.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.steklov.solver.work.Work;

/**
 * One process of a {@link Team}, as it sees itself and the others. Sending does not wait. What one member sends to another arrives in
 * order, and must all be received. For the thread that obeys the leader.
 */
public interface Member {
    int rank();

    /** How many members there are. */
    int size();

    Work work();

    void send(int to, Object message);

    <T> T receive(int from, Class<T> type);

    /** Gives each member its message, by rank, and returns what each has for this one. All members must call it. */
    default <T> List<T> exchange(IntFunction<T> messages) {
        for (int other = 0; other < size(); other++) {
            if (other != rank()) {
                send(other, messages.apply(other));
            }
        }
        return IntStream.range(0, size())
                .mapToObj(other -> other == rank() ? messages.apply(other) : this.<T>receiveAny(other))
                .toList();
    }

    /** Every member's value, by rank. All members must call it. */
    default <T> List<T> gather(T own) {
        return gatherAmong(IntStream.range(0, size()).toArray(), own);
    }

    /** Likewise among some ranks, which ascend. It is Bruck's method, whose rounds grow with the logarithm of their number. */
    default <T> List<T> gatherAmong(int[] ranks, T own) {
        int place = Arrays.binarySearch(ranks, rank());
        List<T> known = new ArrayList<>(List.of(own));
        for (int reach = 1; reach < ranks.length; reach *= 2) {
            List<T> wanted = List.copyOf(known.subList(0, Math.min(reach, ranks.length - reach)));
            send(ranks[Math.floorMod(place - reach, ranks.length)], wanted);
            known.addAll(this.<List<T>>receiveAny(ranks[(place + reach) % ranks.length]));
        }
        Collections.rotate(known, place);
        return known;
    }

    // The sender is in the same call, with the same type.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <T> T receiveAny(int from) {
        return (T) receive(from, Object.class);
    }
}
