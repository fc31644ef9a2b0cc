package org.steklov.solver.linear;

import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.precondition.Elimination;
import org.steklov.solver.precondition.Preconditioner;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Eliminates the subdomains' interiors, and solves for the interface. */
final class Substructuring implements Method {
    /** Vectors on the interface are short, so GMRES can keep many. */
    private static final int RESTART = 100;

    private final Preconditioning name;
    private final Elimination elimination;
    private final Preconditioner preconditioner;
    private final KrylovMethods krylov;

    Substructuring(Domain domain, Preconditioning name, Elimination elimination, Preconditioner preconditioner) {
        this.name = name;
        this.elimination = elimination;
        this.preconditioner = preconditioner;
        krylov = KrylovMethods.plain(domain::newInterfaceVector, RESTART);
    }

    @Override
    public Preconditioning name() {
        return name;
    }

    @Override
    public void factor(DiscreteSystem system, State state) {
        elimination.factor(system.zeroMean().springs());
        preconditioner.update(system, state);
    }

    @Override
    public boolean isPerturbed() {
        return elimination.isPerturbed();
    }

    @Override
    public void solve(DiscreteSystem system, Vector b, Vector x, Goal goal) {
        if (name == Preconditioning.DIRECT && system.domain().decomposition().interfaceNodes() == 0) {
            goal.budget().countOne();
        }
        system.zeroMean()
                .solve(
                        b,
                        x,
                        (balanced, sprung) ->
                                elimination.solve(balanced, sprung, (g, u) -> solveInterface(g, u, goal)));
    }

    private void solveInterface(Vector g, Vector u, Goal goal) {
        if (name == Preconditioning.DIRECT) {
            preconditioner.apply(g, u);
            goal.budget().countOne();
            return;
        }
        krylov.solve(elimination, preconditioner, elimination.isDefinite() && preconditioner.isDefinite(), g, u, goal);
    }
}
