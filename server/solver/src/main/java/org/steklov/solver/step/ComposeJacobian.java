package org.steklov.solver.step;

import java.util.List;
import org.steklov.solver.form.Transports;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Processor;
import org.steklov.solver.work.Work;

/**
 * Makes the Jacobian from the constant transport and a block at each node, with no assembly over cells.
 *
 * @param shares by species
 * @param masses by species, the matrices that have the masses' entries off the diagonal; none if they are lumped
 */
public record ComposeJacobian(Coupling coupling, List<Transports.Share> shares, List<Transports.Share> masses)
        implements Step<ComposeJacobian.Blocks, Nothing> {
    /**
     * By pair, then node.
     *
     * @param diagonal the rows' sums, if all that is under the masses were alike. The subdomains that share a node each take a part of it
     * @param underMass what the masses multiply
     */
    public record Blocks(double[][] diagonal, double[][] underMass) {}

    @Override
    public Nothing run(Subdomain subdomain, Blocks blocks, Buffers buffers, Work work) {
        SparseMatrix transport = subdomain.matrix(Slot.TRANSPORT);
        SparseMatrix jacobian = subdomain.emptyMatrix(Slot.JACOBIAN, coupling);
        for (int pair : jacobian.pairs(0, coupling.species())) {
            add(1, blocks.diagonal()[pair], jacobian.diagonal()[pair]);
            Transports.Share mass = masses.isEmpty() ? Transports.Share.NONE : masses.get(coupling.rows()[pair]);
            if (mass.exists()) {
                spread(mass.scale(), transport.offDiagonal()[mass.matrix()], blocks.underMass()[pair], jacobian, pair);
            }
        }
        for (int s = 0; s < shares.size(); s++) {
            Transports.Share share = shares.get(s);
            if (share.exists()) {
                add(share.scale(), transport.diagonal()[share.matrix()], jacobian.diagonal()[s]);
                add(share.scale(), transport.offDiagonal()[share.matrix()], jacobian.offDiagonal()[s]);
            }
        }
        jacobian.fix(subdomain.conditions().fixed());
        return Nothing.NOTHING;
    }

    /** A row's sum is already on the diagonal, so what a mass gives to a neighbour is taken from there. */
    private static void spread(double scale, double[] mass, double[] factors, SparseMatrix jacobian, int pair) {
        int[] ends = jacobian.graph().ends();
        for (int slot = 0; slot < ends.length; slot++) {
            jacobian.offDiagonal()[pair][slot] += scale * mass[slot] * factors[ends[slot ^ 1]];
            jacobian.diagonal()[pair][ends[slot]] -= scale * mass[slot] * factors[ends[slot]];
        }
    }

    private static void add(double factor, double[] x, double[] y) {
        Processor.KERNELS.addScaled(factor, x, 0, y, 0, y.length);
    }
}
