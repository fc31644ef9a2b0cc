package org.steklov.solver;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Problem;
import org.steklov.result.Report;
import org.steklov.solver.Memory.Need;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.NodalValues;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Work;

/** Validates one problem, and sizes it without solving. */
public final class Checker {
    /** A check holds the mesh, its subdomains' copies and a vector: about this many times the mesh. */
    private static final int MESHES = 4;

    /** The report for a user, and what a solve would claim. */
    public record Findings(Report report, Need need) {}

    private final Problem problem;
    private final Solver.Context context;
    private final boolean clustered;
    private final Work work;
    private final Monitor monitor;
    private final Preparation preparation;

    Checker(
            Problem problem,
            Solver.Context context,
            Cache cache,
            @Nullable Placement placement,
            @Nullable ForkJoinPool pool) {
        this.problem = problem;
        this.context = context;
        clustered = placement != null;
        work = new Work(pool, context.cancellation());
        monitor = new Monitor(context.observer());
        preparation = new Preparation(problem, context, cache, placement, monitor);
    }

    /** On the problem's own mesh. */
    public Findings inFull() {
        Space space = preparation.mesh(problem.mesh(), this::admit).meshed().space();
        WeakForm weak = preparation.weakForm(space);
        Meshing.Size size = Meshing.Size.of(space);
        Estimate estimate = Estimate.of(problem, size, weak);
        Decomposition decomposition = Decomposition.of(space, estimate.counts(), work);
        new Probes(problem.probes(), decomposition, context.cancellation());
        Constraints constraints = new Constraints(weak.model(), decomposition);
        double[] values = NodalValues.initial(weak.model(), constraints.supports(), context.cancellation());
        constraints.impose(0, values, context.cancellation());
        return findings(space.mesh(), size, decomposition.parts().size(), weak, estimate);
    }

    /** On a coarser mesh with the same groups, for when there is no room for the problem's own. */
    public Findings inOutline() {
        Space coarse = preparation
                .mesh(Meshing.standIn(problem.mesh()), this::admit)
                .meshed()
                .space();
        WeakForm weak = preparation.weakForm(coarse);
        Meshing.Size size = Meshing.Size.foreseen(problem.mesh(), coarse.mesh());
        Estimate estimate = Estimate.of(problem, size, weak);
        monitor.warn(
                "the server has no room for this mesh just now, so a coarser one was checked: the counts are estimates, and probes and initial and boundary values are left to the solve");
        int subdomains = estimate.counts().stream().reduce(1, (a, b) -> a * b);
        return findings(coarse.mesh(), size, subdomains, weak, estimate);
    }

    private void admit(Meshing.Size size) {
        Estimate least = Estimate.atLeast(problem, size);
        long bytes = (long) (MESHES * size.bytes());
        if (bytes > context.memory().capacity()) {
            throw Memory.exceeded(least.bytes(), context.memory().capacity());
        }
        preparation.claim(Need.here(bytes));
    }

    private Findings findings(Mesh checked, Meshing.Size size, int subdomains, WeakForm weak, Estimate estimate) {
        if (estimate.bytes() > context.memory().capacity() && !clustered) {
            monitor.warn("the memory needed is over the limit of "
                    + Text.bytes((double) context.memory().capacity()) + " here");
        }
        double finer = Math.pow(size.cells() / checked.cellCount(), 1.0 / size.dimension());
        Report report = new Report(
                size.dimension(),
                (long) size.nodes(),
                (long) size.cells(),
                Math.round(size.nodes()) * problem.species().size(),
                subdomains,
                weak.isLinear(),
                estimate.bytes(),
                parts(checked.regions(), size, finer),
                parts(checked.boundaries(), size, finer),
                monitor.warnings());
        return new Findings(report, preparation.need(estimate));
    }

    /** The groups' counts on a mesh that is so many times {@code finer} along each axis. */
    private static List<Report.Part> parts(List<Group> groups, Meshing.Size size, double finer) {
        return groups.stream()
                .map(group -> {
                    int membersEach = group.dimension() == size.dimension() ? 1 : group.dimension() + 1;
                    int elements = group.members().length / membersEach;
                    return new Report.Part(
                            group.name(), group.number(), Math.round(elements * Math.pow(finer, group.dimension())));
                })
                .toList();
    }
}
