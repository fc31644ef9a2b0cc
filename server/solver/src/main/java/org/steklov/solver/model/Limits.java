package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.sum;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;

/** Rewrites a function that is finite, but whose formula gives NaN, so that it gives its limit there. */
public final class Limits {
    /** An exponential swamps what is added to it once it is this many e-folds above the formula's largest number. */
    private static final double SWAMPING = 300;

    /** A product with a larger exponential may overflow. */
    private static final double LARGEST_EXPONENT = 690;

    /** Nearer than this to 0, {@code 1 - exp(a)} has lost more digits than its limit is off. */
    private static final double CANCELLING = 1e-7;

    /** Limits along two directions are the same if they agree to this. */
    private static final double SAME_LIMIT = 1e-2;

    /** Nearer than this to 0 the limit stands in for the formula, whose products would soon underflow. */
    private static final double VANISHING = 1e-100;

    /** A limit is sought through so many powers of ten, since the units are unknown. */
    private static final int DECADES = 40;

    /** Values a decade apart that agree to this have come to their limit. */
    private static final double AGREEMENT = 1e-4;

    /** The functions that may overflow or be undefined. */
    private static final Set<Op> PARTIAL = EnumSet.of(Op.EXP, Op.SQRT, Op.POWER, Op.LOG, Op.LOG10);

    private Limits() {}

    public static Model fill(Model model) {
        Rewriting rewriting = filling();
        return model.map(entry -> rewriting.of(entry.value()));
    }

    static Expr fill(Expr expression) {
        return filling().of(expression);
    }

    private static Rewriting filling() {
        return new Rewriting((original, rebuilt) -> rebuilt instanceof Call call ? filled(call) : rebuilt);
    }

    private static Expr filled(Call call) {
        if (call.op() != Op.DIVIDE && call.op() != Op.MULTIPLY) {
            return call;
        }
        return asChoice(call)
                .or(() -> atVanishingExponent(call))
                .or(() -> withoutOverflow(call))
                .or(() -> atVanishingSpecies(call))
                .orElse(call);
    }

    /** {@code (t > 5) * exp(1000 * (5 - t))} is 0 times infinity before it starts. */
    private static Optional<Expr> asChoice(Call product) {
        for (int side = 0; side < 2 && product.op() == Op.MULTIPLY; side++) {
            Optional<Expr> gate = gateOf(product.argument(side));
            if (gate.isPresent()
                    && Structure.parts(List.of(product.argument(1 - side))).stream()
                            .anyMatch(part -> part instanceof Call call && PARTIAL.contains(call.op()))) {
                return Optional.of(call(Op.IF, gate.get(), product, ZERO));
            }
        }
        return Optional.empty();
    }

    /** A condition among an expression's factors. */
    private static Optional<Expr> gateOf(Expr expression) {
        if (!(expression instanceof Call call)) {
            return Optional.empty();
        }
        return switch (call.op()) {
            case LESS, LESS_OR_EQUAL, AND, OR, NOT -> Optional.of(call);
            case NEGATE, DIVIDE -> gateOf(call.argument(0));
            case MULTIPLY ->
                call.argument(0).equals(call.argument(1))
                        ? Optional.empty()
                        : gateOf(call.argument(1)).or(() -> gateOf(call.argument(0)));
            default -> Optional.empty();
        };
    }

    /** {@code exp(a) / (1 + exp(a))} is infinity over infinity on its plateau. */
    private static Optional<Expr> withoutOverflow(Call quotient) {
        if (quotient.op() != Op.DIVIDE
                || quotient.arguments().stream()
                        .anyMatch(side -> exponentials(side).isEmpty())) {
            return Optional.empty();
        }
        List<Expr> all = exponentials(quotient);
        Program program = new Program(all);
        if (!IntStream.range(1, all.size()).allMatch(i -> program.isSame(0, i))) {
            return Optional.empty();
        }
        double largest = Structure.parts(List.of(quotient)).stream()
                .mapToDouble(part -> part instanceof Expr.Literal literal ? Math.abs(literal.value()) : 0)
                .reduce(1, Math::max);
        double cap = Math.min(LARGEST_EXPONENT, SWAMPING + Math.log(largest));
        Expr capped = call(Op.EXP, call(Op.MIN, ((Call) all.get(0)).argument(0), number(cap)));
        return Optional.of(
                new Rewriting((original, rebuilt) -> original.op() == Op.EXP ? capped : rebuilt).of(quotient));
    }

    /** Hodgkin and Huxley's {@code a / (1 - exp(-a))} is 0 over 0 at {@code a = 0}, where l'Hopital's rule gives it. */
    private static Optional<Expr> atVanishingExponent(Call quotient) {
        List<Expr> below = quotient.op() == Op.DIVIDE ? exponentials(quotient.argument(1)) : List.of();
        if (below.size() != 1) {
            return Optional.empty();
        }
        Expr exponent = ((Call) below.get(0)).argument(0);
        if (!Formulas.usesSpecies(exponent)
                || !quotient.arguments().stream().allMatch(side -> vanishesWith(side, exponent))) {
            return Optional.empty();
        }
        Derivative slope = new Derivative(Formulas.unknowns(exponent).get(0));
        Expr limit = divide(slope.of(quotient.argument(0)), slope.of(quotient.argument(1)));
        // An exponent such as u^2 is flat where it vanishes, and gives 0 over 0 again.
        return Formulas.onEdge(exponent, Formulas.ORDINARY)
                .filter(edge -> Double.isFinite(Formulas.valueAt(limit, edge)))
                .map(edge -> call(
                        Op.IF,
                        isWithin(call(Op.ABS, exponent), CANCELLING),
                        limit,
                        withoutOverflow(quotient).orElse(quotient)));
    }

    private static boolean vanishesWith(Expr expression, Expr exponent) {
        Variable moved = Formulas.unknowns(exponent).get(0);
        Expr rise = divide(new Derivative(moved).of(expression), new Derivative(moved).of(exponent));
        return Formulas.onEdge(exponent, Formulas.ORDINARY)
                .filter(edge -> Math.abs(Formulas.valueAt(expression, edge))
                        < CANCELLING * Math.abs(Formulas.valueAt(rise, edge)))
                .isPresent();
    }

    /** Written without a comparison, which would be taken for a switch. */
    private static Expr isWithin(Expr distance, double most) {
        return call(Op.EQUAL, call(Op.MAX, distance, number(most)), number(most));
    }

    private static List<Expr> exponentials(Expr expression) {
        return Structure.parts(List.of(expression)).stream()
                .filter(part -> Formulas.is(part, Op.EXP))
                .toList();
    }

    /** {@code u * log(u)} and {@code u * v / (u + v)} are NaN at an empty start. */
    private static Optional<Expr> atVanishingSpecies(Call call) {
        for (Expr side : List.of(call.argument(1), call.argument(0))) {
            List<Variable> vanishing = Formulas.unknowns(side);
            boolean undefined = !vanishing.isEmpty() && Double.isNaN(near(call, vanishing, 0));
            if (undefined && call.arguments().stream().noneMatch(of -> Double.isNaN(near(of, vanishing, 0)))) {
                Expr distance = sum(vanishing.stream()
                        .map(variable -> call(Op.ABS, variable))
                        .toList());
                return limit(call, vanishing).map(limit -> call(Op.IF, isWithin(distance, VANISHING), limit, call));
            }
        }
        return Optional.empty();
    }

    private static double near(Expr expression, List<Variable> vanishing, double distance) {
        return Formulas.valueAt(
                expression,
                variable -> vanishing.contains(variable) ? distance : Formulas.ORDINARY.applyAsDouble(variable));
    }

    /** Whether the value near 0 is the same from the other side, and with more of any one species. */
    private static boolean hasOneLimit(Call call, List<Variable> vanishing, double distance) {
        double straight = near(call, vanishing, distance);
        DoubleStream askew = vanishing.stream()
                .mapToDouble(doubled -> Formulas.valueAt(
                        call,
                        variable -> vanishing.contains(variable)
                                ? distance * (variable.equals(doubled) ? 2 : 1)
                                : Formulas.ORDINARY.applyAsDouble(variable)));
        return DoubleStream.concat(askew, DoubleStream.of(near(call, vanishing, -distance)))
                .noneMatch(other -> Math.abs(other - straight) > SAME_LIMIT * Math.abs(straight));
    }

    /** The limit, from where successive values agree best: closer in, cancellation may spoil them. None at a pole. */
    private static Optional<Expr> limit(Call call, List<Variable> vanishing) {
        double[] values = IntStream.rangeClosed(0, DECADES)
                .mapToDouble(k -> near(call, vanishing, Math.pow(10, -k)))
                .toArray();
        IntToDoubleFunction gap = k -> Math.abs(values[k] / values[k - 1] - 1);
        Optional<Integer> settled = IntStream.rangeClosed(1, DECADES)
                .filter(k -> gap.applyAsDouble(k) < AGREEMENT)
                .boxed()
                .min(Comparator.comparingDouble(gap::applyAsDouble));
        if (settled.isEmpty()) {
            // A divisor such as exp(-E/T) may underflow at the values that stand in for the other species.
            boolean vanishes =
                    Double.isFinite(values[DECADES]) && Math.abs(values[DECADES]) <= Math.abs(values[DECADES - 1]);
            return vanishes ? Optional.of(ZERO) : Optional.empty();
        }
        // A share such as u / (u + v) has no one limit, and nothing should come of nothing.
        double close = Math.pow(10, -settled.get());
        return Optional.of(
                hasOneLimit(call, vanishing, close)
                        ? Formulas.withUnknowns(
                                call, variable -> vanishing.contains(variable) ? number(close) : variable)
                        : ZERO);
    }
}
