package org.steklov.problem;

import java.util.List;
import org.steklov.Limit;
import org.steklov.SteklovException;

/** Checks every number in a problem against its range. Problems from files, the wire and code all pass here. */
public final class Ranges {
    private Ranges() {}

    public static void check(Problem problem) {
        require(!problem.species().isEmpty(), "species", "the problem has no species; add a table such as [species.u]");
        Limit.SPECIES.check("species", problem.species().size());
        Limit.PROBES.check("output.probes", problem.probes().size());
        Limit.PROBE_VALUES.check(
                "output.probes",
                (double) problem.probes().size() * problem.species().size());
        require(
                problem.probes().stream().flatMap(List::stream).allMatch(Double::isFinite),
                "output.probes",
                "a coordinate is not finite");
        MeshRanges.check(problem.mesh());
        solver(problem.solver());
        require(
                problem.mesh().order() == 1 || problem.solver().mass() != SolverOptions.Mass.LUMPED,
                "solver.mass",
                "lumped is for mesh.order = 1");
        problem.time().ifPresent(Ranges::time);
    }

    private static void solver(SolverOptions solver) {
        fraction(solver.tolerance(), "solver.tolerance");
        require(solver.maxIterations() > 0, "solver.max_iterations", "must be at least 1");
        require(
                solver.subdomains().size() <= 3 && solver.subdomains().stream().allMatch(count -> count > 0),
                "solver.subdomains",
                "give a count of at least 1, or one for each axis");
        Limit.SUBDOMAINS.check(
                "solver.subdomains",
                solver.subdomains().stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b));
        require(solver.exponent() >= 0 && solver.exponent() <= 1, "solver.exponent", "must lie between 0 and 1");
        require(
                solver.lanczosVectors() > 0 && solver.lanczosVectors() <= 200,
                "solver.lanczos_vectors",
                "must lie between 1 and 200");
        solver.damping()
                .ifPresent(damping ->
                        require(damping > 0 && damping < 2, "solver.damping", "must be above 0 and below 2"));
    }

    private static void time(TimeSpan time) {
        require(time.end() > 0 && Double.isFinite(time.end()), "time.end", "must be positive");
        fraction(time.tolerance(), "time.tolerance");
        require(time.frames() > 0, "time.frames", "must be at least 1");
        Limit.FRAMES.check("time.frames", time.frames());
        time.step().ifPresent(step -> require(step > 0 && Double.isFinite(step), "time.step", "must be positive"));
        if (time.scheme() != TimeSpan.Scheme.ADAPTIVE) {
            require(
                    time.step().isPresent(),
                    "time.step",
                    "the scheme " + SolverOptions.spelling(time.scheme()) + " needs a step");
            Limit.TIME_STEPS.check("time.step", time.end() / time.step().orElseThrow());
        }
    }

    private static void fraction(double value, String key) {
        require(value > 0 && value < 1, key, "must be above 0 and below 1");
    }

    static void require(boolean holds, String key, String message) {
        if (!holds) {
            throw SteklovException.badInput(key, message);
        }
    }
}
