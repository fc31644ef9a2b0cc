package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Halo;
import org.steklov.solver.team.Member;

/** Adds a share of some unknowns to others, of which none is among the first. Only those of another member travel. */
public final class Transfer {
    /** One member's terms: where each target is in its arrays, and each source's {@link #key}. */
    private record Terms(int[] targets, long[] sources) implements Serializable {}

    private final Each<Share> shares;

    /** The terms are added in this order. */
    public Transfer(Rows rows, int[] targets, int[] sources) {
        Each<Terms> dealt = rows.team().deal(rank -> {
            int[] own = IntStream.range(0, targets.length)
                    .filter(term -> rankOf(key(rows, targets[term])) == rank)
                    .toArray();
            return new Terms(
                    Arrays.stream(own)
                            .map(term -> indexOf(key(rows, targets[term])))
                            .toArray(),
                    Arrays.stream(own)
                            .mapToLong(term -> key(rows, sources[term]))
                            .toArray());
        });
        Each<Portion> portions = rows.portions();
        shares = rows.team()
                .members()
                .map(member -> new Share(member, portions.here().layout().size(), dealt.here()));
        dealt.drop();
    }

    /** An unknown's owner, and its place in the owner's arrays. */
    private static long key(Rows rows, int unknown) {
        Rows.Span span = rows.spanOf(unknown);
        return (long) span.rank() << Integer.SIZE | (span.local() + unknown - span.whole());
    }

    private static int rankOf(long key) {
        return (int) (key >> Integer.SIZE);
    }

    private static int indexOf(long key) {
        return (int) key;
    }

    /** Adds so much of each source to its target. */
    public void add(double weight, Vector x) {
        shares.run(share -> share.add(weight, x.here().values()));
    }

    /** Likewise to targets that have been set to 0. */
    public void set(double weight, Vector x) {
        shares.run(share -> {
            double[] values = x.here().values();
            Arrays.stream(share.targets).forEach(target -> values[target] = 0);
            share.add(weight, values);
        });
    }

    private static final class Share {
        private final int[] targets;

        /** Those of other members are copied to places after the member's own. */
        private final int[] sources;

        private final int length;
        private final Halo halo;

        Share(Member member, int own, Terms terms) {
            targets = terms.targets();
            long[] foreign = Arrays.stream(terms.sources())
                    .filter(key -> rankOf(key) != member.rank())
                    .sorted()
                    .distinct()
                    .toArray();
            sources = Arrays.stream(terms.sources())
                    .mapToInt(key ->
                            rankOf(key) == member.rank() ? indexOf(key) : own + Arrays.binarySearch(foreign, key))
                    .toArray();
            length = own + foreign.length;
            halo = new Halo(
                    member, IntStream.range(own, length).toArray(), foreign, Transfer::rankOf, Transfer::indexOf);
        }

        void add(double weight, double[] values) {
            double[] known = length == values.length ? values : Arrays.copyOf(values, length);
            halo.pull(known);
            for (int term = 0; term < targets.length; term++) {
                values[targets[term]] += weight * known[sources[term]];
            }
        }
    }
}
