package org.steklov.solver.run;

import java.util.List;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.mesh.Element;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.meshing.MeshSize;

/**
 * How a problem will be cut, and the memory that it will need. The coefficients were fitted to measured heaps.
 *
 * @param counts the number of subdomains, or their grid
 * @param centralBytes the mesh, the whole vectors and the preconditioner
 * @param patchBytes of those, the subdomains' own meshes, which workers hold as well
 * @param subdomainBytes the subdomains' matrices and factors
 * @param couplingBytes what more they would need if species that are factored separately were factored together
 */
record Estimate(List<Integer> counts, long centralBytes, long patchBytes, long subdomainBytes, long couplingBytes) {

    /** The least that a problem can need, before its equations have been read. */
    static Estimate atLeast(Problem problem, MeshSize size) {
        return of(problem, size, problem.species().size(), true, true);
    }

    static Estimate of(Problem problem, MeshSize size, WeakForm weak) {
        return of(problem, size, weak.coupling().pairs(), weak.looksSymmetric(), weak.isLinear());
    }

    private static Estimate of(Problem problem, MeshSize size, int pairs, boolean symmetric, boolean linear) {
        int species = problem.species().size();
        Limit.CELLS.check("mesh", size.cells());
        Limit.UNKNOWNS.check("mesh", size.nodes() * species);
        List<Integer> counts = counts(problem.solver(), size, species);
        double parts = Math.min(
                size.cells(), counts.stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b));
        boolean flat = size.dimension() == 2;
        double across = Math.pow(size.nodes() / parts, 1.0 / size.dimension());
        double shared = parts == 1
                ? 0
                : (flat ? 4 * across : 6 * across * across) * (1 - Math.pow(parts, -1.0 / size.dimension())) + 2;
        double interfaceNodes = Math.min(size.nodes(), parts * shared / 2);
        double factorEntries =
                size.nodes() * (flat ? 3.2 * log2(across * across) : 14 * across + 10) + parts * shared * shared / 2;
        double bytesPerEntry = Double.BYTES * (symmetric ? 1 : 2);
        double coupled = bytesPerEntry * species * species * factorEntries;
        double largestFront = species * (shared + (flat ? across : across * across));
        coupled += 6 * Double.BYTES * largestFront * largestFront;
        double bandEntries = interfaceNodes * (flat ? 14 : 9 * log2(interfaceNodes + 2));

        double bands = 2 * bytesPerEntry * species * species * bandEntries;
        double edges = size.cells() * (flat ? 1.6 : 1.4) * (size.order() == 1 ? 1 : (flat ? 7.5 : 15));
        int cellNodes = new Element(size.dimension(), size.order()).nodes();
        double matrices = pairs * (8 * size.nodes() + 16 * edges)
                + 24 * edges
                + 2.0 * size.cells() * cellNodes * cellNodes
                + 40 * size.nodes();
        boolean separate = Strategy.separatesSpecies(problem.solver(), species);
        double separately = bytesPerEntry * species * factorEntries;
        int vectors = (problem.time().isPresent() ? 30 : (linear ? 8 : 18)) + (separate ? 80 : 0);
        double patches = size.bytes() + 16 * size.cells();
        double central = size.bytes()
                + patches
                + Double.BYTES * species * (vectors * size.nodes() + 60 * interfaceNodes)
                + (separate ? separately : bands)
                + 4e6;
        double subdomains = matrices
                + (separate ? separately : coupled)
                + (problem.solver().preconditioner() == SolverOptions.Preconditioning.SCHUR_DIAGONAL
                        ? 2 * separately
                        : 0);
        return new Estimate(counts, (long) central, (long) patches, (long) subdomains, (long) (coupled + bands));
    }

    private static List<Integer> counts(SolverOptions options, MeshSize size, int species) {
        List<Integer> given = options.subdomains();
        if (given.size() > 1 && given.size() != size.dimension()) {
            throw SteklovException.badInput(
                    "solver.subdomains", "a grid needs " + size.dimension() + " counts, one an axis");
        }
        if (!given.isEmpty()) {
            return given;
        }
        double nodesEach = Math.max(120, (size.dimension() == 2 ? 1000 : 500) / Math.cbrt(species));
        // A power of two makes every bisection a halving, and the subdomains compact.
        return List.of(1 << (int) Math.min(19, log2(size.nodes() / nodesEach) + 0.1));
    }

    private static double log2(double value) {
        return Math.log(Math.max(2, value)) / Math.log(2);
    }

    long bytes() {
        return centralBytes + subdomainBytes;
    }
}
