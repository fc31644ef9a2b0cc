package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.expr.Interval;
import org.steklov.solver.team.Each;

/**
 * A value for each unknown of a layout, held by the members of a team. The operands have the same rows, and an operand may be the vector
 * itself. No result depends on the number of threads or members. An action that captures a vector finds the member's own values in it, by
 * {@link #at} and {@link #here}.
 */
public final class Vector implements Serializable {
    private static final long serialVersionUID = 1;

    /** Between this and its reciprocal, a sum of squares has lost no term that matters to underflow or overflow. */
    private static final double LEAST_SAFE_SQUARES = 1e-280;

    private final transient Rows rows;
    private final Each<Slice> slices;

    Vector(Rows rows, Each<Slice> slices) {
        this.rows = rows;
        this.slices = slices;
    }

    public Layout layout() {
        return rows.layout();
    }

    /** The rows of this vector and of all like it, to search or sum over. */
    public Rows rows() {
        return rows;
    }

    /** A new vector like this one, of zeros. */
    public Vector zeros() {
        return rows.newVector();
    }

    public Vector copy() {
        Vector copy = zeros();
        copy.set(this);
        return copy;
    }

    private Each<Slice> slicesOf(Vector operand) {
        if (!operand.layout().equals(layout())) {
            throw new IllegalArgumentException("a vector of another layout than " + layout());
        }
        return operand.slices;
    }

    public void fill(double value) {
        slices.run(own -> own.fill(value));
    }

    public void set(Vector x) {
        Each<Slice> xs = slicesOf(x);
        slices.run(own -> own.set(xs.here()));
    }

    /** {@code this = a x}. */
    public void setScaled(double a, Vector x) {
        Each<Slice> xs = slicesOf(x);
        slices.run(own -> own.setScaled(a, xs.here()));
    }

    /** {@code this = a x + b y}. */
    public void setSum(double a, Vector x, double b, Vector y) {
        Each<Slice> xs = slicesOf(x);
        Each<Slice> ys = slicesOf(y);
        slices.run(own -> own.setSum(a, xs.here(), b, ys.here()));
    }

    /** {@code this += a x}. */
    public void add(double a, Vector x) {
        Each<Slice> xs = slicesOf(x);
        slices.run(own -> own.add(a, xs.here()));
    }

    /** {@code this = max(|this|, |x|)}, row by row. */
    public void raiseToMagnitudeOf(Vector x) {
        Each<Slice> xs = slicesOf(x);
        slices.run(own -> own.raiseToMagnitudeOf(xs.here()));
    }

    /** Sets each row to a formula's value there. A formula costs a few times what the operations above do. */
    public void setEach(Formula formula) {
        slices.run(own -> own.setEach(formula));
    }

    /** {@code this = x / divisors}, row by row. */
    public void setQuotient(Vector x, Vector divisors) {
        setEach(row -> x.at(row) / divisors.at(row));
    }

    /** Sets a few unknowns, and leaves the others. */
    public void setAt(int[] unknowns, double[] values) {
        new Selection(rows, unknowns).write(this, values);
    }

    public double dot(Vector x) {
        Each<Slice> xs = slicesOf(x);
        return Portion.total(1, slices.ask(own -> own.dots(xs.here())))[0];
    }

    /** The Euclidean norm, also where the squares underflow or overflow. */
    public double norm() {
        double squares = dot(this);
        boolean safe = squares > LEAST_SAFE_SQUARES && squares < 1 / LEAST_SAFE_SQUARES;
        if (safe || Double.isNaN(squares)) {
            return Math.sqrt(squares);
        }
        double largest = maxNorm();
        if (largest == 0 || Double.isInfinite(largest)) {
            return largest;
        }
        return largest * Math.sqrt(rows.sums(1, row -> 0, row -> (at(row) / largest) * (at(row) / largest))[0]);
    }

    /** Each species' Euclidean norm. */
    public double[] norms() {
        return roots(slices.ask(own -> own.squares(null)));
    }

    /** Likewise after dividing each row by its divisor. */
    public double[] norms(Vector divisors) {
        Each<Slice> others = slicesOf(divisors);
        return roots(slices.ask(own -> own.squares(others.here())));
    }

    private double[] roots(List<double[]> squares) {
        return Arrays.stream(Portion.total(layout().species(), squares))
                .map(Math::sqrt)
                .toArray();
    }

    /** That of all species together, after dividing each row by its divisor. */
    public double norm(Vector divisors) {
        return Arrays.stream(norms(divisors)).reduce(0, Math::hypot);
    }

    /** Each species' largest magnitude. */
    public double[] largest() {
        return Extremes.largest(slices.ask(Slice::largest));
    }

    /** The largest magnitude of all. */
    public double maxNorm() {
        return Arrays.stream(largest()).max().orElse(0);
    }

    /** Each species' largest difference from another vector. NaN is passed over. */
    public double[] distances(Vector x) {
        Each<Slice> xs = slicesOf(x);
        return Extremes.largest(slices.ask(own -> own.distances(xs.here())));
    }

    /** Each species' least and greatest value. NaN is passed over. */
    public List<Interval> ranges() {
        return Extremes.widest(slices.ask(Slice::ranges));
    }

    /** The value in a row, for a {@link Formula} to read. */
    public double at(Row row) {
        return slices.here().values()[row.index()];
    }

    /** A member's own values, with room for its ghosts', for an action to read or change. */
    public Fields here() {
        return new Fields(slices.here().portion().layout(), slices.here().values());
    }

    /** Has each member change its own values. */
    public void edit(Each.Action<Fields> change) {
        slices.run(own -> change.on(here()));
    }

    /** Every species at one position; 0 where it does not live. */
    public double[] atNode(int position) {
        Layout layout = layout();
        double[] state = new double[layout.species()];
        int[] present = IntStream.range(0, state.length)
                .filter(s -> layout.has(position, s))
                .toArray();
        if (present.length > 0) {
            Rows.Span span = rows.spanOf(layout.start(position));
            int first = span.local() + layout.start(position) - span.whole();
            int count = present.length;
            // The other members' answers mean nothing.
            double[] values = slices.ask(own -> own.copyOf(first, count)).get(span.rank());
            IntStream.range(0, count).forEach(i -> state[present[i]] = values[i]);
        }
        return state;
    }

    /** Brings all the values to the leader, as results need them. They hold until the vector changes, and may be changed only to be assigned. */
    public Fields fetch() {
        return new Fields(layout(), rows.whole(slices.fetch(Slice::values)));
    }

    /** The reverse of {@link #fetch}. */
    public void assign(Fields whole) {
        Each<double[]> dealt = rows.deal(whole.values(), double[]::new);
        slices.run(own -> own.set(new Slice(own.portion(), dealt.here())));
        dealt.drop();
    }
}
