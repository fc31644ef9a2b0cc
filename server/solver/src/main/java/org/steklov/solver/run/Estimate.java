package org.steklov.solver.run;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.steklov.Limit;
import org.steklov.data.DataFiles;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.meshing.MeshSize;

/**
 * How a problem will be cut, and the memory that it will need.
 *
 * @param counts the number of subdomains, or their grid
 * @param separate whether the species start by being factored each on its own
 * @param centralBytes the mesh, the whole vectors and the preconditioner
 * @param patchBytes of those, the subdomains' own meshes, which workers hold as well
 * @param subdomainBytes the subdomains' matrices and factors
 * @param couplingBytes what more they would need if species that are factored separately were factored together
 * @param explicitBytes all that a run of explicit steps alone needs, if there can be one. It takes some work to find
 * @param nodal what the equations at the nodes need, once they are known
 * @param stepCost the work of an implicit step in time, in nanoseconds on a typical core
 */
record Estimate(
        List<Integer> counts,
        boolean separate,
        long centralBytes,
        long patchBytes,
        long subdomainBytes,
        long couplingBytes,
        Supplier<OptionalLong> explicitBytes,
        NodalMemory nodal,
        double stepCost) {
    /** The whole vectors that each kind of solve holds. */
    private static final int VECTORS_IF_LINEAR = 8;

    private static final int VECTORS_IF_NONLINEAR = 18;
    private static final int VECTORS_IN_TIME = 30;

    /** Where species are factored separately, GMRES keeps two more for each of its steps. */
    private static final int VECTORS_IF_SEPARATE = 80;

    /** Enough for the steps that GMRES usually takes on the interface. */
    private static final int INTERFACE_VECTORS = 60;

    /** Where a species does not live, it still has a value in a result, and about so many at a node in the interface's matrices. */
    private static final int BLANKS_ON_INTERFACE = 20;

    /** A subdomain holds a pair of species at all its nodes if it has both at any, which about doubles the pairs at a node. */
    private static final int PAIRS_HELD = 2;

    /** What even the smallest solve holds, such as its kernels and their registers. */
    static final double FIXED_BYTES = 4e6;

    /** The least that a problem can need, before its equations have been read. */
    static Estimate atLeast(Problem problem, MeshSize size) {
        return of(
                problem,
                size,
                Crowd.atLeast(problem),
                Crowd.atLeast(problem).mean(),
                /* symmetric= */ true,
                /* linear= */ true,
                NodalMemory::aloneAtLeast);
    }

    static Estimate of(Problem problem, MeshSize size, WeakForm weak) {
        Crowd crowd = Crowd.of(weak.model());
        return of(
                problem,
                size,
                crowd,
                Math.min(
                        weak.coupling().pairs(),
                        weak.model().geography().hasCompartments()
                                ? PAIRS_HELD * crowd.meanSquare()
                                : Double.POSITIVE_INFINITY),
                weak.looksSymmetric(),
                weak.isLinear(),
                nodal -> nodal.aloneFor(weak));
    }

    private static Estimate of(
            Problem problem,
            MeshSize size,
            Crowd crowd,
            double pairs,
            boolean symmetric,
            boolean linear,
            Function<NodalMemory, OptionalLong> explicit) {
        double species = crowd.mean();
        Limit.CELLS.check("mesh", size.cells());
        Limit.UNKNOWNS.check("mesh", size.nodes() * species);
        List<Integer> counts = SubdomainCounts.of(problem.solver(), size, crowd.width());
        Footprint footprint = Footprint.of(size, counts, symmetric);
        boolean separate =
                Strategy.separatesSpecies(problem.solver(), crowd.separable() ? (int) Math.round(crowd.width()) : 1);

        int vectors = vectors(problem, linear) + (separate ? VECTORS_IF_SEPARATE : 0);
        double entries = species * (vectors * size.nodes() + INTERFACE_VECTORS * footprint.interfaceNodes())
                + (crowd.all() - species) * (size.nodes() + BLANKS_ON_INTERFACE * footprint.interfaceNodes());
        double preconditioner = separate ? footprint.separateFactors(species) : footprint.bands(crowd);
        double central = size.bytes()
                + footprint.patches()
                + Double.BYTES * entries
                + preconditioner
                + FIXED_BYTES
                + DataFiles.bytes(problem.data())
                + Integer.BYTES * size.cells() * problem.regions().size();

        double factors = separate ? footprint.separateFactors(species) : footprint.coupledFactors(crowd);
        if (problem.solver().preconditioner() == SolverOptions.Preconditioning.SCHUR_DIAGONAL) {
            // Each species is factored again on its own, and so is its interface.
            factors += 2 * footprint.separateFactors(species);
        }
        double inSubdomains = footprint.matrices(pairs) + factors;
        NodalMemory nodal = new NodalMemory(problem, size, footprint);
        return new Estimate(
                counts,
                separate,
                (long) central,
                (long) footprint.patches(),
                (long) inSubdomains,
                (long) (footprint.coupledFactors(crowd) + footprint.bands(crowd)),
                () -> explicit.apply(nodal),
                nodal,
                footprint.stepCost(crowd, separate));
    }

    private static int vectors(Problem problem, boolean linear) {
        if (problem.time().isPresent()) {
            return VECTORS_IN_TIME;
        }
        return linear ? VECTORS_IF_LINEAR : VECTORS_IF_NONLINEAR;
    }

    long bytes() {
        return centralBytes + subdomainBytes;
    }
}
