package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;

/** Takes an expression apart into the shapes that it has in time or in space, so that a faint one is not lost beside a strong one. */
public final class TermShapes {
    /** A product of sums is left whole if it would multiply out into more than this. */
    private static final int MOST_PRODUCTS = 16;

    private final Set<Expr> varying;
    private final Set<Expr> ofSpecies;
    private final Map<Expr, List<Expr>> known = new HashMap<>();

    private TermShapes(Expr expression, Variable.Kind kind) {
        varying = Structure.partsUsing(List.of(expression), kind);
        ofSpecies = Structure.partsUsing(List.of(expression), Variable.Kind.SPECIES);
    }

    /** The expression's terms, without the factors in which no variable of this kind occurs. */
    public static List<Expr> in(Variable.Kind kind, Expr expression) {
        return new TermShapes(expression, kind).terms(expression);
    }

    private List<Expr> terms(Expr expression) {
        if (!varying.contains(expression)) {
            return expression.is(0) ? List.of() : List.of(ONE);
        }
        List<Expr> terms = known.get(expression);
        if (terms == null) {
            terms = expression instanceof Call call ? split(call).distinct().toList() : List.of(expression);
            known.put(expression, terms);
        }
        return terms;
    }

    private Stream<Expr> split(Call call) {
        return switch (call.op()) {
            case ADD, SUBTRACT, NEGATE, LAG -> ofArguments(call);
            case MULTIPLY -> products(call);
            case DIVIDE -> varying.contains(call.argument(1)) ? whole(call) : terms(call.argument(0)).stream();
            // An equality picks out one point, such as that at which a limit stands in for a formula.
            case IF ->
                Formulas.is(call.argument(0), Op.EQUAL) && ofSpecies.contains(call.argument(0))
                        ? whole(call)
                        : branches(call);
            default -> whole(call);
        };
    }

    private Stream<Expr> ofArguments(Call call) {
        return call.arguments().stream().flatMap(argument -> terms(argument).stream());
    }

    /** What a function of the species makes of a shape changes as they do, so the shapes within it count too. */
    private Stream<Expr> whole(Call call) {
        return ofSpecies.contains(call) ? Stream.concat(Stream.of(call), ofArguments(call)) : Stream.of(call);
    }

    private Stream<Expr> products(Call product) {
        List<Expr> left = terms(product.argument(0));
        List<Expr> right = terms(product.argument(1));
        if (Math.min(left.size(), right.size()) > 1 && left.size() * right.size() > MOST_PRODUCTS) {
            return whole(product);
        }
        return left.stream().flatMap(one -> right.stream().map(other -> multiply(one, other)));
    }

    /** A branch keeps a condition that varies, since it may be huge where it is not chosen. */
    private Stream<Expr> branches(Call choice) {
        Expr condition = choice.argument(0);
        Stream<Expr> then = terms(choice.argument(1)).stream();
        Stream<Expr> otherwise = terms(choice.argument(2)).stream();
        if (!varying.contains(condition)) {
            return Stream.concat(then, otherwise);
        }
        Stream<Expr> gated = Stream.concat(
                then.map(term -> call(Op.IF, condition, term, ZERO)),
                otherwise.map(term -> call(Op.IF, condition, ZERO, term)));
        return ofSpecies.contains(condition) ? Stream.concat(gated, terms(condition).stream()) : gated;
    }
}
