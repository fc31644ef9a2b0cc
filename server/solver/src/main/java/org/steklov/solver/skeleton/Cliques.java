package org.steklov.solver.skeleton;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Purview;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.sparse.CliquePlan;

/**
 * One province's subdomains, as the cliques of their shared nodes.
 *
 * @param firstPart among the member's subdomains
 */
public record Cliques(int firstPart, int endPart, Roster roster, CliquePlan plan) {
    /** For each of a member's provinces. All members must call it. */
    public static List<Cliques> of(ShardUnknowns unknowns) {
        Shard shard = unknowns.shard();
        int[] lasts = lastProvinces(unknowns);
        return unknowns.work().map(shard.provinceCount(), i -> of(unknowns, shard.firstProvince() + i, lasts));
    }

    /** By the member's interface node, the last province that shares it. That is right only where the member owns it. */
    private static int[] lastProvinces(ShardUnknowns unknowns) {
        Shard shard = unknowns.shard();
        Purview purview = shard.purview();
        int[] lasts = new int[purview.interfaceNodes()];
        for (int p = 0; p < shard.parts().size(); p++) {
            int province = shard.provinceOf(p);
            Arrays.stream(shard.parts().get(p).shared()).forEach(node -> lasts[node] = province);
        }
        List<int[]> reports = unknowns.member()
                .exchange(other -> IntStream.range(0, purview.ghosts().length)
                        .filter(ghost -> shard.ownerOf(purview.whole(ghost)) == other)
                        .flatMap(ghost -> IntStream.of(purview.whole(ghost), lasts[ghost]))
                        .toArray());
        for (int[] pairs : reports) {
            for (int at = 0; at < pairs.length; at += 2) {
                lasts[purview.local(pairs[at])] = pairs[at + 1];
            }
        }
        return lasts;
    }

    private static Cliques of(ShardUnknowns unknowns, int province, int[] lasts) {
        Shard shard = unknowns.shard();
        Purview purview = shard.purview();
        int firstPart = shard.firstPartOf(province);
        List<Part> parts = shard.parts().subList(firstPart, shard.firstPartOf(province + 1));
        int[] nodes = parts.stream()
                .flatMapToInt(part -> Arrays.stream(part.shared()))
                .sorted()
                .distinct()
                .toArray();
        int firstOwned = shard.provinces().firstShared()[province];
        Roster roster = Roster.of(
                Arrays.stream(nodes).map(purview::whole).toArray(),
                Arrays.stream(nodes)
                        .map(node -> purview.whole(node) >= firstOwned ? lasts[node] : Roster.UNKNOWN)
                        .toArray(),
                unknowns.layout().select(nodes.length, i -> nodes[i]),
                province + 1);
        IntIntHashMap places = roster.places();
        CliquePlan plan = new CliquePlan(
                roster.count(),
                roster.eliminated(),
                parts.stream()
                        .map(part -> Arrays.stream(part.shared())
                                .map(node -> places.get(purview.whole(node)))
                                .toArray())
                        .toList(),
                parts.stream()
                        .map(part -> IntStream.range(0, part.bounds().low().length)
                                .mapToDouble(part.bounds()::centre)
                                .toArray())
                        .toList());
        return new Cliques(firstPart, firstPart + parts.size(), roster, plan);
    }
}
