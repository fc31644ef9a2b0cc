package org.steklov.solver.forcing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;

/** One shape of a term at one place, as a function of time that can be bounded as well as sampled. */
final class Trace {
    /** Over a piece, a slope that can vary by less than this share of the signal's size hides nothing. */
    private static final double TAME = 0.02;

    /** Bounds may stay loose however short a piece is, so an integral and a search end after so many pieces. */
    private static final int MOST_PIECES = 3000;

    private static final int MOST_SEARCHED = 300;

    /** A piece of so many roundings of its time cannot usefully be halved. */
    private static final int SHORTEST_PIECE = 16;

    private static final double[] GAUSS_POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    /** Gives each variable as a monotonic function of time. */
    @FunctionalInterface
    interface Course {
        double at(Variable variable, double time);
    }

    private final Enclosure value;
    private final Enclosure valueAndSlope;
    private final Course course;

    Trace(Enclosure value, Enclosure valueAndSlope, Course course) {
        this.value = value;
        this.valueAndSlope = valueAndSlope;
        this.course = course;
    }

    /** 0 where the shape is undefined: the solve itself reports that, if it matters. */
    double at(double time) {
        double result = value.at(variable -> course.at(variable, time));
        return Double.isFinite(result) ? result : 0;
    }

    private List<Interval> over(Enclosure enclosure, Interval times) {
        return enclosure.over(
                variable -> Interval.between(course.at(variable, times.low()), course.at(variable, times.high())));
    }

    /**
     * Whether the integral of the distance from {@code fit} over a step is at most {@code allowed}.
     *
     * @param size the largest value that is known in the step
     */
    boolean staysNear(DoubleUnaryOperator fit, Interval step, double size, double allowed) {
        Deque<Interval> pieces = new ArrayDeque<>(List.of(step));
        double distance = 0;
        for (int count = 0; !pieces.isEmpty() && distance <= allowed; count++) {
            // Breadth first, so that no tail uses up the work before a peak is found.
            Interval piece = pieces.removeLast();
            List<Interval> bounds = over(valueAndSlope, piece);
            boolean flat = bounds.get(0).width() * step.width() <= allowed / 2;
            boolean tame = bounds.get(1).width() * piece.width() <= TAME * Math.max(size, Math.abs(at(piece.middle())));
            // Bounds may stay loose, as round a removable singularity; the samples then decide.
            if (flat || tame || count > MOST_PIECES || isTooShort(piece)) {
                distance += distance(fit, piece);
            } else {
                halve(piece, pieces);
            }
        }
        return distance <= allowed;
    }

    private double distance(DoubleUnaryOperator fit, Interval piece) {
        double sum = 0;
        for (int q = 0; q < GAUSS_POINTS.length; q++) {
            double time = piece.low() + GAUSS_POINTS[q] * piece.width();
            sum += GAUSS_WEIGHTS[q] * Math.abs(at(time) - fit.applyAsDouble(time));
        }
        return sum * piece.width();
    }

    /** A time in a step at which the value is outside those at its ends, by more than this share of them and a floor. */
    OptionalDouble excursion(Interval step, double share, double floor) {
        Interval ends = Interval.between(at(step.low()), at(step.high()));
        double margin = share * ends.magnitude() + floor;
        Interval expected = new Interval(ends.low() - margin, ends.high() + margin);
        Deque<Interval> pieces = new ArrayDeque<>(List.of(step));
        for (int count = 0; !pieces.isEmpty() && count < MOST_SEARCHED; count++) {
            Interval piece = pieces.removeLast();
            if (!expected.hull(over(value, piece).get(0)).equals(expected) && !isTooShort(piece)) {
                if (!expected.contains(at(piece.middle()))) {
                    return OptionalDouble.of(piece.middle());
                }
                halve(piece, pieces);
            }
        }
        return OptionalDouble.empty();
    }

    private static boolean isTooShort(Interval piece) {
        return piece.width() <= SHORTEST_PIECE * Math.ulp(piece.high());
    }

    private static void halve(Interval piece, Deque<Interval> pieces) {
        pieces.push(new Interval(piece.middle(), piece.high()));
        pieces.push(new Interval(piece.low(), piece.middle()));
    }
}
