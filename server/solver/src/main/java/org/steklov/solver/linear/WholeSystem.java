package org.steklov.solver.linear;

import java.util.function.LongPredicate;
import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.precondition.Multigrid;
import org.steklov.solver.precondition.Preconditioner;
import org.steklov.solver.precondition.SpeciesOperator;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Iterates on the whole Jacobian. */
final class WholeSystem implements Method {
    /** Each step of GMRES keeps two whole vectors, and the estimate of memory allows for this many. */
    private static final int RESTART = 40;

    /** Multigrid gains so much in a step that a longer memory hardly helps, unless the matrix is indefinite. */
    private static final int MULTIGRID_RESTART = 8;

    private final Preconditioning name;
    private final Preconditioner preconditioner;
    private final KrylovMethods krylov;
    private boolean symmetric;

    private WholeSystem(Preconditioning name, Preconditioner preconditioner, KrylovMethods krylov) {
        this.name = name;
        this.preconditioner = preconditioner;
        this.krylov = krylov;
    }

    static WholeSystem bySpecies(Domain domain, boolean ownTerms) {
        return new WholeSystem(
                Preconditioning.OPERATOR,
                new SpeciesOperator(domain, ownTerms),
                KrylovMethods.plain(domain::newVector, RESTART));
    }

    /** {@code hasRoom} says whether it may take so many more bytes. */
    static WholeSystem byMultigrid(Domain domain, LongPredicate hasRoom) {
        long aVector = (long) Double.BYTES * domain.unknowns().layout().size();
        return new WholeSystem(
                Preconditioning.MULTIGRID,
                new Multigrid(),
                KrylovMethods.flexible(domain::newVector, MULTIGRID_RESTART, more -> hasRoom.test(more * aVector)));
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
    public void release() {
        preconditioner.release();
    }

    @Override
    public boolean isPerturbed() {
        return preconditioner.isPerturbed();
    }

    @Override
    public void solve(DiscreteSystem system, Vector b, Vector x, Goal goal) {
        Operator jacobian = (in, out) -> system.multiply(SparseMatrix.Product.PLAIN, in, out);
        Operator inverse = (r, z) -> system.zeroMean().solve(r, z, preconditioner);
        Goal scaled = preconditioner
                .divisors()
                .map(divisors -> goal.inRowsDividedBy(divisors, b))
                .orElse(goal);
        krylov.solve(jacobian, inverse, symmetric && preconditioner.isDefinite(), b, x, scaled);
    }
}
