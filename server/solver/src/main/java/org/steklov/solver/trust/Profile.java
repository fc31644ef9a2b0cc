package org.steklov.solver.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Structure;

/** A function of place at one time, which can be bounded over a box as well as sampled. For one thread. */
final class Profile {
    /** A quadrature rule is accurate over a length in which a function changes by no more than this times its size. */
    private static final double GENTLE = 1.5;

    private final Enclosure value;

    /** The value, its slope along each axis, and the conditions at which it may jump. */
    private final Enclosure behaviour;

    private final double time;

    Profile(Expr expression, int dimension, double time) {
        this.time = time;
        value = new Enclosure(List.of(expression));
        List<Expr> outputs = new ArrayList<>(List.of(expression));
        IntStream.range(0, dimension)
                .forEach(axis -> outputs.add(new Derivative(Variable.coordinate(axis)).of(expression)));
        Structure.parts(List.of(expression)).stream().filter(Structure::isJump).forEach(outputs::add);
        behaviour = new Enclosure(outputs);
    }

    /** 0 at a singular point. */
    double at(double[] point) {
        double result = value.at(variable -> variable.equals(Variable.TIME) ? time : point[variable.index()]);
        return Double.isFinite(result) ? result : 0;
    }

    /**
     * By how much the function may stray, in a box, from what samples show; 0 if it is gentle there.
     *
     * @param spacing the samples' distance, as a share of the box
     * @param typical a size below which the function hardly counts
     */
    double hidden(Interval[] box, double spacing, double typical) {
        List<Interval> bounds =
                behaviour.over(variable -> variable.equals(Variable.TIME) ? Interval.of(time) : box[variable.index()]);
        Interval range = bounds.get(0);
        double change = 0;
        for (int axis = 0; axis < box.length; axis++) {
            change += box[axis].isPoint() ? 0 : bounds.get(1 + axis).width() * box[axis].width() * spacing;
        }
        boolean continuous =
                bounds.subList(1 + box.length, bounds.size()).stream().allMatch(Interval::isPoint);
        double least = range.contains(0) ? 0 : Math.min(Math.abs(range.low()), Math.abs(range.high()));
        return continuous && change <= GENTLE * Math.max(least, typical) ? 0 : range.width();
    }
}
