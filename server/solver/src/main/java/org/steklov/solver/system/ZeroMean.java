package org.steklov.solver.system;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Row;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Makes the equations regular where a species floats: in a piece of the mesh where it has no Dirichlet part and no
 * decay, any constant may be added to it. The equations then see the species shifted to the mean of its initial
 * values. Its own mean is now free, and what that exceeds the other by stands for a uniform sink that takes up whatever
 * the sources fail to balance.
 */
public final class ZeroMean {
    private final DiscreteSystem system;

    /** For each row, its place among the floating, or -1. */
    private final Formula.Label memberOf;

    private final List<Floating> floating;
    private @Nullable Vector shifted;

    private ZeroMean(DiscreteSystem system, Floating.Found found) {
        this.system = system;
        memberOf = found.memberOf();
        floating = found.all();
    }

    /** For when nothing floats. */
    static ZeroMean none(DiscreteSystem system) {
        return new ZeroMean(system, Floating.Found.NONE);
    }

    /** Finds those of some species that float, and shifts them in the state's values to their levels. */
    static ZeroMean find(DiscreteSystem system, State start, IntPredicate candidates) {
        ZeroMean found = new ZeroMean(system, Floating.find(system, start, candidates));
        if (!found.isEmpty()) {
            start.values().set(found.levelled(start.values()));
        }
        return found;
    }

    public boolean isEmpty() {
        return floating.isEmpty();
    }

    /** One unknown of each floating species and piece. A spring there makes the Jacobian invertible. */
    public int[] springs() {
        return floating.stream().mapToInt(Floating::firstUnknown).toArray();
    }

    /** For each floating species and piece, a sum over its unknowns divided by its volume. */
    private double[] densities(Formula term) {
        double[] sums = system.volumes().rows().sums(floating.size(), memberOf, term);
        Arrays.setAll(sums, i -> sums[i] / floating.get(i).volume());
        return sums;
    }

    private double[] means(Vector x) {
        Vector volumes = system.volumes();
        return densities(row -> volumes.at(row) * x.at(row));
    }

    private double[] excesses(Vector values) {
        double[] excesses = means(values);
        Arrays.setAll(excesses, i -> excesses[i] - floating.get(i).level());
        return excesses;
    }

    /** The state that {@code values} stand for. The vector is reused by the next call. */
    Vector levelled(Vector values) {
        return isEmpty() ? values : less(values, excesses(values));
    }

    /** Likewise for a change of the values. */
    Vector centred(Vector change) {
        return isEmpty() ? change : less(change, means(change));
    }

    private Vector less(Vector x, double[] constants) {
        if (shifted == null) {
            shifted = x.zeros();
        }
        addWhereFloating(shifted, x, (row, member) -> -constants[member]);
        return shifted;
    }

    /** A value for a row of the floating species and piece with this number. */
    @FunctionalInterface
    private interface Addend extends Serializable {
        double at(Row row, int member);
    }

    /** {@code result = x}, plus the addend in the rows that float. */
    private void addWhereFloating(Vector result, Vector x, Addend addend) {
        Formula.Label members = memberOf;
        result.setEach(row -> {
            int member = members.at(row);
            return member < 0 ? x.at(row) : x.at(row) + addend.at(row, member);
        });
    }

    void addSink(Vector values, Vector residual) {
        if (!isEmpty()) {
            addSinks(excesses(values), residual);
        }
    }

    void addSinkChange(Vector change, Vector product) {
        if (!isEmpty()) {
            addSinks(means(change), product);
        }
    }

    private void addSinks(double[] excesses, Vector rows) {
        Vector volumes = system.volumes();
        double[] sinks = new double[excesses.length];
        Arrays.setAll(sinks, i -> floating.get(i).stiffness() * excesses[i]);
        addWhereFloating(rows, rows, (row, member) -> sinks[member] * volumes.at(row));
    }

    /** Solves the regular equations, given a solver for the Jacobian with springs. It is exact for pure diffusion. */
    public void solve(Vector b, Vector x, Operator withSprings) {
        if (isEmpty()) {
            withSprings.apply(b, x);
            return;
        }
        double[] sinks = densities(b::at);
        Vector volumes = system.volumes();
        Vector balanced = b.zeros();
        addWhereFloating(balanced, b, (row, member) -> -sinks[member] * volumes.at(row));
        withSprings.apply(balanced, x);
        double[] shifts = means(x);
        Arrays.setAll(shifts, i -> sinks[i] / floating.get(i).stiffness() - shifts[i]);
        addWhereFloating(x, x, (row, member) -> shifts[member]);
    }

    /** Turns a solution of the regular equations into the one at the levels, or refuses if its sink is not negligible. */
    void finish(Vector x) {
        if (isEmpty()) {
            return;
        }
        double[] excesses = excesses(x);
        Vector flows = system.newVector();
        system.multiply(SparseMatrix.Product.OWN, x, flows);
        double[] gross = densities(row -> Math.abs(flows.at(row)));
        Vector magnitudes = system.newVector();
        system.multiply(SparseMatrix.Product.ABSOLUTE, x, magnitudes);
        double[] terms = densities(magnitudes::at);
        double[] exchanges = system.weak().hasRates() ? exchanges(x) : new double[terms.length];
        for (int i = 0; i < excesses.length; i++) {
            Floating one = floating.get(i);
            new Balance(one, one.stiffness() * excesses[i], gross[i], terms[i], exchanges[i]).check(system);
        }
        x.set(levelled(x));
    }

    /** The magnitudes of what the other species put into the floating ones' rows. */
    private double[] exchanges(Vector x) {
        Vector others = x.zeros();
        Formula.Label members = memberOf;
        others.setEach(row -> members.at(row) < 0 ? x.at(row) : 0);
        Vector magnitudes = system.newVector();
        system.multiply(SparseMatrix.Product.ABSOLUTE, others, magnitudes);
        return densities(magnitudes::at);
    }
}
