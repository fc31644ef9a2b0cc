package org.steklov.kernels;

/**
 * The dense loops that carry nearly all of the solver's arithmetic. Implementations hold no state.
 *
 * <p>Factors are read from memory again and again, so they are kept in strips, which are read as one stream. A strip
 * is up to four columns, cut into tiles of {@link #PADDING} rows or, for the last, fewer; each tile is stored by
 * columns. An array of strips ends in {@link #PADDING} spare entries.
 */
public interface Kernels {
    /**
     * The rows of zeros that must follow each column of a matrix given to {@link #subtractProduct} or
     * {@link #divideByTriangle}. They let a row count be rounded up to whole vectors, so that no loop has a tail.
     */
    int PADDING = 8;

    /** The order of the triangle in {@link #divideByTriangle}, and the most columns in a strip. */
    int TRIANGLE = 4;

    /** The spare entries in which a kernel sums the lanes of its vectors. */
    int SPILL = TRIANGLE * PADDING;

    /** The vector kernels if the JVM has their module and the processor gains from them, else the scalar ones. */
    static Kernels best() {
        boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        return present && VectorKernels.isFast() ? new VectorKernels() : new ScalarKernels();
    }

    /** Where an entry is within a strip. */
    static int indexInStrip(int rows, int columns, int row, int column) {
        int top = row & -PADDING;
        return top * columns + column * Math.min(PADDING, rows - top) + row - top;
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

    /** Copies up to four columns of a matrix into a strip, and may spoil the {@link #PADDING} entries after it. */
    void packStrip(double[] m, int stride, int corner, int rows, int columns, double[] strips, int strip);

    /** {@code y[from..] -= A y[factors..]}, for a strip A. The {@link #PADDING} entries after y's rows are spoilt. */
    void subtractColumns(double[] strips, int strip, int rows, int columns, double[] y, int factors, int from);

    /**
     * {@code x[results..] -= A^T x[from..]}, for a strip A. After x's rows must come {@link #PADDING} zeros, and then
     * {@link #SPILL} spare entries.
     */
    void subtractDots(double[] strips, int strip, int rows, int columns, double[] x, int results, int from);

    /**
     * Both of {@code y[from..] += A x[column..]} and {@code y[column..] += A^T x[from..]}, for a strip of four columns
     * and whole tiles. y is the start of {@code v}, and x is at index {@code x}, after {@link #SPILL} spare entries.
     */
    void multiplyBothWays(double[] strips, int strip, int rows, double[] v, int x, int column, int from);
}
