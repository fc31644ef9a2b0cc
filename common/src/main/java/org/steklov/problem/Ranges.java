package org.steklov.problem;

import java.util.List;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;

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
        counts(problem);
        problem.species().forEach(Ranges::points);
        problem.line().ifPresent(line -> line(line, problem.species().size()));
        MeshRanges.check(problem.mesh());
        solver(problem.solver());
        require(
                problem.mesh().order() == 1 || problem.solver().mass() != SolverOptions.Mass.LUMPED,
                "solver.mass",
                "lumped is for mesh.order = 1");
        problem.time().ifPresent(Ranges::time);
    }

    private static void counts(Problem problem) {
        Limit.REACTIONS.check("reactions", problem.reactions().size());
        Limit.POINT_SOURCES.check(
                "species",
                problem.species().stream().mapToInt(one -> one.points().size()).sum());
        Limit.CONDITIONS.check(
                "regions",
                problem.regions().size()
                        + problem.boundaries().size()
                        + problem.innerBoundaries().size());
        Limit.INTEGRALS.check("output.integrals", problem.integrals().size());
        Limit.DATA_FILES.check("data", problem.data().size());
        Limit.DATA_BYTES.check(
                "data",
                problem.data().values().stream()
                        .mapToDouble(file -> file.content().length)
                        .sum());
    }

    private static void points(Species species) {
        require(
                species.points().stream().flatMap(point -> point.at().stream()).allMatch(Double::isFinite),
                species.key("points"),
                "a coordinate is not finite");
    }

    private static void line(Line line, int species) {
        require(
                line.from().size() == line.to().size() && !line.from().equals(line.to()),
                "output.line",
                "from and to must be two different points, with one coordinate an axis");
        require(
                Stream.concat(line.from().stream(), line.to().stream()).allMatch(Double::isFinite),
                "output.line",
                "a coordinate is not finite");
        require(line.points() > 1, "output.line.points", "must be at least 2");
        Limit.LINE_POINTS.check("output.line.points", line.points());
        Limit.LINE_VALUES.check("output.line.points", (double) line.points() * species);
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
        Limit.FRAMES.check(time.times().isEmpty() ? "time.frames" : "time.times", time.frames());
        double before = 0;
        for (double next : time.times()) {
            require(
                    next > before,
                    "time.times",
                    "the times must rise from 0, but " + Text.number(next) + " follows " + Text.number(before));
            require(
                    next <= time.end(),
                    "time.times",
                    Text.number(next) + " is " + Text.number(next - time.end(), 2) + " after time.end, "
                            + Text.number(time.end()));
            before = next;
        }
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
