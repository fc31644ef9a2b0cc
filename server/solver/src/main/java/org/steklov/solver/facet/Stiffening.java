package org.steklov.solver.facet;

import java.util.BitSet;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.work.Buffer;

/**
 * Raises a species' links in the bands to what the Schur complement shows. A facet sees only the cell beside it, and a band that is
 * too soft anywhere makes an eigenvalue as large as the contrast.
 */
public final class Stiffening {
    /** Species whose entries at a node have a product of over this share of their diagonals' act as one there. */
    private static final double BOUND = 0.01;

    private final LocalSchur schur;
    private final int species;

    /** The nodes at which its entries are its own. Where a fast exchange makes them, a link would hold the exchange's slow mode too. */
    private final BitSet apart = new BitSet();

    /** {@code near} is the Schur complement, truncated. */
    public Stiffening(LocalSchur schur, SparseMatrix near, int species) {
        this.schur = schur;
        this.species = species;
        schur.layout().nodesOf(species).forEach(apart::set);
        Coupling coupling = near.coupling();
        for (int other = 0; other < coupling.species(); other++) {
            int forth = coupling.pair(species, other);
            int back = coupling.pair(other, species);
            if (other != species && forth >= 0 && back >= 0 && near.holds(forth)) {
                double[][] blocks = near.diagonal();
                for (int node = 0; node < near.graph().nodes(); node++) {
                    if (Math.abs(blocks[forth][node] * blocks[back][node])
                            > BOUND * Math.abs(blocks[species][node] * blocks[other][node])) {
                        apart.clear(node);
                    }
                }
            }
        }
    }

    /** Makes each link at least so many times the Schur complement's. */
    public void raiseLinks(SparseMatrix band, double factor) {
        int[] ends = band.graph().ends();
        double[] entries = band.offDiagonal()[species];
        for (int slot = 0; slot < ends.length; slot += 2) {
            if (apart.get(ends[slot]) && apart.get(ends[slot + 1])) {
                double wanted = factor * schur.conductance(ends[slot], ends[slot + 1], species);
                double present = -(entries[slot] + entries[slot + 1]) / 2;
                if (wanted > Math.max(0, present)) {
                    band.link(species, slot, wanted - present);
                }
            }
        }
    }

    /** Gives each node what it loses to Dirichlet values through the subdomain, where a good conductor may pass by the facets. */
    public void addDrains(SparseMatrix band) {
        double[] ones = new double[schur.layout().size()];
        schur.layout().unknownsOf(species).forEach(unknown -> ones[unknown] = 1);
        double[] losses = schur.matrix().multiply(ones, new Buffer());
        apart.stream()
                .forEach(node -> band.diagonal()[species][node] +=
                        Math.max(0, losses[schur.layout().unknown(node, species)]));
    }

    /** Whether the species acts as one with another at no node. */
    public boolean isApart() {
        return apart.cardinality() == schur.layout().countOf(species);
    }
}
