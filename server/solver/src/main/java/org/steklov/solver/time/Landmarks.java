package org.steklov.solver.time;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.expr.Algebra;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;

/**
 * The times at which something happens in a problem's expressions. A pulse, however short, is built from a difference
 * such as {@code t - 5} that changes sign, so the zeros of the parts that depend on time alone show where it is.
 */
final class Landmarks {
    private static final int SAMPLES = 20_000;
    private static final int MOST_PARTS = 200;

    private final NavigableSet<Double> times = new TreeSet<>();
    private final double end;

    Landmarks(List<Expr> expressions, double end, Cancellation cancellation) {
        this.end = end;
        List<Expr> crossings = new ArrayList<>();
        Set<Expr> ofTime = new HashSet<>(Set.of(Variable.TIME));
        for (Expr part : Structure.parts(expressions)) {
            if (part instanceof Call call
                    && call.arguments().stream().allMatch(of -> of instanceof Expr.Literal || ofTime.contains(of))) {
                ofTime.add(call);
                switch (call.op()) {
                    case LESS, LESS_OR_EQUAL, MIN, MAX ->
                        crossings.add(Algebra.subtract(call.argument(0), call.argument(1)));
                    case ADD, SUBTRACT, SIN, COS -> crossings.add(call);
                    default -> {}
                }
            }
        }
        // Inner parts come first, and their zeros join the samples of the outer ones.
        crossings.stream().limit(MOST_PARTS).forEach(crossing -> {
            cancellation.check();
            addZeros(new Evaluator(new Program(List.of(crossing)), 1));
        });
    }

    private void addZeros(Evaluator function) {
        double[] samples = DoubleStream.concat(
                        IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> end * i / SAMPLES),
                        times.stream().mapToDouble(time -> time))
                .sorted()
                .toArray();
        double sign = sign(function, samples[0]);
        for (int i = 1; i < samples.length && times.size() < SAMPLES; i++) {
            double next = sign(function, samples[i]);
            if (next != sign && sign != 0 && !Double.isNaN(sign + next)) {
                double before = samples[i - 1];
                double after = samples[i];
                while (Math.nextUp(before) < after && after - before > 1e-17 * end) {
                    double middle = before + (after - before) / 2;
                    boolean same = sign(function, middle) == sign;
                    before = same ? middle : before;
                    after = same ? after : middle;
                }
                times.add(before);
            }
            sign = next;
        }
    }

    private static double sign(Evaluator function, double time) {
        function.input(0)[0] = time;
        function.run(1);
        return Math.signum(function.output(0)[0]);
    }

    /** The first landmark after a time, or infinity. Each lies just before its change of sign. */
    double after(double time) {
        Double next = times.higher(time);
        return next == null ? Double.POSITIVE_INFINITY : next;
    }

    /** A time at which a step of this size would cover a whole pulse, if there is one. */
    OptionalDouble skippedBy(double step) {
        return times.stream()
                .mapToDouble(time -> time)
                .filter(time -> after(time + 1e-9 * end) - time < 0.999 * step)
                .findFirst();
    }
}
