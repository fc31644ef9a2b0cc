package org.steklov.solver.linear;

import org.steklov.solver.krylov.Control;
import org.steklov.solver.krylov.Gmres;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Mends one solve that its check has turned down, by flexible GMRES round the method. That is rare, but covers old factors,
 * replaced pivots and rows of very different sizes.
 */
final class Corrections {
    /** The method is a near inverse, so a correction that needs more steps than this will not get there. */
    static final int MOST_STEPS = 12;

    /** Old factors that need more steps than this cost more than new ones. */
    private static final int MOST_STEPS_WITH_OLD_FACTORS = 3;

    /** Each correction asks for at least a digit, so this many cover any tolerance unless they fall short. */
    private static final int MOST = 12;

    /** A correction that leaves more than this share of the residual has stalled. */
    private static final double STALLED = 0.5;

    /** The first correction may only have replaced old factors, so no stall is declared before this many. */
    private static final int FEWEST_TO_STALL = 2;

    /** A correction asks for at least a digit, and for no more digits than a recurrence can be trusted with. */
    private static final double LEAST_GAIN = 0.1;

    private static final double MOST_GAIN = 1e-8;

    /** It aims at this share of its target, since the recomputed residual will differ a little. */
    static final double AIM = 0.5;

    /** At the rounding floor, a correction this small beside the solution shows that the system is regular. */
    private static final double SETTLED = 1e-3;

    private final DiscreteSystem system;
    private final Inverse inverse;
    private final Gmres gmres;
    private final Budget budget;
    private int made;
    private double lastResidual = Double.POSITIVE_INFINITY;

    Corrections(DiscreteSystem system, Inverse inverse, Gmres gmres, Budget budget) {
        this.system = system;
        this.inverse = inverse;
        this.gmres = gmres;
        this.budget = budget;
    }

    /** Whether another correction may help. After a stall it does only with a sturdier method, which is then taken on. */
    boolean mayGoOn(ResidualCheck.Verdict verdict) {
        boolean gained = verdict.relative() < STALLED * lastResidual;
        if (!verdict.small() && made >= FEWEST_TO_STALL && !gained) {
            made = 0;
            return inverse.changeMethod();
        }
        return made < MOST && !budget.isSpent() && Double.isFinite(verdict.relative());
    }

    /**
     * Improves x by its residual, and returns whether it has settled: the target was reached with a negligible change.
     *
     * @param target a bound on the residual's norm, after the verdict's divisors if it has any
     */
    boolean correct(Vector x, ResidualCheck.Verdict verdict, double target) {
        made++;
        lastResidual = verdict.relative();
        Vector divisors = verdict.divisors();
        double size = divisors == null
                ? verdict.residual().norm()
                : verdict.residual().norm(divisors);
        Approach approach = new Approach(size, Math.max(MOST_GAIN * size, Math.min(LEAST_GAIN * size, AIM * target)));
        Vector change = system.newVector();
        gmres.solve(
                (in, out) -> system.multiply(Product.PLAIN, in, out),
                (in, out) -> inverse.apply(in, out, approach.nextGain(), divisors, budget),
                verdict.residual(),
                divisors,
                change,
                approach);
        x.add(1, change);
        if (inverse.hasOldFactors() && approach.reached > approach.wanted) {
            inverse.factor();
        }
        return approach.reached <= approach.wanted && change.norm() <= SETTLED * x.norm();
    }

    /** The way of one correction to the residual that it wants. */
    private final class Approach implements Control {
        private final double wanted;
        private double reached;
        private int steps;

        Approach(double start, double wanted) {
            this.wanted = wanted;
            reached = start;
        }

        /** The method's target for a vector of unit size. */
        double nextGain() {
            return Math.min(LEAST_GAIN, AIM * wanted / reached);
        }

        @Override
        public boolean proceed(double residual, double ownNorm) {
            reached = residual;
            steps++;
            int most = inverse.hasOldFactors() ? MOST_STEPS_WITH_OLD_FACTORS : MOST_STEPS;
            return reached > wanted && steps < most && !budget.isSpent();
        }
    }
}
