package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.List;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.Multiply;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;

/**
 * Bramble, Pasciak and Vassilevski's computable Sobolev norms over the levels of a refined mesh:
 * {@code T_s = sum of h_j^-2s (Q_j - Q_(j-1))^2}, where {@code Q_j} is the lumped projection onto level j.
 */
final class MultilevelNorms {
    private final DiscreteSystem system;
    private final int species;
    private final int[] positions;
    private final List<int[]> refinements;
    /** How many nodes each level has; a level's nodes are the first of the next one's. */
    private final int[] counts;
    /** For each level, the reciprocal integrals of its shape functions, or 0 at Dirichlet nodes. */
    private final double[][] weights;

    MultilevelNorms(DiscreteSystem system) {
        this.system = system;
        species = system.domain().species();
        positions = system.domain().decomposition().positions();
        refinements = system.domain().decomposition().space().refinements();
        int finest = refinements.size();
        counts = new int[finest + 1];
        counts[finest] = positions.length;
        weights = new double[finest + 1][];
        double[] volumes = system.assembleMass();
        for (int level = finest; level >= 0; level--) {
            weights[level] = Arrays.stream(volumes).map(volume -> 1 / volume).toArray();
            system.constraints().clear(weights[level]);
            if (level > 0) {
                counts[level - 1] = counts[level] - refinements.get(level - 1).length / 2;
                restrict(level, volumes);
            }
        }
    }

    /** {@code y = T_s r}, from a residual to a function. */
    void apply(double order, double[] r, double[] y) {
        Arrays.fill(y, 0);
        double[] weighted = system.newVector();
        for (int level = 0; level < counts.length; level++) {
            system.domain()
                    .assemble(new Multiply(Slot.AUXILIARY, SparseMatrix.Product.PLAIN), detail(level, r), weighted);
            system.vectors().add(Math.pow(4, level * order), detail(level, weighted), y);
        }
    }

    private double[] detail(int level, double[] r) {
        double[] detail = project(level, r);
        if (level > 0) {
            system.vectors().add(-1, project(level - 1, r), detail);
        }
        return detail;
    }

    private double[] project(int level, double[] r) {
        double[] x = r.clone();
        system.constraints().clear(x);
        for (int fine = counts.length - 1; fine > level; fine--) {
            restrict(fine, x);
        }
        Arrays.setAll(x, i -> x[i] * weights[level][i]);
        for (int fine = level + 1; fine < counts.length; fine++) {
            forEachMidpoint(fine, (middle, a, b) -> x[middle] = (x[a] + x[b]) / 2);
        }
        system.constraints().clear(x);
        return x;
    }

    private void restrict(int fine, double[] x) {
        forEachMidpoint(fine, (middle, a, b) -> {
            x[a] += x[middle] / 2;
            x[b] += x[middle] / 2;
        });
    }

    private interface Midpoint {
        void visit(int middle, int a, int b);
    }

    private void forEachMidpoint(int fine, Midpoint visitor) {
        int[] ends = refinements.get(fine - 1);
        for (int edge = 0; edge < ends.length / 2; edge++) {
            for (int s = 0; s < species; s++) {
                visitor.visit(
                        positions[counts[fine - 1] + edge] * species + s,
                        positions[ends[2 * edge]] * species + s,
                        positions[ends[2 * edge + 1]] * species + s);
            }
        }
    }
}
