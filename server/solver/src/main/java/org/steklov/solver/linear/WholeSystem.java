package org.steklov.solver.linear;

import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.precondition.Preconditioner;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Iterates on the whole Jacobian. */
final class WholeSystem implements Method {
    /** Each step keeps two whole vectors, and the estimate of memory allows for this many. */
    private static final int RESTART = 40;

    private final Preconditioning name;
    private final Preconditioner preconditioner;
    private final KrylovMethods krylov;
    private boolean symmetric;

    WholeSystem(Domain domain, Preconditioning name, Preconditioner preconditioner) {
        this.name = name;
        this.preconditioner = preconditioner;
        krylov = new KrylovMethods(domain::newVector, RESTART);
    }

    @Override
    public Preconditioning name() {
        return name;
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
    public void solve(DiscreteSystem system, Vector b, Vector x, Goal goal) {
        Operator jacobian = (in, out) -> system.multiply(SparseMatrix.Product.PLAIN, in, out);
        Operator inverse = (r, z) -> system.zeroMean().solve(r, z, preconditioner);
        krylov.solve(jacobian, inverse, symmetric && preconditioner.isDefinite(), b, x, goal);
    }
}
