package org.steklov.kernels;

import java.util.Arrays;

/** The kernels as plain loops: the fallback, and the reference for the vector ones. */
public final class ScalarKernels implements Kernels {
    @Override
    public String description() {
        return "scalar";
    }

    @Override
    public void subtractProduct(
            double[] m, int stride, int c, int a, int b, boolean transposed, int rows, int columns, int depth) {
        for (int j = 0; j < columns; j++) {
            for (int k = 0; k < depth; k++) {
                double factor = transposed ? m[b + j + k * stride] : m[b + k + j * stride];
                addScaled(-factor, m, a + k * stride, m, c + j * stride, rows);
            }
        }
    }

    @Override
    public void divideByTriangle(double[] m, int stride, int corner, int rows) {
        for (int j = 0; j < TRIANGLE; j++) {
            int column = corner + TRIANGLE + j * stride;
            for (int k = 0; k < j; k++) {
                addScaled(-m[corner + j + k * stride], m, corner + TRIANGLE + k * stride, m, column, rows);
            }
            double reciprocal = m[corner + j + j * stride];
            for (int i = 0; i < rows; i++) {
                m[column + i] *= reciprocal;
            }
        }
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xFrom + i] * y[yFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
        for (int i = 0; i < length; i++) {
            y[yFrom + i] += factor * x[xFrom + i];
        }
    }

    @Override
    public void multiplySymmetric(double[] packed, double[] x, double[] y, int order) {
        Arrays.fill(y, 0, order, 0);
        int column = 0;
        for (int j = 0; j < order; j++) {
            y[j] += dot(packed, column, x, j, order - j);
            addScaled(x[j], packed, column + 1, y, j + 1, order - j - 1);
            column += order - j;
        }
    }
}
