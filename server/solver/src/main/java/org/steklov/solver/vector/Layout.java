package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    /** Whether every node has every species. The arrays are then empty. */
    private final boolean full;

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
        places = new int[0];
        kinds = places;
        starts = places;
    }

    private Layout(int species, int[] places, int[] kinds) {
        nodes = kinds.length;
        this.species = species;
        full = false;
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

    public int nodes() {
        return nodes;
    }

    public int species() {
        return species;
    }

    /** Whether every node is known to have every species, so that a loop need not ask. */
    public boolean isFull() {
        return full;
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
        int place = places[kinds[node] + ofSpecies];
        return place == ABSENT ? ABSENT : starts[node] + place;
    }

    public boolean has(int node, int ofSpecies) {
        return full || places[kinds[node] + ofSpecies] != ABSENT;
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
        return full ? 0 : kinds[node] / species;
    }

    /** The first node after this one that is of another kind, or else the limit. */
    public int endOfRun(int node, int limit) {
        int end = full ? limit : node + 1;
        while (end < limit && kinds[end] == kinds[node]) {
            end++;
        }
        return end;
    }

    /** Unless the layout is full, this takes a search. */
    public int nodeOf(int unknown) {
        if (full) {
            return unknown / species;
        }
        int low = 0;
        for (int high = nodes; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= unknown) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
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
        return full ? node * species : starts[node];
    }

    /** The nodes at which a species lives, ascending. */
    public IntStream nodesOf(int ofSpecies) {
        return IntStream.range(0, nodes).filter(node -> has(node, ofSpecies));
    }

    /** One species' unknowns, ascending. */
    public IntStream unknownsOf(int ofSpecies) {
        return nodesOf(ofSpecies).map(node -> unknown(node, ofSpecies));
    }

    /** How many unknowns one species has. */
    public int countOf(int ofSpecies) {
        return full ? nodes : (int) nodesOf(ofSpecies).count();
    }

    /** The layout of so many of the nodes, in a new order. */
    public Layout select(int count, IntUnaryOperator nodeAt) {
        return full
                ? new Layout(count, species)
                : new Layout(
                        species,
                        places,
                        IntStream.range(0, count)
                                .map(i -> kinds[nodeAt.applyAsInt(i)])
                                .toArray());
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
