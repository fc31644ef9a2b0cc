package org.steklov.solver.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.Ranges;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.meshing.MeshKey;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.meshing.Meshed;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.model.Limits;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.model.NamedBoundaries;
import org.steklov.solver.model.Regions;
import org.steklov.solver.model.Vocabulary;
import org.steklov.solver.partition.Space;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Drift;
import org.steklov.solver.term.Setting;
import org.steklov.solver.work.Monitor;
import org.steklov.util.Hashing;

/** What a solve and a check begin with: a problem's mesh, its weak form, and the memory for each step. */
final class Preparation {
    /** Cutting holds the mesh, a copy that grows, the result, and their labels: about this many times the mesh. */
    private static final int MESHES_TO_CUT = 4;

    /** A mesh, and the key under which its caller's cache keeps it. */
    record Keyed(String key, Meshed meshed) {}

    private final Problem problem;
    private final Caller caller;
    private final Cache cache;
    private final Sizing sizing;
    private final Monitor monitor;

    Preparation(Problem problem, Caller caller, Resources resources, Monitor monitor) {
        this.problem = problem;
        this.caller = caller;
        cache = resources.cache();
        sizing = new Sizing(problem, caller.memory().capacity(), resources.placement());
        this.monitor = monitor;
        Ranges.check(problem);
        requireLevelsForModifiedNewton(problem);
    }

    private static boolean isModifiedNewton(Problem problem) {
        return problem.solver().nonlinear() == SolverOptions.Nonlinear.MODIFIED_NEWTON;
    }

    private static void requireLevelsForModifiedNewton(Problem problem) {
        boolean suited = problem.mesh().refine() > 0
                && problem.mesh().order() == 1
                && problem.time().isEmpty()
                && problem.mesh().periodic().isEmpty();
        if (isModifiedNewton(problem) && !suited) {
            throw SteklovException.badInput(
                    "solver.nonlinear",
                    "modified-newton is for steady problems of order 1 without periodic sides, on the levels of mesh.refine, which must be at least 1");
        }
    }

    /** Makes the mesh and the weak form, and claims the memory of a solve: roughly before the mesh, and then closely. */
    Plan plan() {
        Consumer<MeshSize> admit = size -> claim(leastNeed(size));
        Posed posed = pose(mesh(problem.mesh(), admit), /* standIn= */ false, admit);
        Space space = posed.space();
        WeakForm weak = posed.weak();
        Estimate estimate = sizing.best(MeshSize.of(space), weak);
        Sizing.Fit fit = sizing.fit(estimate);
        claim(fit.need());
        return new Plan(problem, posed.key(), space, weak, estimate, fit);
    }

    /** It is not known yet how much of a mesh {@code keep} leaves, so only the cutting of one is certain. */
    private Need leastNeed(MeshSize size) {
        Limit.CELLS.check("mesh", size.cells());
        Need cutting = Need.here(Regions.areIn(problem) ? (long) (MESHES_TO_CUT * size.bytes()) : 0);
        if (!problem.mesh().keep().isEmpty()) {
            return cutting;
        }
        Need solving = sizing.fit(sizing.least(size)).need();
        return solving.here() >= cutting.here() ? solving : cutting;
    }

    /** {@code admit} is told the mesh's size before it is made. */
    Keyed mesh(MeshSpec spec, Consumer<MeshSize> admit) {
        String key = cache.isOff() ? "" : caller.owner() + " " + MeshKey.of(spec);
        return cached(
                key, () -> Meshing.make(spec, bytes -> claim(Need.here(bytes)), admit, caller.cancellation()), admit);
    }

    private Keyed cached(String key, Supplier<Meshed> make, Consumer<MeshSize> admit) {
        Meshed meshed = cache.share(key, Meshed.class).orElse(null);
        if (meshed == null) {
            meshed = make.get();
            cache.put(key, meshed, meshed.bytes());
        } else {
            admit.accept(MeshSize.of(meshed.space()));
        }
        meshed.warnings().forEach(monitor::warn);
        return new Keyed(key, meshed);
    }

    /** A problem's equations, on its mesh with the regions and boundaries that it adds. */
    record Posed(String key, Space space, WeakForm weak) {}

    /** A {@code standIn} for the problem's mesh may be too coarse for its parts. {@code admit} is told the mesh's size if cutting raises it. */
    Posed pose(Keyed bare, boolean standIn, Consumer<MeshSize> admit) {
        Vocabulary vocabulary = new Vocabulary(problem, bare.meshed().space().mesh(), caller.cancellation());
        Keyed cut = Regions.areIn(problem)
                ? cut(bare, new Regions(problem, vocabulary, bare.meshed().space()), standIn, admit)
                : bare;
        Meshed labelled = NamedBoundaries.of(problem, vocabulary, cut.meshed().space(), standIn, caller.cancellation());
        labelled.warnings().forEach(monitor::warn);
        Space space = labelled.space();
        monitor.enter(Monitor.Phase.ASSEMBLE);
        Model model = Limits.fill(ModelReader.read(problem, space, vocabulary, standIn));
        if (isModifiedNewton(problem)
                && (space.refinements().isEmpty() || model.geography().hasCompartments())
                && !standIn) {
            throw SteklovException.badInput(
                    "solver.nonlinear",
                    "modified-newton needs the levels of a mesh that has not been cut, with every species on all of it");
        }
        return new Posed(
                cut.key() + MeshKey.ofAdded(cut.meshed().space().mesh(), space.mesh()),
                space,
                new WeakForm(model, discretization(model, space), caller.cancellation()));
    }

    private Keyed cut(Keyed bare, Regions regions, boolean standIn, Consumer<MeshSize> admit) {
        String key = cache.isOff()
                ? ""
                : bare.key() + standIn + Hashing.sha256(regions.identity().getBytes(UTF_8));
        return cached(key, () -> regions.cut(standIn, admit, caller.cancellation()), admit);
    }

    /** A fitted drift keeps its species positive, and an equilibrium's rate stays at its node, only if the mass and the reactions are lumped too. */
    private Discretization discretization(Model model, Space space) {
        Discretization given =
                Discretization.of(space, problem.solver(), problem.time().isPresent());
        boolean adaptive = problem.time()
                .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE)
                .isPresent();
        boolean fitted = model.zones().stream()
                .anyMatch(zone ->
                        IntStream.range(0, zone.size()).anyMatch(s -> Drift.isFitted(new Setting(zone, s, given))));
        return adaptive || fitted || !model.equilibria().isEmpty() ? given.lumpedIfAllowed() : given;
    }

    Sizing sizing() {
        return sizing;
    }

    void claim(Need need) {
        monitor.waitIn(waiting -> caller.memory().require(need, waiting));
    }
}
