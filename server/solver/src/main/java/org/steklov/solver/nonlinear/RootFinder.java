package org.steklov.solver.nonlinear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Finds the physical solution of a steady problem, or of one fixed step in time. It tries Newton's method first, and
 * sturdier ways only if that fails or ends at a doubtful root.
 */
public final class RootFinder {
    /** On ramps, Newton's method either converges soon or needs them widened. */
    private static final int ITERATIONS_ON_RAMPS = 40;

    /** From near a root, it needs no more than this, even if the root is a multiple one. */
    private static final int ITERATIONS_NEARBY = 50;

    /** Sharpening starts with ramps this wide beside their scales, which several nodes then lie on. */
    private static final double FIRST_BLUR = 0.1;

    /** Each solve narrows them by this factor. A failure takes its root, until it is above the least worth trying. */
    private static final double SHARPENING = 0.1;

    private static final double LEAST_SHARPENING = 0.7;

    /** An undershoot beyond this, as a share of its species, casts doubt on a steady state. */
    private static final double UNDERSHOOT = 1e-3;

    /** Likewise beside a dead core, where no undershoot is natural. */
    private static final double UNDERSHOOT_ON_RAMPS = 1e-5;

    /** A species that can multiply, and has fallen to this share of its start, may have been led to an unstable zero. */
    private static final double EXTINCT = 1e-6;

    /** Widths that have not settled after so many fits are left as they are. */
    private static final int MOST_REFITS = 5;

    /** Pseudo-time hands over so many times, by when its residual has fallen a millionfold. */
    private static final int MOST_ROUNDS = 3;

    private record Root(Vector values, Convergence convergence, WeakForm weak) {}

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Safeguards safeguards;
    private final Smoother smoother;
    private final Newton newton;
    private final int maxIterations;
    private final double[] peaks;
    private final List<SteklovException> failures = new ArrayList<>();

    /** The first root that was found, in case no better one is. */
    private @Nullable Root doubtful;

    private Predicate<Vector> isPhysical = values -> true;

    private int newtonIterations;

    /** For one solve. */
    public RootFinder(
            Equations equations, LinearSolver solver, SolverOptions options, Safeguards safeguards, Totals totals) {
        this.equations = equations;
        this.solver = solver;
        this.safeguards = safeguards;
        system = equations.system();
        smoother = safeguards.smoother();
        newton = new Newton(equations, solver, options, safeguards, totals);
        maxIterations = options.maxIterations();
        peaks = new double[system.domain().species()];
        boolean impatient = smoother.hasRamps()
                && options.damping().isEmpty()
                && options.nonlinear() == SolverOptions.Nonlinear.NEWTON;
        newtonIterations = impatient ? Math.min(maxIterations, ITERATIONS_ON_RAMPS) : maxIterations;
    }

    /** Tells of the largest magnitudes that the species have had in a run in time. */
    RootFinder after(double[] earlierPeaks) {
        System.arraycopy(earlierPeaks, 0, peaks, 0, peaks.length);
        return this;
    }

    /** For an instant, in which a species may get no more than the others' rounding. The steps that follow tell whether that matters. */
    RootFinder quietly() {
        newton.silence();
        return this;
    }

    /** For a steady state that keeps no total: a total would pass for a trap. */
    RootFinder seekingTraps() {
        newton.seekTraps();
        return this;
    }

    /** Solves a steady problem in place, if that is quickly done. Only a start that is at rest vouches for a doubtful root. */
    Optional<Convergence> nearby(Vector values, boolean atRest) {
        Vector start = values.copy();
        isPhysical = root -> atRest || isPhysicalSteadyState(root, start);
        newtonIterations = Math.min(newtonIterations, ITERATIONS_NEARBY);
        return byNewton(start)
                .or(() -> smoother.hasRamps() ? bySharpening(start) : Optional.empty())
                .map(root -> adoptSteadyState(root, values));
    }

    /** Solves a steady problem in place. With {@code mayGuess}, species without an initial value may start elsewhere than at 0. */
    public Convergence steadyState(Vector values, boolean mayGuess) {
        Vector start = values.copy();
        isPhysical = root -> isPhysicalSteadyState(root, start);
        Optional<Vector> guess = mayGuess ? FirstGuess.of(system, start) : Optional.empty();
        Vector best = guess.orElse(start);
        WeakForm posed = system.weak();
        Root root = byNewton(start)
                .or(() -> guess.flatMap(this::byNewton))
                .or(() -> smoother.hasRamps() ? bySharpening(best) : Optional.empty())
                .or(() -> byPseudoTime(isDefinedAt(start) ? start : best))
                .or(() -> posed.isLumped() || doubtful == null ? Optional.empty() : byLumping(doubtful.values()))
                .orElseGet(() -> lastResort(
                        "there may be no steady state, or it needs a better 'initial' or more solver.max_iterations"));
        return adoptSteadyState(root, values);
    }

    private Convergence adoptSteadyState(Root root, Vector values) {
        adopt(root, values);
        smoother.requireDefined(equations.time(), values, () -> "in the steady state");
        safeguards
                .straddledPole(equations.time(), values)
                .ifPresent(
                        key -> system.monitor()
                                .warn(
                                        "a denominator in " + key
                                                + " changes sign within the mesh, so this is hardly the physical solution; give an 'initial' on the right side of that pole"));
        smoother.warnOfSwitches(equations.time(), values, 0);
        return root.convergence();
    }

    /** Solves a step in place, from the state before it. An undershoot beyond the given one casts doubt on a root. */
    public Convergence step(Vector values, double undershoot) {
        Vector start = values.copy();
        isPhysical = root -> safeguards.positivity().undershoot(root, start) <= undershoot;
        Root root = byNewton(start)
                .or(() -> smoother.hasRamps() && doubtful == null ? bySharpening(start) : Optional.empty())
                .or(() -> byPseudoTime(start))
                .or(() -> doubtful == null ? byLettingGo(start) : Optional.empty())
                .orElseGet(() -> lastResort("the step may have no solution"));
        adopt(root, values);
        return root.convergence();
    }

    private boolean isPhysicalSteadyState(Vector root, Vector start) {
        return !safeguards.mayReachPole(equations.time(), root) && isPlausible(root, start);
    }

    private boolean isPlausible(Vector root, Vector start) {
        int species = system.domain().species();
        double[] sizes = root.largest();
        double[] before = start.largest();
        BitSet extinct = new BitSet();
        IntStream.range(0, species)
                .filter(s -> safeguards.signs().isNonNegative(s) && sizes[s] < EXTINCT * before[s])
                .forEach(extinct::set);
        if (doubtful == null
                && !extinct.isEmpty()
                && extinct.intersects(safeguards.signs().multiplying())) {
            return false;
        }
        Vector floor = start.zeros();
        floor.setScaled(UNDERSHOOT, start);
        return safeguards.positivity().undershoot(root, floor)
                <= (smoother.hasRamps() ? UNDERSHOOT_ON_RAMPS : UNDERSHOOT);
    }

    private boolean isDefinedAt(Vector values) {
        return Double.isFinite(equations.residual(values, system.newVector()));
    }

    private Optional<Root> byNewton(Vector start) {
        return converge(start).flatMap(this::refit).filter(this::isTrusted);
    }

    private Optional<Root> converge(Vector start) {
        Vector values = start.copy();
        try {
            return Optional.of(new Root(values, newton.solve(values, peaks, newtonIterations), system.weak()));
        } catch (SteklovException e) {
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE) {
                throw e;
            }
            failures.add(e);
            return Optional.empty();
        }
    }

    /** In a steady problem the ramps' widths rest on the solution, so it is found again if they were far off. */
    private Optional<Root> refit(Root first) {
        Optional<Root> root = Optional.of(first);
        for (int i = 0;
                i < MOST_REFITS
                        && root.isPresent()
                        && equations.isSteady()
                        && smoother.fit(root.get().values());
                i++) {
            root = converge(root.get().values());
        }
        return root;
    }

    private boolean isTrusted(Root root) {
        boolean trusted = isPhysical.test(root.values());
        if (!trusted && doubtful == null) {
            doubtful = root;
        }
        return trusted;
    }

    /** Lumped reactions cannot undershoot, and each node crosses a ramp on its own. */
    private Optional<Root> byLumping(Vector start) {
        system.reformulate(system.weak().lumpedIfAllowed());
        return system.weak().isLumped() ? byNewton(start) : Optional.empty();
    }

    /** Solves with wide ramps, and narrows them step by step. */
    private Optional<Root> bySharpening(Vector start) {
        system.reformulate(system.weak().lumpedIfAllowed());
        double finest = smoother.width();
        if (equations.isSteady()) {
            smoother.fit(start);
        }
        smoother.blur(FIRST_BLUR);
        Optional<Root> root =
                converge(start).or(() -> march(start, this::converge)).flatMap(this::refit);
        double factor = SHARPENING;
        while (root.isPresent() && smoother.width() > finest && factor < LEAST_SHARPENING) {
            double reached = smoother.width();
            smoother.blur(reached * factor < 2 * finest ? finest : reached * factor);
            Optional<Root> sharper = converge(root.get().values()).flatMap(this::refit);
            if (sharper.isPresent()) {
                root = sharper;
            } else {
                smoother.blur(reached);
                factor = Math.sqrt(factor);
            }
        }
        if (root.isPresent() && smoother.width() <= (smoother.hasSwitches() ? Smoother.WIDEST : finest)) {
            return root.filter(this::isTrusted);
        }
        smoother.blur(finest);
        return Optional.empty();
    }

    /** A step of Crank-Nicolson may have only a negative root. */
    private Optional<Root> byLettingGo(Vector start) {
        safeguards.positivity().release();
        return byNewton(start);
    }

    private Optional<Root> byPseudoTime(Vector start) {
        return march(start, this::byNewton);
    }

    /** Goes on in pseudo-time, and hands over to {@code finish} each time that the residual has fallen well. */
    private Optional<Root> march(Vector start, Function<Vector, Optional<Root>> finish) {
        PseudoTime pseudoTime = new PseudoTime(equations, solver, safeguards, maxIterations);
        Vector values = start.copy();
        Optional<Root> root = Optional.empty();
        for (int round = 0; root.isEmpty() && round < MOST_ROUNDS && pseudoTime.advance(values); round++) {
            root = finish.apply(values);
        }
        return root;
    }

    private Root lastResort(String advice) {
        if (doubtful != null) {
            return doubtful;
        }
        // A failure that names a key is that of a start outside an expression's domain.
        Optional<SteklovException> stall =
                failures.stream().filter(failure -> failure.key().isEmpty()).findFirst();
        if (stall.isPresent() && smoother.hasSwitches()) {
            throw smoother.refusal("to a solution, and there may be none");
        }
        throw stall.map(failure -> failure.adding("pseudo-time steps did no better, so " + advice))
                .orElse(failures.get(0));
    }

    private void adopt(Root root, Vector values) {
        system.reformulate(root.weak());
        values.set(root.values());
        // The system's warnings are of its latest state.
        equations.residual(values, system.newVector());
    }
}
