package org.steklov.solver.nonlinear;

import java.util.List;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.Multiply;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/**
 * Bramble, Pasciak and Vassilevski's computable Sobolev norms over the levels of a refined mesh:
 * {@code T_s = sum of h_j^-2s (Q_j - Q_(j-1))^2}, where {@code Q_j} is the lumped projection onto level j.
 */
final class MultilevelNorms {
    private final DiscreteSystem system;
    private final Unknowns unknowns;
    private final List<int[]> refinements;
    /** How many nodes each level has; a level's nodes are the first of the next one's. */
    private final int[] counts;
    /** For each level, the reciprocal integrals of its shape functions, or 0 at Dirichlet nodes. */
    private final Vector[] weights;

    MultilevelNorms(DiscreteSystem system) {
        this.system = system;
        unknowns = system.domain().unknowns();
        refinements = system.domain().decomposition().space().refinements();
        int finest = refinements.size();
        counts = new int[finest + 1];
        counts[finest] = unknowns.decomposition().space().nodeCount();
        weights = new Vector[finest + 1];
        Vector volumes = system.assembleMass();
        for (int level = finest; level >= 0; level--) {
            weights[level] = volumes.zeros();
            weights[level].setEach(row -> 1 / volumes.at(row));
            system.constraints().clear(weights[level]);
            if (level > 0) {
                counts[level - 1] = counts[level] - refinements.get(level - 1).length / 2;
                restrict(level, volumes);
            }
        }
    }

    /** {@code y = T_s r}, from a residual to a function. */
    void apply(double order, Vector r, Vector y) {
        y.fill(0);
        Vector weighted = system.newVector();
        for (int level = 0; level < counts.length; level++) {
            system.domain()
                    .assemble(new Multiply(Slot.AUXILIARY, SparseMatrix.Product.PLAIN), detail(level, r), weighted);
            y.add(Math.pow(4, level * order), detail(level, weighted));
        }
    }

    private Vector detail(int level, Vector r) {
        Vector detail = project(level, r);
        if (level > 0) {
            detail.add(-1, project(level - 1, r));
        }
        return detail;
    }

    private Vector project(int level, Vector r) {
        Vector x = r.copy();
        system.constraints().clear(x);
        for (int fine = counts.length - 1; fine > level; fine--) {
            restrict(fine, x);
        }
        Vector ofLevel = weights[level];
        x.setEach(row -> x.at(row) * ofLevel.at(row));
        for (int fine = level + 1; fine < counts.length; fine++) {
            forEachMidpoint(fine, x, (at, middle, a, b) -> at[middle] = (at[a] + at[b]) / 2);
        }
        system.constraints().clear(x);
        return x;
    }

    private void restrict(int fine, Vector x) {
        forEachMidpoint(fine, x, (at, middle, a, b) -> {
            at[a] += at[middle] / 2;
            at[b] += at[middle] / 2;
        });
    }

    private interface Midpoint {
        void visit(double[] values, int middle, int a, int b);
    }

    private void forEachMidpoint(int fine, Vector x, Midpoint visitor) {
        int[] ends = refinements.get(fine - 1);
        // The levels are the whole mesh's, so this is the leader's work.
        Fields fields = x.fetch();
        for (int edge = 0; edge < ends.length / 2; edge++) {
            for (int s = 0; s < fields.layout().species(); s++) {
                visitor.visit(
                        fields.values(),
                        unknowns.at(counts[fine - 1] + edge, s),
                        unknowns.at(ends[2 * edge], s),
                        unknowns.at(ends[2 * edge + 1], s));
            }
        }
        x.assign(fields);
    }
}
