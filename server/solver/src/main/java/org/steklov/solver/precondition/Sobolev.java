package org.steklov.solver.precondition;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.model.Geography;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.skeleton.TreeFactor;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.step.SobolevBands;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * The H^1/2 preconditioner. The inverse square root of the interface's Laplacian is an integral over shifts, which is
 * cut into a few bands; each is a sparse matrix that couples the species. The lowest is left unshifted, and does a
 * coarse grid's job. The highest is the Schur complement itself, truncated. See {@code docs/methods.md}.
 */
public final class Sobolev implements Preconditioner {
    /** Subdomains up to this many cells across need no band between those two. */
    private static final int NARROW = 44;

    private final int middle;
    private final Each<Bands> bands;
    private boolean definite;

    public Sobolev(Domain domain) {
        bands = domain.subdomains().map(Bands::new);

        Decomposition decomposition = domain.decomposition();
        double across = Math.pow(
                (double) decomposition.positionCount() / decomposition.parts().size(),
                1.0 / decomposition.space().dimension());
        middle = across <= NARROW ? 0 : 1;
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        SobolevBands step = new SobolevBands(
                system.weak(state).facets(),
                inSchur(system.weak().coupling(), system.model().geography()),
                middle,
                system.model().ownSpeciesCount());
        InterfaceMesh.Order order = InterfaceMesh.Order.of(system, state, step, /* ofFacets= */ middle + 1);
        definite = bands.all(own -> own.factor(order));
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
        return definite;
    }

    @Override
    public void apply(Vector r, Vector z) {
        bands.run(own -> own.solve(r.here().values(), z.here().values()));
    }

    /** One member's share of them. */
    private static final class Bands {
        private final InterfaceMesh mesh;
        private final double[] solved;
        private List<TreeFactor> factors = List.of();

        Bands(Subdomains subdomains) {
            mesh = new InterfaceMesh(subdomains);
            solved = new double[subdomains.unknowns().interfaceSize()];
        }

        /** Returns whether its factors are definite. */
        boolean factor(InterfaceMesh.Order order) {
            mesh.assemble(order);
            List<TreeFactor> earlier = factors;
            factors = IntStream.rangeClosed(0, order.ofFacets())
                    .mapToObj(band -> mesh.factor(
                            mesh.matrix(band),
                            layout -> List.of(Block.ofAll(layout)),
                            earlier.isEmpty() ? null : earlier.get(band)))
                    .toList();
            return factors.stream().allMatch(TreeFactor::isDefinite);
        }

        void solve(double[] r, double[] z) {
            factors.get(0).solve(r, z);
            for (TreeFactor band : factors.subList(1, factors.size())) {
                band.solve(r, solved);
                for (int i = 0; i < z.length; i++) {
                    z[i] += solved[i];
                }
            }
        }
    }
}
