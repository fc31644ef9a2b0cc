package org.steklov.solver.nodal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Purview;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.step.AssembleTransport;
import org.steklov.solver.team.Halo;

/**
 * The nodes that one member's rows of the transports reach. It numbers them as its vectors do, and after those come the later members' that
 * only its rows know. A row is whole only where its node is owned, so the entries in ghosts' rows are sent there.
 */
final class Neighbourhood {
    /** Entries off the diagonal, in the order of their subdomains. {@code ends} has the row and the column of each. */
    record Foreign(int[] ends, double[] values) implements Serializable {}

    private final Purview purview;
    private final IntArrayList further = new IntArrayList(0);
    private final IntIntHashMap furtherByPosition = new IntIntHashMap();

    /** By matrix, what each member has sent. */
    private final List<List<Foreign>> received = new ArrayList<>();

    private final Halo halo;

    /** From each subdomain's entries, by matrix. All members must make theirs together. */
    Neighbourhood(ShardUnknowns unknowns, List<List<AssembleTransport.Entries>> matrices) {
        Shard shard = unknowns.shard();
        purview = shard.purview();
        for (List<AssembleTransport.Entries> bySubdomain : matrices) {
            List<Foreign> byOwner =
                    inGhostsRows(shard, bySubdomain, unknowns.member().size());
            received.add(unknowns.member().exchange(byOwner::get).stream()
                    .map(sent -> new Foreign(
                            Arrays.stream(sent.ends()).map(this::numberOf).toArray(), sent.values()))
                    .toList());
        }
        int[] copies = others().toArray();
        halo = new Halo(
                unknowns.member(),
                copies,
                Arrays.stream(copies).mapToLong(this::positionOf).toArray(),
                position -> shard.ownerOf((int) position),
                position -> purview.local((int) position));
    }

    private List<Foreign> inGhostsRows(Shard shard, List<AssembleTransport.Entries> bySubdomain, int members) {
        List<IntArrayList> ends =
                Stream.generate(() -> new IntArrayList(0)).limit(members).toList();
        List<DoubleArrayList> values =
                Stream.generate(() -> new DoubleArrayList(0)).limit(members).toList();
        for (int p = 0; firstOwn() > 0 && p < bySubdomain.size(); p++) {
            Part part = shard.parts().get(p);
            AssembleTransport.Entries entries = bySubdomain.get(p);
            for (int slot = 0; slot < entries.ends().length; slot++) {
                int row = part.position(entries.ends()[slot]);
                if (row < firstOwn()) {
                    int owner = shard.ownerOf(purview.whole(row));
                    ends.get(owner).add(purview.whole(row));
                    ends.get(owner).add(purview.whole(part.position(entries.ends()[slot ^ 1])));
                    values.get(owner).add(entries.values()[slot]);
                }
            }
        }
        return IntStream.range(0, members)
                .mapToObj(owner ->
                        new Foreign(ends.get(owner).toArray(), values.get(owner).toArray()))
                .toList();
    }

    private int numberOf(int position) {
        int known = purview.local(position);
        if (known != Purview.UNKNOWN) {
            return known;
        }
        int number = furtherByPosition.getIfAbsentPut(position, count());
        if (number == count()) {
            further.add(position);
        }
        return number;
    }

    private int positionOf(int node) {
        return node < endOwn() ? purview.whole(node) : further.get(node - endOwn());
    }

    int firstOwn() {
        return purview.ghosts().length;
    }

    int endOwn() {
        return purview.nodes();
    }

    int count() {
        return endOwn() + further.size();
    }

    /** Those that it does not own. */
    IntStream others() {
        return IntStream.concat(IntStream.range(0, firstOwn()), IntStream.range(endOwn(), count()));
    }

    List<Foreign> received(int matrix) {
        return received.get(matrix);
    }

    /** By node. */
    Halo halo() {
        return halo;
    }
}
