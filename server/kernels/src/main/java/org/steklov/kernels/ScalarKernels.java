package org.steklov.kernels;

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
    public void packStrip(double[] m, int stride, int corner, int rows, int columns, double[] strips, int strip) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                strips[strip + Kernels.indexInStrip(rows, columns, i, j)] = m[corner + i + j * stride];
            }
        }
    }

    @Override
    public void subtractColumns(double[] strips, int strip, int rows, int columns, double[] y, int factors, int from) {
        for (int top = 0, at = strip; top < rows; top += PADDING) {
            int height = Math.min(PADDING, rows - top);
            for (int j = 0; j < columns; j++, at += height) {
                addScaled(-y[factors + j], strips, at, y, from + top, height);
            }
        }
    }

    @Override
    public void subtractDots(double[] strips, int strip, int rows, int columns, double[] x, int results, int from) {
        for (int top = 0, at = strip; top < rows; top += PADDING) {
            int height = Math.min(PADDING, rows - top);
            for (int j = 0; j < columns; j++, at += height) {
                x[results + j] -= dot(strips, at, x, from + top, height);
            }
        }
    }

    @Override
    public void multiplyBothWays(double[] strips, int strip, int rows, double[] v, int x, int column, int from) {
        for (int top = from, at = strip; top < from + rows; top += PADDING) {
            for (int j = column; j < column + TRIANGLE; j++, at += PADDING) {
                addScaled(v[x + j], strips, at, v, top, PADDING);
                v[j] += dot(strips, at, v, x + top, PADDING);
            }
        }
    }
}
