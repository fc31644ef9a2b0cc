package org.steklov.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.NodeBlocks;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.SobolevBands;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Processor;
import org.steklov.solver.work.Work;

/**
 * The H^1/2 preconditioner. The inverse square root of the interface's Laplacian is an integral over shifts, which is
 * cut into a few bands; each is a sparse matrix that couples the species. The lowest is left unshifted, and does a
 * coarse grid's job. See {@code docs/methods.md}.
 */
public final class Sobolev implements Preconditioner {
    /** Subdomains up to this many cells across need only one middle band. */
    private static final int NARROW = 44;

    private final Domain domain;
    private @Nullable InterfaceMesh prepared;
    private final int middle;
    private final double[][] solved;
    private List<Factor> bands = List.of();
    private @Nullable NodeBlocks top;
    private boolean definite;

    public Sobolev(Domain domain) {
        this.domain = domain;

        Decomposition decomposition = domain.decomposition();
        double across = Math.pow(
                (double) decomposition.positionCount() / decomposition.parts().size(),
                1.0 / decomposition.space().dimension());
        middle = across <= NARROW ? 1 : 2;
        solved = new double[middle + 1][domain.unknowns().interfaceLayout().size()];
    }

    @Override
    public void prepare() {
        if (prepared == null) {
            prepared = new InterfaceMesh(domain);
        }
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        InterfaceMesh mesh = requireNonNull(prepared);
        List<SparseMatrix> matrices = mesh.assemble(
                system,
                state,
                new SobolevBands(
                        system.weak(state).facets(), middle, system.model().ownSpeciesCount()),
                system.weak().coupling());

        Block all = Block.ofAll(domain.unknowns().interfaceLayout());
        List<Factor> earlier = bands;
        bands = domain.work()
                .map(
                        middle + 1,
                        band -> mesh.factor(matrices.get(band), all, earlier.isEmpty() ? null : earlier.get(band)));
        SparseMatrix highest = matrices.get(middle + 1);
        top = NodeBlocks.of(highest).inverse();
        definite = highest.isSymmetric(0, domain.species())
                && top.hadPositivePivots()
                && bands.stream().allMatch(Factor::isDefinite);
    }

    @Override
    public boolean isDefinite() {
        return definite;
    }

    @Override
    public void apply(Vector r, Vector z) {
        z.edit(fields -> apply(r.fetch().values(), fields.values()));
    }

    private void apply(double[] r, double[] z) {
        Work work = domain.work();
        work.forEach(solved.length, band -> {
            System.arraycopy(r, 0, solved[band], 0, r.length);
            bands.get(band).solve(solved[band], work);
        });
        Layout layout = domain.unknowns().interfaceLayout();
        work.forRanges(layout.nodes(), (from, to) -> {
            for (int node = from; node < to; node++) {
                requireNonNull(top).multiply(node, r, z, layout.start(node));
            }
            int first = layout.start(from);
            for (double[] band : solved) {
                Processor.KERNELS.addScaled(1, band, first, z, first, layout.start(to) - first);
            }
        });
    }
}
