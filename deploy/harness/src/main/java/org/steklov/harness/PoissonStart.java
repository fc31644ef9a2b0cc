package org.steklov.harness;

import java.util.List;
import java.util.function.IntFunction;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.solver.Solver;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Memory;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.linear.Prospects;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Revolution;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Work;

/** Borsos and Karatson's experiment as they ran it: from the Poisson solution, to 1e-6 in the H^-1 norm. */
final class PoissonStart {
    private PoissonStart() {}

    /** The equations of a problem with an exact solver for their Jacobian. */
    private record Setup(DiscreteSystem system, LinearSolver solver) {
        static Setup of(Problem problem, Decomposition decomposition) {
            Space space = decomposition.space();
            Model model = ModelReader.read(problem, space);
            Constraints constraints = new Constraints(model, decomposition);
            Domain domain = new Domain(
                    Domain.subdomainsOf(decomposition),
                    constraints.unknowns(),
                    constraints.bySubdomain(Work.SERIAL),
                    Work.SERIAL);

            WeakForm weak = new WeakForm(model, Discretization.of(space, problem.solver(), false), Cancellation.NEVER);
            DiscreteSystem system = new DiscreteSystem(domain, constraints, weak, new Monitor(Observer.NONE));
            Memory memory = Memory.of(Solver.usableHeap());
            return new Setup(
                    system,
                    new LinearSolver(
                            system,
                            new Strategy(
                                    domain,
                                    problem.solver(),
                                    false,
                                    Prospects.startingWith(Prospects.Way.COUPLED),
                                    memory),
                            10,
                            memory));
        }

        void step(double length, Vector values) {
            Vector residual = system.newVector();
            system.linearize(State.steady(0, values), residual);
            solver.factor(State.steady(0, values));
            values.add(-length, solve(residual));
        }

        Vector solve(Vector b) {
            Vector x = system.newVector();
            solver.approximate(b, x, 1e-12);
            return x;
        }
    }

    static int iterations(int innerNodes, int chi, int g) {
        Mesh mesh = Shapes.unitBlock(innerNodes + 1, innerNodes + 1);
        Decomposition decomposition = Decomposition.of(
                Space.of(mesh, 1, Revolution.NONE, List.of(), Cancellation.NEVER), List.of(4), Work.SERIAL);
        IntFunction<Setup> withChi = value -> Setup.of(
                Cases.example(
                        "papers/borsos-karatson",
                        "constants.chi=" + value,
                        "constants.g=" + g,
                        "solver.preconditioner=direct"),
                decomposition);
        Setup poisson = withChi.apply(0);
        Setup fluid = withChi.apply(chi);
        Vector values = poisson.system().newVector();
        Vector residual = poisson.system().newVector();
        poisson.step(1, values);
        double first = 0;
        for (int iteration = 0; iteration < 100; iteration++) {
            fluid.system().residual(State.steady(0, values), residual);
            double norm = Math.sqrt(residual.dot(poisson.solve(residual)));
            first = iteration == 0 ? norm : first;
            if (norm < 1e-6 * first) {
                return iteration;
            }
            fluid.step(0.5, values);
        }
        throw SteklovException.noConvergence("variable preconditioning did not converge");
    }
}
