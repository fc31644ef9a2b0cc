package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.List;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** A matrix in slabs, with the two halves of a cycle on it: the way down to the next level, and the way up again. */
final class Level {
    private final List<Slab> slabs;
    private final List<Sweeps> sweeps;
    private final int[] coarseRows;
    private final Work work;

    /** The solution so far, between the two halves. */
    private final double[] smoothed;

    /** {@code coarseRows} has each row's on the next level, or {@link Layout#ABSENT}. No two slabs share one. */
    Level(List<Slab> slabs, int[] coarseRows, Work work) {
        this.slabs = slabs;
        this.coarseRows = coarseRows;
        this.work = work;
        sweeps = slabs.stream().map(Slab::sweeps).toList();
        smoothed = new double[coarseRows.length];
    }

    int rows() {
        return smoothed.length;
    }

    boolean hasPositivePivots() {
        return slabs.stream().allMatch(slab -> slab.inverse().hadPositivePivots());
    }

    /** Sweeps forward from zero, and sums the residual over each aggregate. */
    void descend(double[] b, double[] spare, double[] coarseLoad) {
        Arrays.fill(coarseLoad, 0);
        work.sweep(slabs.size(), i -> sweeps.get(i).forward(b, smoothed, spare));
        work.sweep(slabs.size(), i -> {
            Slab slab = slabs.get(i);
            slab.outer().addProduct(-1, smoothed, spare);
            for (int row = slab.extent().firstRow(), end = slab.extent().endRow(); row < end; row++) {
                if (coarseRows[row] != Layout.ABSENT) {
                    coarseLoad[coarseRows[row]] += spare[row];
                }
            }
        });
    }

    /** Adds the next level's correction, and sweeps backward into {@code x}. */
    void ascend(double[] b, double[] correction, double[] x) {
        work.forRanges(smoothed.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                if (coarseRows[row] != Layout.ABSENT) {
                    smoothed[row] += correction[coarseRows[row]];
                }
            }
        });
        work.sweep(slabs.size(), i -> {
            Extent extent = slabs.get(i).extent();
            System.arraycopy(b, extent.firstRow(), x, extent.firstRow(), extent.rows());
            slabs.get(i).outer().addProduct(-1, smoothed, x);
            sweeps.get(i).backward(smoothed, x);
        });
    }

    void multiply(double[] x, double[] y) {
        work.sweep(slabs.size(), i -> {
            sweeps.get(i).multiply(x, y);
            slabs.get(i).outer().addProduct(1, x, y);
        });
    }

    /** The weights of the rows' squares in a residual's norm, with which no material hides another. {@code rowScales} are by species. */
    double[] weights(double[] rowScales) {
        Layout layout = slabs.get(0).extent().layout();
        double[] weights = new double[rows()];
        double[] means = new double[rowScales.length];
        for (Slab slab : slabs) {
            for (int node = slab.extent().firstNode(); node < slab.extent().endNode(); node++) {
                for (int row = layout.start(node); row < layout.start(node + 1); row++) {
                    weights[row] = Math.abs(slab.inverse().at(node, row, row));
                    means[layout.speciesOf(row)] += weights[row] / rows();
                }
            }
        }
        Arrays.setAll(weights, row -> {
            int s = layout.speciesOf(row);
            return means[s] == 0 ? 0 : weights[row] / means[s] / rowScales[s] / rowScales[s];
        });
        return weights;
    }

    double[] rowScales() {
        return Gains.rowScales(slabs, work);
    }
}
