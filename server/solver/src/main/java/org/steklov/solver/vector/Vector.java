package org.steklov.solver.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.steklov.expr.Interval;

/**
 * A value for each unknown of a layout. Where the values are is for the placement of the subdomains to decide, so these
 * operations are all that the methods can do with them. The operands come from one placement and have one layout, and an
 * operand may be the vector itself. No result depends on the number of threads.
 */
public interface Vector {
    Layout layout();

    /** A new vector like this one, of zeros. */
    Vector zeros();

    default Vector copy() {
        Vector copy = zeros();
        copy.set(this);
        return copy;
    }

    void fill(double value);

    void set(Vector x);

    /** {@code this = a x}. */
    void setScaled(double a, Vector x);

    /** {@code this = a x + b y}. */
    void setSum(double a, Vector x, double b, Vector y);

    /** {@code this += a x}. */
    void add(double a, Vector x);

    /** {@code this = max(|this|, |x|)}, row by row. */
    void raiseToMagnitudeOf(Vector x);

    /** Sets the listed unknowns, and leaves the others. */
    void setAt(int[] unknowns, double[] values);

    double dot(Vector x);

    /** The Euclidean norm, also where the squares underflow or overflow. */
    double norm();

    /** Each species' Euclidean norm. */
    double[] norms();

    /** Likewise after dividing each row by its divisor. */
    double[] norms(Vector divisors);

    /** That of all species together, after dividing each row by its divisor. */
    default double norm(Vector divisors) {
        return Arrays.stream(norms(divisors)).reduce(0, Math::hypot);
    }

    /** Each species' largest magnitude. */
    double[] largest();

    /** Each species' largest difference from another vector. NaN is passed over. */
    double[] distances(Vector x);

    /** Each species' least and greatest value. NaN is passed over. */
    List<Interval> ranges();

    /** The largest magnitude of all. */
    default double maxNorm() {
        return Arrays.stream(largest()).max().orElse(0);
    }

    /** The value in a row, for a {@link Formula} to read. */
    double at(Row row);

    /** Sets each row to a formula's value there. A formula costs a few times what the operations above do. */
    void setEach(Formula formula);

    /** {@code this = x / divisors}, row by row. */
    default void setQuotient(Vector x, Vector divisors) {
        setEach(row -> x.at(row) / divisors.at(row));
    }

    /** The rows of this vector and of all like it, to search or sum over. */
    Rows rows();

    /**
     * All the values in this process, for what needs the mesh as well. They are not to be changed, and hold until the vector
     * changes. A placement that stores vectors elsewhere has to move them for this and for {@link #edit}.
     */
    Fields fetch();

    /** Changes the values in this process. */
    void edit(Consumer<Fields> change);
}
