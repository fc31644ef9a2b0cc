package org.steklov.solver.precondition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Provinces;
import org.steklov.solver.partition.Purview;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.step.InterfaceShares;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;

/**
 * A subdomain's shares of the interface's matrices, with all that the owners of its shared nodes need to know of it.
 *
 * @param positions those nodes', in the whole
 * @param fixed their unknowns that have Dirichlet values
 */
record Contribution(int[] positions, double[] points, BitSet fixed, InterfaceShares shares) implements Serializable {
    static Contribution of(Subdomain subdomain, Part part, Purview purview, InterfaceShares shares) {
        Patch patch = subdomain.patch();
        Layout layout = subdomain.layout();
        return new Contribution(
                Arrays.stream(part.shared()).map(purview::whole).toArray(),
                Arrays.copyOfRange(
                        patch.points(), patch.interior() * patch.element().axes(), patch.points().length),
                subdomain.conditions().fixed().get(layout.start(patch.interior()), layout.size()),
                shares);
    }

    Graph graph() {
        return shares.matrices().get(0).graph();
    }

    Layout layout() {
        return shares.matrices().get(0).layout();
    }

    /** The provinces that own any of its nodes. */
    int[] owners(Provinces provinces) {
        IntArrayList owners = new IntArrayList();
        int first = 0;
        int end = 0;
        for (int position : positions) {
            if (position < first || position >= end) {
                int owner = provinces.ownerOf(position);
                first = provinces.firstShared()[owner];
                end = provinces.firstShared()[owner + 1];
                owners.add(owner);
            }
        }
        return owners.distinct().toArray();
    }
}
