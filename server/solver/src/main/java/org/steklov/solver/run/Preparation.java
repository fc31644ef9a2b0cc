package org.steklov.solver.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.Ranges;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.Species;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.meshing.MeshKey;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.meshing.Meshed;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.model.Labelling;
import org.steklov.solver.model.Limits;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.model.Vocabulary;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Drift;
import org.steklov.solver.term.Setting;
import org.steklov.solver.work.Monitor;

/** What a solve and a check begin with: a problem's mesh, its weak form, and the memory for each step. */
final class Preparation {
    /** A mesh, and the key under which its caller's cache keeps it. */
    record Keyed(String key, Meshed meshed) {}

    private final Problem problem;
    private final Caller caller;
    private final Cache cache;
    private final @Nullable Placement placement;
    private final Monitor monitor;

    Preparation(Problem problem, Caller caller, Resources resources, Monitor monitor) {
        this.problem = problem;
        this.caller = caller;
        cache = resources.cache();
        placement = resources.placement();
        this.monitor = monitor;
        Ranges.check(problem);
        requireLevelsForModifiedNewton(problem);
    }

    private static void requireLevelsForModifiedNewton(Problem problem) {
        boolean suited = problem.mesh().refine() > 0
                && problem.mesh().order() == 1
                && problem.time().isEmpty()
                && problem.mesh().periodic().isEmpty();
        if (problem.solver().nonlinear() == SolverOptions.Nonlinear.MODIFIED_NEWTON && !suited) {
            throw SteklovException.badInput(
                    "solver.nonlinear",
                    "modified-newton is for steady problems of order 1 without periodic sides, on the levels of mesh.refine, which must be at least 1");
        }
    }

    /** Makes the mesh and the weak form, and claims the memory of a solve: roughly before the mesh, and then closely. */
    Plan plan() {
        Keyed mesh = mesh(problem.mesh(), size -> claim(need(Estimate.atLeast(problem, size))));
        Posed posed = pose(mesh, /* standIn= */ false);
        Space space = posed.space();
        WeakForm weak = posed.weak();
        Estimate estimate = Estimate.of(problem, MeshSize.of(space), weak);
        Need need = need(estimate);
        claim(need);
        return new Plan(problem, posed.key(), space, weak, estimate, need);
    }

    /** {@code admit} is told the mesh's size before it is made. */
    Keyed mesh(MeshSpec spec, Consumer<MeshSize> admit) {
        String key = cache.isOff() ? "" : caller.owner() + " " + MeshKey.of(spec);
        Meshed meshed = cache.share(key, Meshed.class).orElse(null);
        if (meshed == null) {
            meshed = Meshing.make(spec, bytes -> claim(Need.here(bytes)), admit, caller.cancellation());
            cache.put(key, meshed, meshed.bytes());
        } else {
            admit.accept(MeshSize.of(meshed.space()));
        }
        meshed.warnings().forEach(monitor::warn);
        return new Keyed(key, meshed);
    }

    /** A problem's equations, on its mesh with the regions and boundaries that it adds. */
    record Posed(String key, Space space, WeakForm weak) {}

    /** On a {@code standIn} for the problem's mesh, a point source may lie outside, so those are left out. */
    Posed pose(Keyed mesh, boolean standIn) {
        Space bare = mesh.meshed().space();
        Vocabulary vocabulary = new Vocabulary(problem, bare.mesh(), caller.cancellation());
        Meshed labelled = Labelling.of(problem, vocabulary, bare, standIn, caller.cancellation());
        labelled.warnings().forEach(monitor::warn);
        Space space = labelled.space();
        monitor.enter(Monitor.Phase.ASSEMBLE);
        Model model = Limits.fill(ModelReader.read(standIn ? withoutPoints() : problem, space.mesh(), vocabulary));
        return new Posed(
                mesh.key() + MeshKey.ofAdded(bare.mesh(), space.mesh()),
                space,
                new WeakForm(model, discretization(model, space), caller.cancellation()));
    }

    private Problem withoutPoints() {
        Problem.Builder builder = problem.toBuilder();
        problem.species()
                .forEach(one -> builder.replaceSpecies(new Species(
                        one.name(),
                        one.diffusion(),
                        one.velocity(),
                        one.source(),
                        one.initial(),
                        one.exact(),
                        one.dirichlet(),
                        one.flux(),
                        one.storage(),
                        one.crossDiffusion(),
                        one.drift(),
                        one.outflow(), List.of(), one.region())));
        return builder.build();
    }

    /** A fitted drift keeps its species positive only if the mass and the reactions are lumped too. */
    private Discretization discretization(Model model, Space space) {
        Discretization given =
                Discretization.of(space, problem.solver(), problem.time().isPresent());
        boolean adaptive = problem.time()
                .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE)
                .isPresent();
        boolean fitted = model.zones().stream()
                .anyMatch(zone ->
                        IntStream.range(0, zone.size()).anyMatch(s -> Drift.isFitted(new Setting(zone, s, given))));
        return adaptive || fitted ? given.lumpedIfAllowed() : given;
    }

    /** The memory of a solve, which is on the workers only if it should or must be. */
    Need need(Estimate estimate) {
        long capacity = caller.memory().capacity();
        if (placement == null) {
            long least = estimate.bytes() > capacity
                    ? estimate.explicitBytes().get().orElse(Long.MAX_VALUE)
                    : Long.MAX_VALUE;
            return Need.here(least <= capacity ? least : estimate.bytes());
        }
        if (!placement.isAlwaysUsed() && estimate.bytes() <= capacity) {
            return Need.here(estimate.bytes());
        }
        long messages = placement.messageBytes(estimate.subdomainBytes());
        return new Need(
                estimate.centralBytes() + messages, estimate.patchBytes() + estimate.subdomainBytes() + messages);
    }

    void claim(Need need) {
        monitor.waitIn(waiting -> caller.memory().require(need, waiting));
    }
}
