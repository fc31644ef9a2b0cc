package org.steklov.solver.term;

import static org.steklov.expr.Algebra.call;
import static org.steklov.solver.term.Calculus.vector;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;
import org.steklov.problem.SolverOptions;

/** {@code (diffusion grad u) . grad v}. */
record Diffusion() implements Term {
    @Override
    public Integrand of(Setting u) {
        boolean frozen = u.discretization().options().nonlinear() == SolverOptions.Nonlinear.QUASI_NEWTON;
        Expr[][] diffusion = Drift.isFittedOnCells(u)
                ? LinearCell.of(u).of(u.equation().diffusion())
                : u.equation().diffusion();
        return Integrand.ofFlux(Calculus.times(frozen ? lagged(diffusion) : diffusion, u.gradient()));
    }

    /** The same values, with no derivative. Equal entries stay one expression, so that a scalar still shows as one. */
    private static Expr[][] lagged(Expr[][] matrix) {
        Map<Expr, Expr> lags = new HashMap<>();
        return Arrays.stream(matrix)
                .map(row -> vector(row.length, j -> lags.computeIfAbsent(row[j], entry -> call(Op.LAG, entry))))
                .toArray(Expr[][]::new);
    }
}
