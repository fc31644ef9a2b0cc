package org.steklov.solver.nonlinear;

import java.util.BitSet;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.vector.Vector;

/** What one run of Newton's method does about steps that gain little: it jumps to a root at 0, or gives up. */
final class Faltering {
    /** Even toward a multiple root, Newton's steps contract by more than this. */
    private static final double SLOW = 0.5;

    /** A step that leaves more than this share of the residual only creeps. */
    private static final double CREEP = 0.99;

    /** So many of those in a row are a stall. Fewer may be the way round a bend. */
    private static final int PATIENCE = 6;

    private final Equations equations;
    private final Residuals residuals;
    private final Accuracy accuracy;
    private final boolean fixedDamping;
    private int creeping;

    Faltering(Equations equations, Residuals residuals, Accuracy accuracy, boolean fixedDamping) {
        this.equations = equations;
        this.residuals = residuals;
        this.accuracy = accuracy;
        this.fixedDamping = fixedDamping;
    }

    /** Toward a multiple root at 0 the Jacobian vanishes. After a slow step, goes there if that solves those species' rows. */
    boolean jumpsToZero(LineSearch.Move move, Vector values, Vector spare) {
        BitSet vanishing = move.contraction() > SLOW ? accuracy.vanishing(values) : new BitSet();
        if (vanishing.isEmpty()) {
            return false;
        }
        Vector zeroed = values.zeros();
        zeroed.setEach(row -> vanishing.get(row.species()) ? 0 : values.at(row));
        equations.system().impose(equations.time(), zeroed);
        double norm = equations.residual(zeroed, spare);
        double[] left = spare.largest();
        if (!Double.isFinite(norm) || vanishing.stream().anyMatch(s -> left[s] != 0)) {
            return false;
        }
        values.set(zeroed);
        residuals.add(norm);
        return true;
    }

    /** Throws if the iteration has come to a halt. */
    void requireHeadway(LineSearch.Move move, LinearSolver.Outcome linear) {
        if (move.isNone() && linear.spent()) {
            throw residuals.failure("a linear solve ran out of iterations; raise solver.max_iterations");
        }
        creeping = move.contraction() > CREEP && !fixedDamping ? creeping + 1 : 0;
        if (move.isNone() || creeping == PATIENCE) {
            throw residuals.failure("the line search stalled");
        }
    }
}
