package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.solver.term.Calculus.dot;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;

/**
 * Two ways in which a reaction in a flow above Peclet 1 can be too fast for a cell. Each leaves a solution that is smooth nearly
 * everywhere, and wrong far from its cause.
 */
public final class Layers {
    /** The edge of a front is where its species lies between these shares of its largest. */
    private static final double FAINTEST_EDGE = 1e-6;

    private static final double STRONGEST_EDGE = 0.05;

    /** It is too steep if it changes across a cell by more than this many times its value. */
    private static final double STEEP = 1.2;

    /** Its species grows from itself, and is not just fed, if its source is less than this many times that growth. */
    private static final double SELF_MADE = 2;

    /** A partner that gets less than this share of a species' reaction carries no error that shows. */
    private static final double FAINT_EFFECT = 0.01;

    private Layers() {}

    /**
     * About how much too fast a front runs that grows from a trace, and is thinner than a cell: by a cell in each e-fold of the growth.
     * It is 0 away from the edge of such a front. {@code size} is the species' largest magnitude.
     */
    public static Expr excessSpeed(Setting u, double size) {
        Expr rate = slope(u, u);
        if (!u.equation().isConvected() || rate.is(0)) {
            return ZERO;
        }
        Expr folds = multiply(rate, transit(u));
        Expr magnitude = call(Op.ABS, u.value());
        return ifAllPositive(
                divide(multiply(folds, speed(u)), u.equation().storage()),
                upwindedShare(u),
                // The rate times the square of a cell, over the diffusion, is then above 2.
                subtract(folds, upwinding(u).inversePeclet()),
                subtract(multiply(number(SELF_MADE), multiply(rate, magnitude)), call(Op.ABS, source(u))),
                subtract(magnitude, number(FAINTEST_EDGE * size)),
                subtract(number(STRONGEST_EDGE * size), magnitude),
                subtract(call(Op.ABS, multiply(alongFlow(u), transit(u))), multiply(number(STEEP), magnitude)));
    }

    /**
     * How much a species changes while it crosses a cell, times the difference in upwinding from a flowing partner on which it acts.
     * What one loses in such a cell is then not what the other gains, and the flow carries the difference on. {@code sizes} are the
     * species' largest magnitudes.
     */
    public static Expr unevenExchange(Setting u, double[] sizes) {
        Expr unevenness = IntStream.range(0, u.zone().size())
                .filter(other -> u.equation().isConvected() && other != u.species())
                .mapToObj(u::other)
                .filter(partner ->
                        partner.equation().isConvected() && !slope(partner, u).is(0))
                .map(partner -> ifAllPositive(unevenness(u, partner), effectBeyondFaint(u, partner, sizes)))
                .reduce(ZERO, (a, b) -> call(Op.MAX, a, b));
        if (unevenness.is(0)) {
            return ZERO;
        }
        Expr change = multiply(call(Op.MIN, call(Op.ABS, source(u)), call(Op.ABS, alongFlow(u))), transit(u));
        // In a layer at an outlet the reaction opposes the change, and nothing lies downstream.
        return ifAllPositive(multiply(change, unevenness), multiply(source(u), alongFlow(u)));
    }

    /** If the two act on each other, the one that is upwinded more is judged for both. */
    private static Expr unevenness(Setting u, Setting partner) {
        Expr excess = subtract(upwindedShare(u), upwindedShare(partner));
        return slope(u, partner).is(0) ? call(Op.ABS, excess) : excess;
    }

    /** Positive where a species' effect on a partner is not faint beside that on itself, with each measured by its own size. */
    private static Expr effectBeyondFaint(Setting u, Setting partner, double[] sizes) {
        Expr onPartner = multiply(effectByLength(partner, u), number(sizes[u.species()]));
        Expr onItself = multiply(effectByLength(u, u), number(sizes[partner.species()]));
        return subtract(onPartner, multiply(number(FAINT_EFFECT), onItself));
    }

    private static Expr effectByLength(Setting affected, Setting cause) {
        return divide(call(Op.ABS, slope(affected, cause)), speed(affected));
    }

    private static Expr slope(Setting affected, Setting cause) {
        return new Derivative(Variable.species(cause.species(), 0)).of(source(affected));
    }

    private static Expr upwindedShare(Setting u) {
        return call(Op.FINITE, upwinding(u).monotoneFactor());
    }

    private static Expr ifAllPositive(Expr value, Expr... conditions) {
        Expr least = Stream.of(conditions).reduce((a, b) -> call(Op.MIN, a, b)).orElseThrow();
        return call(Op.FINITE, call(Op.IF, call(Op.MAX, call(Op.FINITE, least), ZERO), value, ZERO));
    }

    private static Expr source(Setting u) {
        return Rewriting.withoutLags(u.equation().source());
    }

    private static Expr speed(Setting u) {
        return call(Op.SQRT, dot(u.equation().velocity(), u.equation().velocity()));
    }

    private static Expr alongFlow(Setting u) {
        return dot(u.equation().velocity(), u.gradient());
    }

    /** The time that the flow takes from node to node. */
    private static Expr transit(Setting u) {
        return divide(number(2), upwinding(u).crossings());
    }

    private static Upwinding upwinding(Setting u) {
        return new Upwinding(u.equation().velocity(), u.equation().diffusion(), u.discretization());
    }
}
