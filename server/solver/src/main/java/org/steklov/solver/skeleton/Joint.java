package org.steklov.solver.skeleton;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.sparse.CliquePlan;

/** One step of a {@link MergeTree}: a province, or the join of two runs of them. Only its holder knows more of it than its place in the tree. */
final class Joint {
    /** Its place among all the tree's. */
    final int number;

    /** The province after its last. */
    final int end;

    final int holder;

    /** None for a province. */
    final List<Joint> halves;

    /** 0 for a province. */
    final int height;

    private @Nullable Roster roster;
    private @Nullable CliquePlan plan;

    /** By half, the unknown here of each that it keeps. */
    private List<int[]> unknownsOfHalves = List.of();

    Joint(int number, int end, int holder, List<Joint> halves) {
        this.number = number;
        this.end = end;
        this.holder = holder;
        this.halves = halves;
        height = halves.stream().mapToInt(half -> half.height + 1).max().orElse(0);
    }

    /** For a province. */
    void take(Roster own) {
        roster = own;
    }

    /** Plans the join, from what its halves keep. */
    void join(List<Roster> borders) {
        Roster joined = Roster.joining(borders, end);
        IntIntHashMap places = joined.places();
        List<int[]> cliques = borders.stream()
                .map(border ->
                        Arrays.stream(border.positions()).map(places::get).toArray())
                .toList();
        roster = joined;
        plan = CliquePlan.ofTwo(joined.count(), joined.eliminated(), cliques);
        unknownsOfHalves = cliques.stream().map(joined.layout()::unknownsAt).toList();
    }

    Roster roster() {
        return requireNonNull(roster);
    }

    CliquePlan plan() {
        return requireNonNull(plan);
    }

    int[] unknownsOf(int half) {
        return unknownsOfHalves.get(half);
    }
}
