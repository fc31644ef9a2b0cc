package org.steklov.solver;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.Ranges;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.Memory.Need;
import org.steklov.solver.Meshing.Meshed;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.Limits;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.partition.Space;
import org.steklov.solver.work.Monitor;

/** What a solve and a check begin with: a problem's mesh, its weak form, and the memory for each step. */
final class Preparation {
    /** A mesh, and the key under which its caller's cache keeps it. */
    record Keyed(String key, Meshed meshed) {}

    private final Problem problem;
    private final Solver.Context context;
    private final Cache cache;
    private final @Nullable Placement placement;
    private final Monitor monitor;

    Preparation(Problem problem, Solver.Context context, Cache cache, @Nullable Placement placement, Monitor monitor) {
        this.problem = problem;
        this.context = context;
        this.cache = cache;
        this.placement = placement;
        this.monitor = monitor;
        Ranges.check(problem);
        if (Run.isModifiedNewton(problem)
                && (problem.mesh().refine() == 0
                        || problem.mesh().order() != 1
                        || problem.time().isPresent())) {
            throw SteklovException.badInput(
                    "solver.nonlinear",
                    "modified-newton is for steady problems of order 1, on the levels of mesh.refine, which must be at least 1");
        }
    }

    /** {@code admit} is told the mesh's size before it is made. */
    Keyed mesh(MeshSpec spec, Consumer<Meshing.Size> admit) {
        String key = cache.isOff() ? "" : context.owner() + " " + Meshing.key(spec);
        Meshed meshed = cache.share(key, Meshed.class).orElse(null);
        if (meshed == null) {
            meshed = Meshing.make(spec, bytes -> claim(Need.here(bytes)), admit, context.cancellation());
            cache.put(key, meshed, meshed.bytes());
        } else {
            admit.accept(Meshing.Size.of(meshed.space()));
        }
        meshed.warnings().forEach(monitor::warn);
        return new Keyed(key, meshed);
    }

    WeakForm weakForm(Space space) {
        monitor.enter(Monitor.Phase.ASSEMBLE);
        WeakForm weak = new WeakForm(
                Limits.fill(ModelReader.read(problem, space.mesh())),
                space.element(),
                problem.solver(),
                problem.time().isPresent(),
                context.cancellation());
        boolean adaptive = problem.time()
                .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE)
                .isPresent();
        return adaptive ? weak.lumpedIfAllowed() : weak;
    }

    /** The memory of a solve, which is on the workers only if it should or must be. */
    Need need(Estimate estimate) {
        if (placement == null
                || (!placement.isAlwaysUsed()
                        && estimate.bytes() <= context.memory().capacity())) {
            return Need.here(estimate.bytes());
        }
        long messages = placement.messageBytes(estimate.subdomainBytes());
        return new Need(
                estimate.centralBytes() + messages, estimate.patchBytes() + estimate.subdomainBytes() + messages);
    }

    void claim(Need need) {
        monitor.waitIn(waiting -> context.memory().require(need, waiting));
    }
}
