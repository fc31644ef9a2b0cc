package org.steklov.solver.carving;

import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.negate;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Op;

/** Writes an expression as the larger or the smaller of two, where an {@code abs}, {@code min} or {@code max} is one of its terms. */
final class Kinks {
    record Choice(boolean largest, Expr one, Expr other) {
        /** Of a function that only rises, or only falls. */
        private Choice through(boolean rising, UnaryOperator<Expr> function) {
            return new Choice(largest == rising, function.apply(one), function.apply(other));
        }
    }

    private final Map<Expr, Optional<Choice>> known = new HashMap<>();

    Optional<Choice> in(Expr value) {
        Optional<Choice> choice = known.get(value);
        if (choice == null) {
            choice = value instanceof Call call ? inCall(call) : Optional.empty();
            known.put(value, choice);
        }
        return choice;
    }

    private Optional<Choice> inCall(Call call) {
        Op op = call.op();
        Expr first = call.argument(0);
        Expr last = call.argument(call.arguments().size() - 1);
        Function<Boolean, Optional<Choice>> byFirst =
                rising -> in(first).map(choice -> choice.through(rising, part -> call(op, part, last)));
        Function<Boolean, Optional<Choice>> byLast =
                rising -> in(last).map(choice -> choice.through(rising, part -> call(op, first, part)));
        return switch (op) {
            case ABS -> Optional.of(new Choice(true, first, negate(first)));
            case MIN, MAX -> Optional.of(new Choice(op == Op.MAX, first, last));
            case NEGATE -> in(first).map(choice -> choice.through(false, Algebra::negate));
            case ADD, SUBTRACT -> byFirst.apply(true).or(() -> byLast.apply(op == Op.ADD));
            case MULTIPLY ->
                isPositive(last).flatMap(byFirst).or(() -> isPositive(first).flatMap(byLast));
            case DIVIDE -> isPositive(last).flatMap(byFirst);
            default -> Optional.empty();
        };
    }

    /** Known only of a number. */
    private static Optional<Boolean> isPositive(Expr factor) {
        return factor instanceof Expr.Literal number ? Optional.of(number.value() > 0) : Optional.empty();
    }
}
