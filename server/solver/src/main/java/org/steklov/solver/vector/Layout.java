package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.work.Runs;

/**
 * Numbers the unknowns of a run of nodes: the whole mesh's, the interface's, or one subdomain's. The numbering is known here
 * alone; others rely only on its following the order of the nodes, and at a node that of the species. A species has unknowns only
 * where it lives. Nodes that have the same species are of one kind.
 */
public final class Layout implements Serializable {
    /** In place of the unknown of a species that does not live at a node. */
    public static final int ABSENT = -1;

    private static final long serialVersionUID = 1;

    private final int nodes;
    private final int species;

    /** Whether every node has every species. */
    private final boolean full;

    /** How many unknowns each node has if all are of one kind, as in most subdomains, and otherwise -1. The arrays by node are then empty. */
    private final int width;

    /** By kind and then species, its place among a node's unknowns, or {@link #ABSENT}. */
    private final int[] places;

    /** By node, where its kind starts in {@link #places}. */
    private final int[] kinds;

    private final int[] starts;

    /** With every species at every node. */
    public Layout(int nodes, int species) {
        this.nodes = nodes;
        this.species = species;
        full = true;
        width = species;
        places = IntStream.range(0, species).toArray();
        kinds = new int[0];
        starts = kinds;
    }

    /** With the same species at every node. */
    private Layout(int nodes, int[] places) {
        this.nodes = nodes;
        species = places.length;
        full = false;
        width = (int) Arrays.stream(places).filter(place -> place != ABSENT).count();
        this.places = places;
        kinds = new int[0];
        starts = kinds;
    }

    private Layout(int species, int[] places, int[] kinds) {
        nodes = kinds.length;
        this.species = species;
        full = false;
        width = -1;
        this.places = places;
        this.kinds = kinds;
        int[] widths = new int[places.length];
        IntStream.range(0, places.length).filter(i -> places[i] != ABSENT).forEach(i -> widths[i - i % species]++);
        starts = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) {
            starts[node + 1] = starts[node] + widths[kinds[node]];
        }
    }

    /** With each species at the nodes that its set has. */
    public static Layout of(int nodes, List<BitSet> bySpecies) {
        int species = bySpecies.size();
        if (bySpecies.stream().allMatch(set -> set.nextClearBit(0) >= nodes)) {
            return new Layout(nodes, species);
        }
        int[] kinds = new int[nodes];
        List<BitSet> members = new ArrayList<>(List.of(new BitSet()));
        for (BitSet set : bySpecies.stream().distinct().toList()) {
            BitSet owners = new BitSet();
            IntStream.range(0, species)
                    .filter(s -> bySpecies.get(s).equals(set))
                    .forEach(owners::set);
            int[] within = new int[members.size()];
            for (int node = set.nextSetBit(0); node >= 0; node = set.nextSetBit(node + 1)) {
                if (within[kinds[node]] == 0) {
                    within[kinds[node]] = members.size();
                    BitSet more = (BitSet) owners.clone();
                    more.or(members.get(kinds[node]));
                    members.add(more);
                }
                kinds[node] = within[kinds[node]];
            }
        }
        int[] places = new int[members.size() * species];
        Arrays.setAll(
                places,
                i -> members.get(i / species).get(i % species)
                        ? members.get(i / species).get(0, i % species).cardinality()
                        : ABSENT);
        Arrays.setAll(kinds, node -> kinds[node] * species);
        return new Layout(species, places, kinds);
    }

    /** That of one or more runs of nodes, one after another. */
    public static Layout joining(List<Layout> runs) {
        int species = runs.get(0).species;
        int nodes = runs.stream().mapToInt(Layout::nodes).sum();
        if (runs.stream().allMatch(Layout::isFull)) {
            return new Layout(nodes, species);
        }
        List<BitSet> bySpecies = Stream.generate(BitSet::new).limit(species).toList();
        int first = 0;
        for (Layout run : runs) {
            for (int node = 0, end; node < run.nodes; node = end) {
                end = run.endOfRun(node, run.nodes);
                for (int s = 0; s < species; s++) {
                    bySpecies.get(s).set(first + node, first + end, run.has(node, s));
                }
            }
            first += run.nodes;
        }
        return of(nodes, bySpecies);
    }

    public int nodes() {
        return nodes;
    }

    public int species() {
        return species;
    }

    /** Whether every species has the whole mesh that these nodes are of. */
    public boolean isFull() {
        return full;
    }

    /** Whether all its nodes are known to have the same species. */
    public boolean isUniform() {
        return width >= 0;
    }

    /** How many unknowns there are. */
    public int size() {
        return start(nodes);
    }

    /** {@link #ABSENT} if the species does not live there. */
    public int unknown(int node, int ofSpecies) {
        if (full) {
            return node * species + ofSpecies;
        }
        int place = places[firstPlace(node) + ofSpecies];
        return place == ABSENT ? ABSENT : start(node) + place;
    }

    /** A name for a species at a node, which unlike its unknown does not depend on what other nodes have. */
    public long keyOf(int node, int ofSpecies) {
        return (long) node * species + ofSpecies;
    }

    public int nodeOfKey(long key) {
        return (int) (key / species);
    }

    public int speciesOfKey(long key) {
        return (int) (key % species);
    }

    private int firstPlace(int node) {
        return isUniform() ? 0 : kinds[node];
    }

    public boolean has(int node, int ofSpecies) {
        return full || places[firstPlace(node) + ofSpecies] != ABSENT;
    }

    /** The species that have any unknown. */
    public BitSet present() {
        BitSet present = new BitSet();
        for (int node = 0; node < nodes; node = endOfRun(node, nodes)) {
            for (int s = 0; s < species; s++) {
                present.set(s, present.get(s) || has(node, s));
            }
        }
        return present;
    }

    /** A number that two nodes share only if they have the same species. */
    public int kindOf(int node) {
        return firstPlace(node) / species;
    }

    /** The first node after this one that is of another kind, or else the limit. */
    public int endOfRun(int node, int limit) {
        int end = isUniform() ? limit : node + 1;
        while (end < limit && kinds[end] == kinds[node]) {
            end++;
        }
        return end;
    }

    /** Unless the layout is uniform, this takes a search. */
    public int nodeOf(int unknown) {
        return isUniform() ? unknown / width : Runs.holding(starts, unknown);
    }

    public int speciesOf(int unknown) {
        if (full) {
            return unknown % species;
        }
        int node = nodeOf(unknown);
        int found = 0;
        while (unknown(node, found) != unknown) {
            found++;
        }
        return found;
    }

    /** How many unknowns the nodes before this one have, which is the number of its own first. */
    public int start(int node) {
        return isUniform() ? node * width : starts[node];
    }

    /** The nodes at which a species lives, ascending. */
    public IntStream nodesOf(int ofSpecies) {
        return IntStream.range(0, nodes).filter(node -> has(node, ofSpecies));
    }

    /** One species' unknowns, ascending. */
    public IntStream unknownsOf(int ofSpecies) {
        return nodesOf(ofSpecies).map(node -> unknown(node, ofSpecies));
    }

    /** All the unknowns of some nodes, in their order. */
    public int[] unknownsAt(int[] some) {
        IntArrayList unknowns = new IntArrayList(some.length * Math.max(1, width));
        for (int node : some) {
            for (int unknown = start(node), end = start(node + 1); unknown < end; unknown++) {
                unknowns.add(unknown);
            }
        }
        return unknowns.toArray();
    }

    /** How many unknowns one species has. */
    public int countOf(int ofSpecies) {
        return isUniform() && has(0, ofSpecies)
                ? nodes
                : (int) nodesOf(ofSpecies).count();
    }

    /** The layout of so many of the nodes, in a new order. */
    public Layout select(int count, IntUnaryOperator nodeAt) {
        if (isUniform()) {
            return full ? new Layout(count, species) : new Layout(count, places);
        }
        int[] chosen = new int[count];
        boolean alike = true;
        for (int i = 0; i < count; i++) {
            chosen[i] = kinds[nodeAt.applyAsInt(i)];
            alike &= chosen[i] == chosen[0];
        }
        return alike && count > 0
                ? new Layout(count, Arrays.copyOfRange(places, chosen[0], chosen[0] + species))
                : new Layout(species, places, chosen);
    }

    /** The layout of the nodes before this one. */
    public Layout before(int node) {
        return select(node, i -> i);
    }

    /** The layout of this node and those after it, numbered from 0. */
    public Layout from(int node) {
        return select(nodes - node, i -> node + i);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that
                && nodes == that.nodes
                && species == that.species
                && full == that.full
                && Arrays.equals(places, that.places)
                && Arrays.equals(kinds, that.kinds);
    }

    @Override
    public int hashCode() {
        return Objects.hash(nodes, species, size());
    }

    @Override
    public String toString() {
        return size() + " unknowns of " + species + " species at " + nodes + " nodes";
    }
}
