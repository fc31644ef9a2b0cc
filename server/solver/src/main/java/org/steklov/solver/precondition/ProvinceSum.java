package org.steklov.solver.precondition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.partition.Provinces;
import org.steklov.solver.skeleton.Roster;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.InterfaceShares;
import org.steklov.solver.vector.Layout;

/**
 * One province's part of the interface's sparse matrices: the diagonals of the nodes that it owns, and the edges whose later end it owns. So
 * it needs few of the earlier provinces' nodes, and the later ones few of its own.
 */
final class ProvinceSum {
    /** In place of the slot of an edge that is another province's, and of one between the two sides of a periodic seam, which are one node. */
    private static final int FOREIGN = -1;

    private static final int LOOP = -2;

    /** In place of a node that is not in the roster. */
    private static final int UNUSED = -1;

    private final List<Contribution> contributions;
    private final int firstOwned;
    private final int endOwned;
    private final Roster roster;
    private final Graph graph;

    /** By contribution, the node here of each of its own, and likewise the slot. */
    private final List<int[]> nodes;

    private final List<int[]> slots;

    /** The contributions are those that have any of its nodes, in the order of their subdomains. */
    ProvinceSum(Provinces provinces, int province, List<Contribution> contributions) {
        this.contributions = contributions;
        firstOwned = provinces.firstShared()[province];
        endOwned = provinces.firstShared()[province + 1];
        roster = roster(provinces, province);
        IntIntHashMap places = roster.places();
        nodes = contributions.stream()
                .map(one -> Arrays.stream(one.positions())
                        .map(position -> position < endOwned ? places.getIfAbsent(position, UNUSED) : UNUSED)
                        .toArray())
                .toList();
        EdgeTable edges = new EdgeTable(roster.count(), 2 * roster.count());
        slots = IntStream.range(0, contributions.size())
                .mapToObj(c -> slotsOf(contributions.get(c), nodes.get(c), edges))
                .toList();
        graph = new Graph(roster.count(), edges.ends());
    }

    private boolean owns(int position) {
        return position >= firstOwned && position < endOwned;
    }

    private Roster roster(Provinces provinces, int province) {
        int[] lasts = new int[endOwned - firstOwned];
        Arrays.fill(lasts, province);
        // Where each node is among all the contributions' nodes.
        int[] ownPlaces = new int[lasts.length];
        IntIntHashMap foreignPlaces = new IntIntHashMap();
        int first = 0;
        for (Contribution one : contributions) {
            int[] positions = one.positions();
            for (int node = 0; node < positions.length; node++) {
                if (owns(positions[node])) {
                    ownPlaces[positions[node] - firstOwned] = first + node;
                }
            }
            int[] ends = one.graph().ends();
            for (int slot = 0; slot < ends.length; slot++) {
                int from = positions[ends[slot]];
                int to = positions[ends[slot ^ 1]];
                if (owns(from) && to >= endOwned) {
                    lasts[from - firstOwned] = Math.max(lasts[from - firstOwned], provinces.ownerOf(to));
                } else if (owns(from) && to < firstOwned) {
                    foreignPlaces.put(to, first + ends[slot ^ 1]);
                }
            }
            first += positions.length;
        }
        int[] foreign = foreignPlaces.keySet().toSortedArray();
        Layout all =
                Layout.joining(contributions.stream().map(Contribution::layout).toList());
        return Roster.of(
                IntStream.concat(IntStream.range(firstOwned, endOwned), Arrays.stream(foreign))
                        .toArray(),
                IntStream.concat(Arrays.stream(lasts), Arrays.stream(foreign).map(position -> Roster.UNKNOWN))
                        .toArray(),
                all.select(
                        lasts.length + foreign.length,
                        i -> i < lasts.length ? ownPlaces[i] : foreignPlaces.get(foreign[i - lasts.length])),
                province + 1);
    }

    private int[] slotsOf(Contribution one, int[] here, EdgeTable edges) {
        int[] ends = one.graph().ends();
        int[] found = new int[ends.length];
        Arrays.fill(found, FOREIGN);
        for (int slot = 0; slot < ends.length; slot += 2) {
            if (owns(Math.max(one.positions()[ends[slot]], one.positions()[ends[slot + 1]]))) {
                int from = here[ends[slot]];
                int to = here[ends[slot + 1]];
                found[slot] = from == to ? LOOP : Graph.slot(edges, from, to);
                found[slot + 1] = from == to ? LOOP : found[slot] ^ 1;
            }
        }
        return found;
    }

    Roster roster() {
        return roster;
    }

    Graph graph() {
        return graph;
    }

    /** Whether it owns a node of its roster. */
    boolean isOwn(int node) {
        return owns(roster.positions()[node]);
    }

    /** Those of the roster's nodes. The two sides of a seam put a node in different places, of which the last stands. */
    double[] points(int axes) {
        double[] points = new double[roster.count() * axes];
        for (int c = 0; c < contributions.size(); c++) {
            int[] here = nodes.get(c);
            for (int node = 0; node < here.length; node++) {
                if (here[node] != UNUSED) {
                    System.arraycopy(contributions.get(c).points(), node * axes, points, here[node] * axes, axes);
                }
            }
        }
        return points;
    }

    /** The roster's unknowns that have Dirichlet values. */
    BitSet fixed() {
        BitSet fixed = new BitSet();
        for (int c = 0; c < contributions.size(); c++) {
            Layout layout = contributions.get(c).layout();
            int[] here = nodes.get(c);
            contributions.get(c).fixed().stream()
                    .filter(unknown -> here[layout.nodeOf(unknown)] != UNUSED)
                    .forEach(unknown -> fixed.set(
                            roster.layout().unknown(here[layout.nodeOf(unknown)], layout.speciesOf(unknown))));
        }
        return fixed;
    }

    /** One of the matrices. */
    SparseMatrix matrix(int index) {
        Coupling coupling = contributions.get(0).shares().matrices().get(index).coupling();
        SparseMatrix sum = new SparseMatrix(graph, roster.layout(), coupling);
        for (int pair : sum.pairs(0, coupling.species())) {
            for (int c = 0; c < contributions.size(); c++) {
                SparseMatrix share = contributions.get(c).shares().matrices().get(index);
                addAtOwnNodes(c, share.diagonal()[pair], sum.diagonal()[pair]);
                addEdges(c, share.offDiagonal()[pair], sum.diagonal()[pair], sum.offDiagonal()[pair]);
            }
        }
        return sum;
    }

    /** By node, the subdomains' sum of something in their rows of the Jacobian; 0 at the nodes of others. */
    double[] sum(Function<InterfaceShares.Rows, double[]> part) {
        double[] sum = new double[roster.count()];
        for (int c = 0; c < contributions.size(); c++) {
            addAtOwnNodes(c, part.apply(contributions.get(c).shares().rows()), sum);
        }
        return sum;
    }

    private void addAtOwnNodes(int c, double[] terms, double[] sums) {
        int[] positions = contributions.get(c).positions();
        int[] here = nodes.get(c);
        for (int node = 0; node < terms.length; node++) {
            if (owns(positions[node])) {
                sums[here[node]] += terms[node];
            }
        }
    }

    private void addEdges(int c, double[] terms, double[] diagonal, double[] offDiagonal) {
        int[] here = slots.get(c);
        for (int slot = 0; slot < terms.length; slot++) {
            if (here[slot] == LOOP) {
                diagonal[nodes.get(c)[contributions.get(c).graph().ends()[slot]]] += terms[slot];
            } else if (here[slot] != FOREIGN) {
                offDiagonal[here[slot]] += terms[slot];
            }
        }
    }
}
