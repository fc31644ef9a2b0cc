package org.steklov.solver.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.Multiply;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.vector.Transfer;
import org.steklov.solver.vector.Vector;

/**
 * Bramble, Pasciak and Vassilevski's computable Sobolev norms over the levels of a refined mesh:
 * {@code T_s = sum of h_j^-2s (Q_j - Q_(j-1))^2}, where {@code Q_j} is the lumped projection onto level j.
 */
final class MultilevelNorms {
    /** A midpoint takes so much of each end of its edge. */
    private static final double HALF = 0.5;

    /** Between a level and the next finer one. */
    private record Step(Transfer toMidpoints, Transfer toEnds) {}

    private final DiscreteSystem system;
    private final List<Step> steps = new ArrayList<>();
    /** For each level, the reciprocal integrals of its shape functions, or 0 at Dirichlet nodes. */
    private final Vector[] weights;

    MultilevelNorms(DiscreteSystem system) {
        this.system = system;
        Space space = system.domain().decomposition().space();
        int finest = space.refinements().size();
        weights = new Vector[finest + 1];
        Vector volumes = system.assembleMass();
        int nodes = space.nodeCount();
        for (int level = finest; level >= 0; level--) {
            weights[level] = volumes.zeros();
            weights[level].setEach(row -> 1 / volumes.at(row));
            system.constraints().clear(weights[level]);
            if (level > 0) {
                int[] ends = space.refinements().get(level - 1);
                nodes -= ends.length / 2;
                steps.add(0, step(volumes.rows(), nodes, ends));
                steps.get(0).toEnds().add(HALF, volumes);
            }
        }
    }

    /** The midpoints of edges with these ends follow the coarse level's nodes. */
    private Step step(Rows rows, int coarseNodes, int[] ends) {
        Unknowns unknowns = system.domain().unknowns();
        int species = rows.layout().species();
        int[] atEnds = new int[ends.length * species];
        int[] atMidpoints = new int[atEnds.length];
        Arrays.setAll(atEnds, term -> unknowns.at(ends[term / species], term % species));
        Arrays.setAll(atMidpoints, term -> unknowns.at(coarseNodes + term / species / 2, term % species));
        return new Step(new Transfer(rows, atMidpoints, atEnds), new Transfer(rows, atEnds, atMidpoints));
    }

    /** {@code y = T_s r}, from a residual to a function. */
    void apply(double order, Vector r, Vector y) {
        y.fill(0);
        Vector weighted = system.newVector();
        for (int level = 0; level < weights.length; level++) {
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
        for (int coarse = steps.size() - 1; coarse >= level; coarse--) {
            steps.get(coarse).toEnds().add(HALF, x);
        }
        Vector ofLevel = weights[level];
        x.setEach(row -> x.at(row) * ofLevel.at(row));
        for (int coarse = level; coarse < steps.size(); coarse++) {
            steps.get(coarse).toMidpoints().set(HALF, x);
        }
        system.constraints().clear(x);
        return x;
    }
}
