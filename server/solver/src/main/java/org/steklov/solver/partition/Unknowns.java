package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** A problem's unknowns on a decomposed mesh: which there are, and how the mesh's nodes and the subdomains find theirs. */
public final class Unknowns {
    private final Decomposition decomposition;
    private final Layout layout;

    public Unknowns(Decomposition decomposition, int species) {
        this.decomposition = decomposition;
        layout = new Layout(decomposition.positionCount(), species);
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
        return layout.before(decomposition.interfaceNodes());
    }

    /** That of one subdomain, whose nodes are its patch's. */
    public Layout layoutOf(Part part) {
        return new Layout(part.patch().nodeCount(), layout.species());
    }

    /** That of all the subdomains' shared nodes, one subdomain's after another's. */
    public Layout sharedLayout() {
        return new Layout(
                decomposition.parts().stream()
                        .mapToInt(part -> part.shared().length)
                        .sum(),
                layout.species());
    }

    /** A species' unknown at a node of the mesh. */
    public int at(int meshNode, int species) {
        return layout.unknown(decomposition.position(meshNode), species);
    }

    /** Those of some unknowns that a subdomain has, by its own numbers. */
    public BitSet within(Part part, BitSet unknowns) {
        int interior = part.patch().interior();
        BitSet local = unknowns.get(layout.start(part.firstInterior()), layout.start(part.firstInterior() + interior));
        Layout own = layoutOf(part);
        for (int node = interior; node < own.nodes(); node++) {
            for (int s = 0; s < own.species(); s++) {
                if (unknowns.get(layout.unknown(part.position(node), s))) {
                    local.set(own.unknown(node, s));
                }
            }
        }
        return local;
    }

    /** The coordinates of an unknown's node. It takes a search, so it is for messages. */
    public double[] pointOf(int unknown) {
        Space space = decomposition.space();
        return space.point(IntStream.range(0, space.nodeCount())
                .filter(node -> decomposition.position(node) == layout.nodeOf(unknown))
                .findFirst()
                .orElseThrow());
    }

    /** An array for each species, in the mesh's order of nodes, as results and checkpoints have them. */
    public List<double[]> onMesh(Fields fields, Work work) {
        return work.map(layout.species(), s -> {
            double[] field = new double[decomposition.space().nodeCount()];
            Arrays.setAll(field, node -> fields.values()[at(node, s)]);
            return field;
        });
    }

    /** The inverse of {@link #onMesh}. */
    public void fromMesh(List<double[]> onMesh, Fields fields) {
        for (int s = 0; s < layout.species(); s++) {
            for (int node = 0; node < decomposition.space().nodeCount(); node++) {
                fields.values()[at(node, s)] = onMesh.get(s)[node];
            }
        }
    }
}
