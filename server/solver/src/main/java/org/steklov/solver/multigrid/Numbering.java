package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/**
 * The finest level's rows, which are the unknowns without Dirichlet values. A slab is one subdomain or a few, and a shared node goes
 * with the first that has it. Within a slab the nodes keep the mesh's order, in which a regular mesh pairs up regularly.
 *
 * @param firstParts each slab's first subdomain, and then their number
 * @param rows by unknown, its row, or {@link Layout#ABSENT}
 */
record Numbering(Nodes nodes, int[] firstParts, int[] rows) {
    private static final int NONE = -1;

    static Numbering of(Unknowns unknowns, BitSet fixed, Work work) {
        Decomposition decomposition = unknowns.decomposition();
        int[] owners = owners(unknowns, fixed);
        int[] counts = new int[decomposition.parts().size()];
        for (int owner : owners) {
            if (owner != NONE) {
                counts[owner]++;
            }
        }
        int[] firstParts = Nodes.slabsOf(counts);
        int[] slabOfPart = new int[counts.length];
        int[] slabStarts = new int[firstParts.length];
        for (int slab = 0; slab + 1 < firstParts.length; slab++) {
            Arrays.fill(slabOfPart, firstParts[slab], firstParts[slab + 1], slab);
            slabStarts[slab + 1] = slabStarts[slab]
                    + Arrays.stream(counts, firstParts[slab], firstParts[slab + 1])
                            .sum();
        }

        Space space = decomposition.space();
        int[] meshNodes = new int[slabStarts[slabStarts.length - 1]];
        int[] next = slabStarts.clone();
        for (int node = 0; node < space.nodeCount(); node++) {
            int owner = owners[decomposition.position(node)];
            if (owner != NONE) {
                meshNodes[next[slabOfPart[owner]]++] = node;
                // A periodic image has the same position.
                owners[decomposition.position(node)] = NONE;
            }
        }
        Nodes nodes = new Nodes(
                layout(unknowns, fixed, meshNodes),
                new double[meshNodes.length * space.axes()],
                space.axes(),
                slabStarts);
        Numbering numbering =
                new Numbering(nodes, firstParts, new int[unknowns.layout().size()]);
        Arrays.fill(numbering.rows, Layout.ABSENT);
        work.forRanges(meshNodes.length, (from, to) -> numbering.fill(unknowns, meshNodes, from, to));
        return numbering;
    }

    /** By position, its subdomain; {@link #NONE} if it has no row. */
    private static int[] owners(Unknowns unknowns, BitSet fixed) {
        List<Part> parts = unknowns.decomposition().parts();
        Layout layout = unknowns.layout();
        int[] owners = new int[layout.nodes()];
        for (int p = parts.size() - 1; p >= 0; p--) {
            Part part = parts.get(p);
            Arrays.fill(
                    owners,
                    part.firstInterior(),
                    part.firstInterior() + part.patch().interior(),
                    p);
            for (int position : part.shared()) {
                owners[position] = p;
            }
        }
        for (int position = 0; position < owners.length; position++) {
            if (fixed.nextClearBit(layout.start(position)) >= layout.start(position + 1)) {
                owners[position] = NONE;
            }
        }
        return owners;
    }

    private static Layout layout(Unknowns unknowns, BitSet fixed, int[] meshNodes) {
        int species = unknowns.layout().species();
        if (species == 1) {
            return new Layout(meshNodes.length, 1);
        }
        List<BitSet> bySpecies = Stream.generate(BitSet::new).limit(species).toList();
        for (int node = 0; node < meshNodes.length; node++) {
            for (int s = 0; s < species; s++) {
                if (unknowns.has(meshNodes[node], s) && !fixed.get(unknowns.at(meshNodes[node], s))) {
                    bySpecies.get(s).set(node);
                }
            }
        }
        return Layout.of(meshNodes.length, bySpecies);
    }

    private void fill(Unknowns unknowns, int[] meshNodes, int from, int to) {
        double[] points = unknowns.decomposition().space().points();
        Layout layout = nodes.layout();
        int axes = nodes.axes();
        for (int node = from; node < to; node++) {
            for (int axis = 0; axis < axes; axis++) {
                nodes.points()[node * axes + axis] = points[meshNodes[node] * axes + axis];
            }
            for (int s = 0; s < layout.species(); s++) {
                if (layout.has(node, s)) {
                    rows[unknowns.at(meshNodes[node], s)] = layout.unknown(node, s);
                }
            }
        }
    }
}
