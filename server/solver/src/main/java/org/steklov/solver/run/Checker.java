package org.steklov.solver.run;

import java.util.List;
import java.util.Optional;
import org.steklov.Text;
import org.steklov.data.DataFiles;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Problem;
import org.steklov.result.Report;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Memory;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.report.Readouts;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Work;

/** Validates one problem, and sizes it without solving. */
public final class Checker {
    /** A check holds the mesh, its subdomains' copies and a vector: about this many times the mesh. */
    private static final int MESHES = 4;

    /** The report for a user, what a solve would claim, and the problem's own mesh if there was room for it. */
    public record Findings(Report report, Need need, Optional<Mesh> mesh) {}

    private final Problem problem;
    private final Caller caller;
    private final boolean clustered;
    private final Work work;
    private final Monitor monitor;
    private final Preparation preparation;

    public Checker(Problem problem, Caller caller, Resources resources) {
        this.problem = problem;
        this.caller = caller;
        clustered = resources.placement() != null;
        work = new Work(resources.helpers(), caller.cancellation());
        monitor = new Monitor(caller.observer());
        preparation = new Preparation(problem, caller, resources, monitor);
    }

    /** On the problem's own mesh. */
    public Findings inFull() {
        Preparation.Posed posed =
                preparation.pose(preparation.mesh(problem.mesh(), this::admit), /* standIn= */ false, this::admit);
        Space space = posed.space();
        WeakForm weak = posed.weak();
        MeshSize size = MeshSize.of(space);
        Estimate estimate = preparation.sizing().best(size, weak);
        Decomposition decomposition = Decomposition.of(space, estimate.counts(), work);
        Constraints constraints = new Constraints(weak.model(), decomposition);
        Readouts.of(problem, constraints.terrain(), work);
        constraints.requireFiniteStart(work);
        constraints.boundaries().warnings().forEach(monitor::warn);
        Findings found = findings(space.mesh(), size, decomposition.parts().size(), weak, estimate);
        return new Findings(found.report(), found.need(), Optional.of(space.mesh()));
    }

    /** On a coarser mesh with the same groups, for when there is no room for the problem's own. */
    public Findings inOutline() {
        Preparation.Posed posed = preparation.pose(
                preparation.mesh(Meshing.standIn(problem.mesh()), this::admit), /* standIn= */ true, this::admit);
        Space coarse = posed.space();
        WeakForm weak = posed.weak();
        MeshSize size = MeshSize.foreseen(problem.mesh(), coarse.mesh());
        Estimate estimate = preparation.sizing().best(size, weak);
        monitor.warn(
                "the server has no room for this mesh just now, so a coarser one was checked: the counts are estimates, and probes, points and initial and boundary values are left to the solve");
        int subdomains = estimate.counts().stream().reduce(1, (a, b) -> a * b);
        return findings(coarse.mesh(), size, subdomains, weak, estimate);
    }

    private void admit(MeshSize size) {
        Estimate least = preparation.sizing().least(size);
        long bytes = (long) (MESHES * size.bytes()) + DataFiles.bytes(problem.data());
        if (bytes > caller.memory().capacity()) {
            throw Memory.exceeded(least.bytes(), caller.memory().capacity());
        }
        preparation.claim(Need.here(bytes));
    }

    private Findings findings(Mesh checked, MeshSize size, int subdomains, WeakForm weak, Estimate estimate) {
        Need need = preparation.sizing().fit(estimate).need();
        if (estimate.bytes() > caller.memory().capacity() && !clustered) {
            monitor.warn("the memory needed is over the limit of "
                    + Text.bytes((double) caller.memory().capacity()) + " here"
                    + (need.here() < estimate.bytes() ? ", unless explicit steps can take the whole run" : ""));
        }
        double finer = Math.pow(size.cells() / checked.cellCount(), 1.0 / size.dimension());
        Report report = new Report(
                size.dimension(),
                (long) size.nodes(),
                (long) size.cells(),
                Math.round(size.nodes() * Crowd.of(weak.model()).mean()),
                subdomains,
                weak.isLinear(),
                estimate.bytes(),
                parts(checked.regions(), size, finer),
                parts(checked.boundaries(), size, finer),
                monitor.warnings());
        return new Findings(report, need, Optional.empty());
    }

    /** The groups' counts on a mesh that is so many times {@code finer} along each axis. */
    private static List<Report.Part> parts(List<Group> groups, MeshSize size, double finer) {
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
