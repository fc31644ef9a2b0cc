package org.steklov.solver.linear;

import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.krylov.Krylov;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.placement.State;
import org.steklov.solver.precondition.Preconditioner;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/** Iterates on the whole Jacobian, preconditioned species by species. */
final class WholeSystem implements Method {
    static final int RESTART = 40;

    private final Preconditioner preconditioner;
    private final Krylov krylov;
    private boolean symmetric;

    WholeSystem(Domain domain, Preconditioner preconditioner) {
        this.preconditioner = preconditioner;
        krylov = new Krylov(
                new Vectors(domain.work()), domain.unknowns().layout().size());
    }

    @Override
    public Preconditioning name() {
        return Preconditioning.OPERATOR;
    }

    @Override
    public void factor(DiscreteSystem system, State state) {
        preconditioner.update(system, state);
        symmetric = system.weak(state).looksSymmetric() && system.zeroMean().isEmpty();
    }

    @Override
    public boolean isPerturbed() {
        return false;
    }

    @Override
    public void solve(DiscreteSystem system, double[] b, double[] x, Goal goal) {
        Operator jacobian = (in, out) -> system.multiply(SparseMatrix.Product.PLAIN, in, out);
        Operator inverse = (r, z) -> system.zeroMean().solve(r, z, preconditioner::apply);
        boolean definite = symmetric && goal.divisors() == null && preconditioner.isDefinite();
        if (!definite || !krylov.conjugateGradients(jacobian, inverse, b, x, true, goal.control())) {
            krylov.gmres(jacobian, inverse, b, goal.divisors(), x, RESTART, goal.control());
        }
    }
}
