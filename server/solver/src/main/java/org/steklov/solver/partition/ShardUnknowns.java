package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Halo;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Portion;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.work.Work;

/** The unknowns at the nodes that one member knows. Those of the interface come first, so its two kinds of vector number them alike. */
public final class ShardUnknowns {
    private final Member member;
    private final Shard shard;
    private final Layout layout;
    private final Halo ghosts;

    private ShardUnknowns(Member member, Shard shard, Layout layout) {
        this.member = member;
        this.shard = shard;
        this.layout = layout;
        int[] copies = IntStream.range(0, layout.start(shard.purview().ghosts().length))
                .toArray();
        ghosts = new Halo(
                member,
                copies,
                Arrays.stream(copies).mapToLong(this::keyOf).toArray(),
                key -> shard.ownerOf(layout.nodeOfKey(key)),
                this::unknownOf);
    }

    static Each<ShardUnknowns> of(Spread spread, Rows rows) {
        Each<Shard> shards = spread.shards();
        Each<Portion> portions = rows.portions();
        return spread.team()
                .members()
                .map(member ->
                        new ShardUnknowns(member, shards.here(), portions.here().layout()));
    }

    /** The name by which all members know one of its unknowns. */
    public long keyOf(int unknown) {
        return layout.keyOf(shard.purview().whole(layout.nodeOf(unknown)), layout.speciesOf(unknown));
    }

    /** The reverse, or {@link Layout#ABSENT}. */
    public int unknownOf(long key) {
        int node = shard.purview().local(layout.nodeOfKey(key));
        return node == Purview.UNKNOWN ? Layout.ABSENT : layout.unknown(node, layout.speciesOfKey(key));
    }

    public Member member() {
        return member;
    }

    public Work work() {
        return member.work();
    }

    public Shard shard() {
        return shard;
    }

    public Layout layout() {
        return layout;
    }

    /** The length of its vectors on the interface. */
    public int interfaceSize() {
        return layout.start(shard.purview().interfaceNodes());
    }

    /** By unknown. A vector's values at the ghosts mean nothing until they have been pulled. */
    public Halo ghosts() {
        return ghosts;
    }

    /** Those that it knows of some {@linkplain Unknowns#keysOf named} unknowns. */
    public BitSet find(long[] keys) {
        BitSet found = new BitSet();
        Arrays.stream(keys)
                .mapToInt(this::unknownOf)
                .filter(unknown -> unknown != Layout.ABSENT)
                .forEach(found::set);
        return found;
    }
}
