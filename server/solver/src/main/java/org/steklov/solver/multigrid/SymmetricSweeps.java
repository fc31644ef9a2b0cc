package org.steklov.solver.multigrid;

/** The sweeps of a symmetric matrix with one unknown a node. */
final class SymmetricSweeps implements Sweeps {
    private final int firstRow;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] diagonal;
    private final double[] inverse;

    SymmetricSweeps(Slab slab) {
        firstRow = slab.extent().firstRow();
        starts = slab.links().starts();
        columns = slab.links().columns();
        values = slab.links().values();
        diagonal = slab.diagonal().entries();
        inverse = slab.inverse().entries();
    }

    @Override
    public void forward(double[] b, double[] x, double[] residual) {
        for (int i = 0; i < inverse.length; i++) {
            double solved = (b[firstRow + i] - gather(i, x)) * inverse[i];
            x[firstRow + i] = solved;
            residual[firstRow + i] = 0;
            scatter(i, -solved, residual);
        }
    }

    private double gather(int i, double[] x) {
        double sum = 0;
        for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
            sum += values[k] * x[columns[k]];
        }
        return sum;
    }

    private void scatter(int i, double factor, double[] y) {
        for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
            y[columns[k]] += values[k] * factor;
        }
    }

    @Override
    public void backward(double[] before, double[] x) {
        for (int i = inverse.length - 1; i >= 0; i--) {
            double solved = (x[firstRow + i] - gather(i, before)) * inverse[i];
            x[firstRow + i] = solved;
            scatter(i, -solved, x);
        }
    }

    @Override
    public void multiply(double[] x, double[] y) {
        for (int i = 0; i < diagonal.length; i++) {
            double own = x[firstRow + i];
            double sum = diagonal[i] * own;
            for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
                sum += values[k] * x[columns[k]];
                y[columns[k]] += values[k] * own;
            }
            y[firstRow + i] = sum;
        }
    }
}
