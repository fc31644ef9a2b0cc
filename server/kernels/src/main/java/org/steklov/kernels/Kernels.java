package org.steklov.kernels;

/** The dense loops that carry nearly all of the solver's arithmetic. Implementations hold no state. */
public interface Kernels {
    /**
     * The rows of zeros that must follow each column of a matrix given to {@link #subtractProduct} or
     * {@link #divideByTriangle}. They let a row count be rounded up to whole vectors, so that no loop has a tail.
     */
    int PADDING = 8;

    /** The order of the triangle in {@link #divideByTriangle}. */
    int TRIANGLE = 4;

    /** The vector kernels if the JVM has their module and the processor gains from them, else the scalar ones. */
    static Kernels best() {
        boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        return present && VectorKernels.isFast() ? new VectorKernels() : new ScalarKernels();
    }

    /** A few words for the log. */
    String description();

    /**
     * {@code C -= A B}, for three blocks of one column-major matrix. {@code rows} is a multiple of {@link #PADDING}, or
     * reaches the matrix's last row.
     *
     * @param stride the distance between columns
     * @param c the index of C's first entry; likewise {@code a} and {@code b}
     * @param transposed whether the block at {@code b} holds the transpose of B
     */
    void subtractProduct(
            double[] m, int stride, int c, int a, int b, boolean transposed, int rows, int columns, int depth);

    /**
     * {@code X = X L^-T}, where L is the lower triangle at {@code corner}, with reciprocals on its diagonal, and X is
     * all the {@code rows} below it.
     */
    void divideByTriangle(double[] m, int stride, int corner, int rows);

    /** The inner product of two ranges. */
    double dot(double[] x, int xFrom, double[] y, int yFrom, int length);

    /** {@code y += factor x}. */
    void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length);

    /** {@code y = S x}, for a symmetric S whose lower triangle is packed column by column. */
    void multiplySymmetric(double[] packed, double[] x, double[] y, int order);

    /**
     * Forward substitution on the {@code size} entries of x from {@code at}, with the first {@code pivots} columns of a
     * packed lower triangle. Its diagonal holds reciprocals, or is ignored if {@code unit}.
     */
    default void substituteForward(double[] lower, int from, boolean unit, double[] x, int at, int size, int pivots) {
        for (int j = 0, column = from; j < pivots; column += size - j, j++) {
            if (!unit) {
                x[at + j] *= lower[column];
            }
            addScaled(-x[at + j], lower, column + 1, x, at + j + 1, size - j - 1);
        }
    }

    /** Back substitution with the first {@code pivots} rows of a packed upper triangle, whose diagonal holds reciprocals. */
    default void substituteBackward(double[] upper, int from, double[] x, int size, int pivots) {
        int row = from + (int) ((long) pivots * size - pivots * (pivots - 1L) / 2);
        for (int i = pivots - 1; i >= 0; i--) {
            row -= size - i;
            x[i] = (x[i] - dot(upper, row + 1, x, i + 1, size - i - 1)) * upper[row];
        }
    }
}
