package org.steklov.solver.precondition;

import java.util.BitSet;
import java.util.List;
import org.steklov.solver.model.Geography;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.SobolevBands;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Processor;
import org.steklov.solver.work.Work;

/**
 * The H^1/2 preconditioner. The inverse square root of the interface's Laplacian is an integral over shifts, which is
 * cut into a few bands; each is a sparse matrix that couples the species. The lowest is left unshifted, and does a
 * coarse grid's job. The highest is the Schur complement itself, truncated. See {@code docs/methods.md}.
 */
public final class Sobolev implements Preconditioner {
    /** Subdomains up to this many cells across need no band between those two. */
    private static final int NARROW = 44;

    private final Domain domain;
    private final InterfaceMesh mesh;
    private final int middle;
    private final double[][] solved;

    private List<Factor> bands = List.of();

    public Sobolev(Domain domain) {
        this.domain = domain;
        mesh = new InterfaceMesh(domain);
        Decomposition decomposition = domain.decomposition();
        double across = Math.pow(
                (double) decomposition.positionCount() / decomposition.parts().size(),
                1.0 / decomposition.space().dimension());
        middle = across <= NARROW ? 0 : 1;
        solved = new double[middle + 2][domain.unknowns().interfaceLayout().size()];
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        SobolevBands step = new SobolevBands(
                system.weak(state).facets(),
                inSchur(system.weak().coupling(), system.model().geography()),
                middle,
                system.model().ownSpeciesCount());
        List<SparseMatrix> matrices = mesh.assemble(system, state, step, /* ofFacets= */ middle + 1);
        Block all = Block.ofAll(domain.unknowns().interfaceLayout());
        List<Factor> earlier = bands;
        bands = domain.work()
                .map(
                        matrices.size(),
                        band -> mesh.factor(matrices.get(band), all, earlier.isEmpty() ? null : earlier.get(band)));
    }

    /** Through a subdomain's interior a species acts on all that it reaches. Those that it never meets are left out. */
    private static Coupling inSchur(Coupling coupling, Geography geography) {
        int species = coupling.species();
        BitSet pairs = new BitSet();
        for (int column = 0; column < species; column++) {
            BitSet nodes = geography.habitats().get(column).nodes();
            for (int row : coupling.reachedFrom(column).stream().toArray()) {
                pairs.set(
                        row * species + column,
                        geography.habitats().get(row).nodes().intersects(nodes));
            }
        }
        return Coupling.of(species, pairs);
    }

    @Override
    public boolean isDefinite() {
        return bands.stream().allMatch(Factor::isDefinite);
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
        work.forRanges(z.length, (from, to) -> {
            System.arraycopy(solved[0], from, z, from, to - from);
            for (int band = 1; band < solved.length; band++) {
                Processor.KERNELS.addScaled(1, solved[band], from, z, from, to - from);
            }
        });
    }
}
