package org.steklov.solver.multigrid;

import org.steklov.solver.vector.Layout;

/** The sweeps of any slab. A node's species are solved for together, so that no reaction is too fast for them. */
final class BlockSweeps implements Sweeps {
    private final Slab slab;
    private final Layout layout;
    private final int firstNode;
    private final int endNode;
    private final int firstRow;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final int lanes;

    BlockSweeps(Slab slab) {
        this.slab = slab;
        layout = slab.extent().layout();
        firstNode = slab.extent().firstNode();
        endNode = slab.extent().endNode();
        firstRow = slab.extent().firstRow();
        starts = slab.links().starts();
        columns = slab.links().columns();
        values = slab.links().values();
        lanes = slab.links().lanes();
    }

    @Override
    public void forward(double[] b, double[] x, double[] residual) {
        for (int node = firstNode, first = firstRow, end; node < endNode; node++, first = end) {
            end = layout.start(node + 1);
            for (int row = first; row < end; row++) {
                residual[row] = b[row] - lowerTimes(row, x);
            }
            slab.inverse().multiply(node, residual, x, first);
            for (int row = first; row < end; row++) {
                residual[row] = 0;
                addUpperColumn(row, -x[row], residual);
            }
        }
    }

    private double lowerTimes(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row - firstRow], end = starts[row - firstRow + 1]; k < end; k++) {
            sum += values[k * lanes] * x[columns[k]];
        }
        return sum;
    }

    private void addUpperColumn(int column, double factor, double[] y) {
        for (int k = starts[column - firstRow], end = starts[column - firstRow + 1]; k < end; k++) {
            y[columns[k]] += values[(k + 1) * lanes - 1] * factor;
        }
    }

    @Override
    public void backward(double[] before, double[] x) {
        double[] solved = new double[layout.species()];
        for (int node = endNode - 1, end = layout.start(endNode), first; node >= firstNode; node--, end = first) {
            first = layout.start(node);
            for (int row = first; row < end; row++) {
                x[row] -= lowerTimes(row, before);
            }
            slab.inverse().multiply(node, x, solved, 0);
            for (int row = first; row < end; row++) {
                x[row] = solved[row - first];
                addUpperColumn(row, -x[row], x);
            }
        }
    }

    @Override
    public void multiply(double[] x, double[] y) {
        for (int node = firstNode, first = firstRow, end; node < endNode; node++, first = end) {
            end = layout.start(node + 1);
            slab.diagonal().multiply(node, x, y, first);
            for (int row = first; row < end; row++) {
                y[row] += lowerTimes(row, x);
                addUpperColumn(row, x[row], y);
            }
        }
    }
}
