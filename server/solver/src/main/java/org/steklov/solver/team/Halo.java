package org.steklov.solver.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** One member's copies of entries that others own, and those of its own that others copy. All members must use theirs together. */
public final class Halo {
    /** The places in this member's arrays that pass between it and another. */
    private record Lane(int other, int[] places) {}

    private final Member member;
    private final List<Lane> copies = new ArrayList<>();
    private final List<Lane> originals = new ArrayList<>();

    /**
     * @param places where the copies are
     * @param keys what each is a copy of, by a number that all members agree on
     * @param ownerOf the rank that has a key's original
     * @param placeOf where this member has that of a key
     */
    public Halo(Member member, int[] places, long[] keys, LongToIntFunction ownerOf, LongToIntFunction placeOf) {
        this.member = member;
        List<IntArrayList> byOwner =
                Stream.generate(() -> new IntArrayList(0)).limit(member.size()).toList();
        IntStream.range(0, keys.length)
                .forEach(i -> byOwner.get(ownerOf.applyAsInt(keys[i])).add(i));
        List<long[]> wanted = member.exchange(other ->
                byOwner.get(other).primitiveStream().mapToLong(i -> keys[i]).toArray());
        for (int other = 0; other < member.size(); other++) {
            if (byOwner.get(other).notEmpty()) {
                copies.add(new Lane(
                        other,
                        byOwner.get(other).primitiveStream().map(i -> places[i]).toArray()));
            }
            if (wanted.get(other).length > 0) {
                originals.add(new Lane(
                        other,
                        Arrays.stream(wanted.get(other)).mapToInt(placeOf).toArray()));
            }
        }
    }

    private Halo(Member member) {
        this.member = member;
    }

    /** The same entries, at other places. */
    public Halo renumbered(IntUnaryOperator places) {
        UnaryOperator<Lane> moved = lane ->
                new Lane(lane.other(), Arrays.stream(lane.places()).map(places).toArray());
        Halo halo = new Halo(member);
        copies.stream().map(moved).forEach(halo.copies::add);
        originals.stream().map(moved).forEach(halo.originals::add);
        return halo;
    }

    /** Brings the copies in these arrays up to date. */
    public void pull(double[]... arrays) {
        move(originals, copies, arrays);
    }

    /** Overwrites the originals with their copies, of which each must have one at most. */
    public void push(double[]... arrays) {
        move(copies, originals, arrays);
    }

    /** Takes a key for a place. */
    @FunctionalInterface
    public interface Keyed {
        void set(int place, long key);
    }

    /** As {@link #pull}, for a key that each original has. */
    public void pullKeys(IntToLongFunction ofOriginal, Keyed copy) {
        for (Lane lane : originals) {
            member.send(
                    lane.other(),
                    Arrays.stream(lane.places()).mapToLong(ofOriginal).toArray());
        }
        for (Lane lane : copies) {
            long[] keys = member.receive(lane.other(), long[].class);
            IntStream.range(0, keys.length).forEach(i -> copy.set(lane.places()[i], keys[i]));
        }
    }

    private void move(List<Lane> from, List<Lane> to, double[][] arrays) {
        for (Lane lane : from) {
            double[] message = new double[arrays.length * lane.places().length];
            int at = 0;
            for (double[] array : arrays) {
                for (int place : lane.places()) {
                    message[at++] = array[place];
                }
            }
            member.send(lane.other(), message);
        }
        for (Lane lane : to) {
            double[] message = member.receive(lane.other(), double[].class);
            int at = 0;
            for (double[] array : arrays) {
                for (int place : lane.places()) {
                    array[place] = message[at++];
                }
            }
        }
    }
}
