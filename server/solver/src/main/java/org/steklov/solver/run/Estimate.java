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

    /** What even the smallest solve holds, such as its kernels and their registers. */
    static final double FIXED_BYTES = 4e6;

    /** The least that a problem can need, before its equations have been read. */
    static Estimate atLeast(Problem problem, MeshSize size) {
        return of(
                problem,
                size,
                problem.species().size(),
                /* symmetric= */ true,
                /* linear= */ true,
                NodalMemory::aloneAtLeast);
    }

    static Estimate of(Problem problem, MeshSize size, WeakForm weak) {
        return of(
                problem,
                size,
                weak.coupling().pairs(),
                weak.looksSymmetric(),
                weak.isLinear(),
                nodal -> nodal.aloneFor(weak));
    }

    private static Estimate of(
            Problem problem,
            MeshSize size,
            int pairs,
            boolean symmetric,
            boolean linear,
            Function<NodalMemory, OptionalLong> explicit) {
        int species = problem.species().size();
        Limit.CELLS.check("mesh", size.cells());
        Limit.UNKNOWNS.check("mesh", size.nodes() * species);
        List<Integer> counts = SubdomainCounts.of(problem.solver(), size, species);
        Footprint footprint = Footprint.of(size, counts, symmetric);
        boolean separate = Strategy.separatesSpecies(problem.solver(), species);

        int vectors = vectors(problem, linear) + (separate ? VECTORS_IF_SEPARATE : 0);
        double entries = species * (vectors * size.nodes() + INTERFACE_VECTORS * footprint.interfaceNodes());
        double preconditioner = separate ? footprint.separateFactors(species) : footprint.bands(species);
        double central = size.bytes()
                + footprint.patches()
                + Double.BYTES * entries
                + preconditioner
                + FIXED_BYTES
                + DataFiles.bytes(problem.data())
                + Integer.BYTES * size.cells() * problem.regions().size();

        double factors = separate ? footprint.separateFactors(species) : footprint.coupledFactors(species);
        if (problem.solver().preconditioner() == SolverOptions.Preconditioning.SCHUR_DIAGONAL) {
            // Each species is factored again on its own, and so is its interface.
            factors += 2 * footprint.separateFactors(species);
        }
        double inSubdomains = footprint.matrices(pairs) + factors;
        NodalMemory nodal = new NodalMemory(problem, size, footprint);
        return new Estimate(
                counts,
                (long) central,
                (long) footprint.patches(),
                (long) inSubdomains,
                (long) (footprint.coupledFactors(species) + footprint.bands(species)),
                () -> explicit.apply(nodal),
                nodal,
                footprint.stepCost(species, separate));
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
