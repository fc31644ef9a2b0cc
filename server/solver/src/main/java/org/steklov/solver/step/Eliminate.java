package org.steklov.solver.step;

import java.io.Serializable;
import java.util.List;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Factors a subdomain's interior, which leaves its Schur complement. */
public record Eliminate(Factoring factoring) implements Step<Eliminate.Springs, Eliminate.Pivots> {
    /** The unknowns whose diagonal counts twice, which holds a floating species in place. */
    public record Springs(int[] unknowns) {}

    /**
     * How the factorization went.
     *
     * @param definite whether the matrix is symmetric, and its interior positive definite
     * @param perturbed whether a vanishing pivot was replaced
     */
    public record Pivots(boolean definite, boolean perturbed) implements Serializable {
        public static Pivots together(List<Pivots> all) {
            return new Pivots(
                    all.stream().allMatch(Pivots::definite), all.stream().anyMatch(Pivots::perturbed));
        }
    }

    @Override
    public Pivots run(Subdomain subdomain, Springs springs, Buffers buffers, Work work) {
        List<Factor> factors = subdomain.factor(factoring, springs.unknowns(), work);
        return new Pivots(
                factors.stream().allMatch(Factor::isDefinite), factors.stream().anyMatch(Factor::isPerturbed));
    }
}
