package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.work.Work;

/** A problem's unknowns on a decomposed mesh: which there are, and how the mesh's nodes and the subdomains find theirs. */
public final class Unknowns {
    private final Decomposition decomposition;
    private final Layout layout;

    private final Layout interfaceLayout;

    private final List<Layout> ofParts;
    private final Rows rows;
    private final Rows interfaceRows;
    private final Each<ShardUnknowns> shards;

    /** With every species everywhere. */
    public Unknowns(Decomposition decomposition, int species) {
        this(decomposition, new Layout(decomposition.positionCount(), species));
    }

    /** With each species at some of the mesh's nodes. */
    public Unknowns(Decomposition decomposition, List<BitSet> nodesBySpecies) {
        this(decomposition, layoutOf(decomposition, nodesBySpecies));
    }

    private Unknowns(Decomposition decomposition, Layout layout) {
        this.decomposition = decomposition;
        this.layout = layout;
        interfaceLayout = layout.before(decomposition.interfaceNodes());
        ofParts = decomposition.parts().stream()
                .map(part -> layout.select(part.nodeCount(), part::position))
                .toList();
        Spread spread = decomposition.spread();
        rows = new Rows(layout, spread.team(), rank -> spread.planOf(rank, layout));
        interfaceRows = new Rows(interfaceLayout, spread.team(), rank -> spread.planOf(rank, interfaceLayout));
        shards = ShardUnknowns.of(spread, rows);
    }

    private static Layout layoutOf(Decomposition decomposition, List<BitSet> nodesBySpecies) {
        Map<BitSet, BitSet> positions = new HashMap<>();
        return Layout.of(
                decomposition.positionCount(),
                nodesBySpecies.stream()
                        .map(nodes -> positions.computeIfAbsent(nodes, unused -> {
                            BitSet found = new BitSet(decomposition.positionCount());
                            nodes.stream().forEach(node -> found.set(decomposition.position(node)));
                            return found;
                        }))
                        .toList());
    }

    public Decomposition decomposition() {
        return decomposition;
    }

    /** That of whole vectors, whose nodes are the decomposition's positions. */
    public Layout layout() {
        return layout;
    }

    /** That of the interface, which is the start of the whole. */
    public Layout interfaceLayout() {
        return interfaceLayout;
    }

    /** That of one subdomain, whose nodes are its patch's. */
    public Layout layoutOf(int part) {
        return ofParts.get(part);
    }

    /** Those of whole vectors. */
    public Rows rows() {
        return rows;
    }

    public Rows interfaceRows() {
        return interfaceRows;
    }

    /** The unknowns as each member has them. */
    public Each<ShardUnknowns> shards() {
        return shards;
    }

    /** Names for some unknowns, by which a member {@linkplain ShardUnknowns#find finds} them even among its ghosts. */
    public long[] keysOf(int[] unknowns) {
        return Arrays.stream(unknowns)
                .mapToLong(unknown -> layout.keyOf(layout.nodeOf(unknown), layout.speciesOf(unknown)))
                .toArray();
    }

    public boolean has(int meshNode, int species) {
        return layout.has(decomposition.position(meshNode), species);
    }

    /** A species' unknown at a node of the mesh where it lives. */
    public int at(int meshNode, int species) {
        return layout.unknown(decomposition.position(meshNode), species);
    }

    /** Those of some unknowns that a subdomain has, by its own numbers. */
    public BitSet within(int p, BitSet unknowns) {
        return decomposition.parts().get(p).within(unknowns, layout, layoutOf(p));
    }

    /** The coordinates of an unknown's node. It takes a search, so it is for messages. */
    public double[] pointOf(int unknown) {
        int position = layout.nodeOf(unknown);
        Space space = decomposition.space();
        return space.point(IntStream.range(0, space.nodeCount())
                .filter(node -> decomposition.position(node) == position)
                .findFirst()
                .orElseThrow());
    }

    /** An array for each species, in the mesh's order of nodes, as results and checkpoints have them: NaN where it does not live. */
    public List<double[]> onMesh(Fields fields, Work work) {
        return work.map(layout.species(), s -> {
            double[] field = new double[decomposition.space().nodeCount()];
            Arrays.setAll(field, node -> has(node, s) ? fields.values()[at(node, s)] : Double.NaN);
            return field;
        });
    }

    /** The inverse of {@link #onMesh}. */
    public void fromMesh(List<double[]> onMesh, Fields fields) {
        for (int s = 0; s < layout.species(); s++) {
            for (int node = 0; node < decomposition.space().nodeCount(); node++) {
                fields.set(decomposition.position(node), s, onMesh.get(s)[node]);
            }
        }
    }
}
