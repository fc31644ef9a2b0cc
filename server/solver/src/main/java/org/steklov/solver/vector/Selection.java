package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.team.Each;

/** Some unknowns, which have been dealt to their owners so that they can be read or set again and again. */
public final class Selection {
    /** One member's: where each is in the list, and in its arrays. */
    private record Share(int[] places, int[] indices) implements Serializable {}

    private final int count;
    private final List<int[]> places;
    private final Each<Share> shares;

    public Selection(Rows rows, int[] unknowns) {
        count = unknowns.length;
        List<IntArrayList> byRank = Stream.generate(() -> new IntArrayList(0))
                .limit(rows.team().size())
                .toList();
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            Rows.Span span = rows.spanOf(unknowns[i]);
            byRank.get(span.rank()).add(i);
            indices[i] = span.local() + unknowns[i] - span.whole();
        }
        places = byRank.stream().map(IntArrayList::toArray).toList();
        shares = rows.team()
                .deal(rank -> new Share(
                        places.get(rank),
                        Arrays.stream(places.get(rank)).map(i -> indices[i]).toArray()));
    }

    public void fill(Vector vector, double value) {
        shares.run(share -> {
            double[] values = vector.here().values();
            for (int index : share.indices()) {
                values[index] = value;
            }
        });
    }

    /** Every member is sent all the values, so this suits a few. */
    public void write(Vector vector, double[] given) {
        shares.run(share -> {
            double[] values = vector.here().values();
            for (int i = 0; i < share.indices().length; i++) {
                values[share.indices()[i]] = given[share.places()[i]];
            }
        });
    }

    /** In the order of the list. */
    public double[] read(Vector vector) {
        List<double[]> byRank = shares.ask(share -> {
            double[] values = vector.here().values();
            return Arrays.stream(share.indices())
                    .mapToDouble(index -> values[index])
                    .toArray();
        });
        double[] all = new double[count];
        for (int rank = 0; rank < byRank.size(); rank++) {
            for (int i = 0; i < byRank.get(rank).length; i++) {
                all[places.get(rank)[i]] = byRank.get(rank)[i];
            }
        }
        return all;
    }
}
