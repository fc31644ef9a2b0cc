package org.steklov.solver.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.result.Frame;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.growth.Smearing;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Memory;
import org.steklov.solver.linear.LinearProblem;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.model.Model;
import org.steklov.solver.nonlinear.SteadyState;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.report.Contradictions;
import org.steklov.solver.report.Readouts;
import org.steklov.solver.report.Reporter;
import org.steklov.solver.report.Snapshot;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.system.Contrast;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.time.Evolution;
import org.steklov.solver.time.Implicit;
import org.steklov.solver.trust.MeshError;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** One problem on its way from a workspace to a summary. */
final class Run {
    private final Problem problem;
    private final SolverOptions options;
    private final Workspace workspace;
    private final Caller caller;
    private final Monitor monitor;
    private final DiscreteSystem system;
    private final Model posed;
    private final Reporter reporter;

    /** Names the Jacobian, if its factors could serve a later problem. */
    private final Optional<String> jacobianKey;

    private final boolean factored;
    private final Plan plan;

    /** Made when the first linear system is solved. */
    private @Nullable Strategy strategy;

    private @Nullable LinearSolver solver;
    private long steps;

    /** Whether the factors that the solve leaves are those of the Jacobian itself. */
    private boolean reusable;

    Run(Plan plan, Workspace workspace, Caller caller, Monitor monitor) {
        this.plan = plan;
        problem = plan.problem();
        WeakForm weak = plan.weak();
        this.workspace = workspace;
        this.caller = caller;
        this.monitor = monitor;
        options = problem.solver();
        posed = weak.model();
        Constraints constraints = new Constraints(weak.model(), workspace.decomposition());
        Readouts readouts = Readouts.of(problem, constraints.terrain(), workspace.work());
        constraints.boundaries().warnings().forEach(monitor::warn);
        boolean oneSolve = problem.time().isEmpty() && !isModifiedNewton();
        jacobianKey = oneSolve ? weak.constantJacobian().map(listing -> options + listing) : Optional.empty();
        Optional<Strategy> kept = jacobianKey.flatMap(key -> workspace.factorsFor(key, constraints));
        factored = kept.isPresent();
        Domain domain = workspace.open(constraints, factored);
        system = new DiscreteSystem(domain, constraints, weak, monitor);
        reporter = new Reporter(system, readouts, caller.observer());
        strategy = kept.orElse(null);
    }

    private LinearSolver solver() {
        if (!plan.hasRoomToSolve()) {
            throw withoutRoom()
                    .adding("explicit steps need less, but cannot take it beyond t = "
                            + Text.number(monitor.progress().time(), 3)
                            + ", as happens if it is very stiff or blows up");
        }
        if (strategy == null) {
            strategy = new Strategy(
                    system.domain(),
                    options,
                    problem.time().isPresent(),
                    plan.estimate().costs().prospects(),
                    plan.roomIn(caller.memory()));
        }
        if (solver == null) {
            solver = new LinearSolver(system, strategy, options.maxIterations(), plan.roomIn(caller.memory()));
        }
        return solver;
    }

    private SteklovException withoutRoom() {
        long needed = plan.estimate().bytes();
        return plan.isOnWorkers()
                ? new SteklovException(
                        SteklovException.Kind.OVER_LIMIT,
                        "the problem needs about " + Text.bytes((double) needed)
                                + " of memory, over the limit of the workers; add workers")
                : Memory.exceeded(needed, caller.memory().capacity());
    }

    private boolean isModifiedNewton() {
        return options.nonlinear() == SolverOptions.Nonlinear.MODIFIED_NEWTON;
    }

    Summary solve() {
        Vector values;
        Convergence convergence;
        Supplier<double[]> scales;
        State last;
        double[] smearing;
        if (problem.time().isPresent()) {
            Evolution.Outcome outcome = new Evolution(
                            system,
                            new Implicit(this::solver, plan.implicitStepCost()),
                            new NodalClaim(plan, plan.roomIn(caller.memory())),
                            options,
                            problem.time().get())
                    .run(reporter::frame, caller.checkpoints());
            last = outcome.last();
            values = last.values();
            smearing = outcome.smearing();
            convergence = outcome.convergence();
            steps = outcome.steps();
            scales = () -> larger(outcome.peaks(), outcome.grossSizes().get());
        } else {
            values = system.weak().isLinear() ? system.newVector() : system.initialValues();
            convergence = solveSteady(solver(), values);
            last = State.steady(0, values);
            smearing = Smearing.ofSteadyState(system, 0, values);
            scales = () -> larger(system.initialValues().largest(), system.grossSizes(values));
        }

        if (strategy != null) {
            new Contrast(system).warnOfLostIslands();
            workspace.remember(
                    reusable ? jacobianKey : Optional.empty(), system.constraints(), system.domain(), strategy);
        }
        Snapshot snapshot = new Snapshot(last);
        Contradictions.refuse(system, snapshot);
        Reporter.Figures figures = reporter.figures(snapshot);
        List<Statistics> statistics = new MeshError(system, posed, last.time())
                .addTo(figures.species(), values, snapshot.values(), scales, smearing);
        double time = problem.time()
                .filter(span -> !span.thenSteady())
                .map(TimeSpan::end)
                .orElse(Double.NaN);
        reporter.send(Frame.RESULT, time, new Reporter.Figures(statistics, figures.integrals()), snapshot);
        return new Summary(
                values.layout().size(),
                workspace.decomposition().parts().size(),
                system.domain().unknowns().interfaceLayout().size(),
                preconditioner(),
                convergence.residual(),
                monitor.linearIterations(),
                system.weak().isLinear() ? 0 : monitor.nonlinearIterations(),
                steps,
                workspace.workers(),
                convergence.history(),
                monitor.warnings(),
                monitor.seconds(),
                statistics,
                monitor.evaluations(),
                figures.integrals());
    }

    private static double[] larger(double[] some, double[] others) {
        return IntStream.range(0, some.length)
                .mapToDouble(s -> Math.max(some[s], others[s]))
                .toArray();
    }

    private String preconditioner() {
        if (strategy == null) {
            return "none";
        }
        return isModifiedNewton() && !system.weak().isLinear() ? "multilevel" : strategy.name();
    }

    private Convergence solveSteady(LinearSolver solver, Vector values) {
        SteadyState steady = new SteadyState(system, solver, options);
        if (!system.weak().isLinear()) {
            return steady.nonlinear(values);
        }
        Optional<Convergence> closed = steady.closedLinear(values);
        reusable = closed.isEmpty();
        return closed.orElseGet(() -> system.solveSteady(
                values, () -> LinearProblem.solve(system, solver, values, options.tolerance(), factored)));
    }
}
