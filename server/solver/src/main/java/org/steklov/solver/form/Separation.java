package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;

/**
 * Writes an expression as a sum of products, each of a function of place and a function of the species and time. A lumped form
 * can then integrate the first over the cells once, and evaluate the second at the nodes.
 */
final class Separation {
    /** Multiplying out more than this would cost more than it saves, and could lose digits that the factored form keeps. */
    private static final int MOST_PRODUCTS = 4;

    record Product(Expr ofPlace, Expr ofState) {}

    /** The {@code rest} is what does not separate, such as a moving beam or a gradient. */
    record Sum(List<Product> products, Expr rest) {
        static Sum of(Expr ofPlace, Expr ofState) {
            return new Sum(ofPlace.is(0) || ofState.is(0) ? List.of() : List.of(new Product(ofPlace, ofState)), ZERO);
        }

        static Sum inseparable(Expr whole) {
            return new Sum(List.of(), whole);
        }

        private boolean isComplete() {
            return rest.is(0);
        }

        private Sum map(UnaryOperator<Expr> ofPlace, UnaryOperator<Expr> ofState) {
            return new Sum(
                    products.stream()
                            .map(product ->
                                    new Product(ofPlace.apply(product.ofPlace()), ofState.apply(product.ofState())))
                            .toList(),
                    rest);
        }

        /** Products that share a factor are merged. */
        private Sum plus(Sum other) {
            List<Product> merged = new ArrayList<>(products);
            other.products().forEach(product -> merge(merged, product));
            return new Sum(merged, add(rest, other.rest()));
        }

        private static void merge(List<Product> products, Product added) {
            for (int i = 0; i < products.size(); i++) {
                Product old = products.get(i);
                if (old.ofPlace().equals(added.ofPlace())) {
                    products.set(i, new Product(old.ofPlace(), add(old.ofState(), added.ofState())));
                    return;
                }
                if (old.ofState().equals(added.ofState())) {
                    products.set(i, new Product(add(old.ofPlace(), added.ofPlace()), old.ofState()));
                    return;
                }
            }
            products.add(added);
        }

        private Sum negated() {
            return new Sum(map(UnaryOperator.identity(), Algebra::negate).products(), negate(rest));
        }
    }

    private final Set<Expr> ofPlace = new HashSet<>();
    private final Set<Expr> ofState = new HashSet<>();
    private final Map<Expr, Sum> known = new HashMap<>();

    private Separation(Expr expression) {
        for (Expr part : Structure.parts(List.of(expression))) {
            if (part instanceof Variable variable) {
                classify(variable);
            } else if (part instanceof Call call) {
                Stream.of(ofPlace, ofState)
                        .filter(using -> call.arguments().stream().anyMatch(using::contains))
                        .forEach(using -> using.add(call));
            }
        }
    }

    /** A gradient is both: it changes with the state, and a node has none. */
    private void classify(Variable variable) {
        if (!variable.isSpeciesValue() && !variable.equals(Variable.TIME)) {
            ofPlace.add(variable);
        }
        if (!Transports.isOfPlace(variable)) {
            ofState.add(variable);
        }
    }

    static Sum of(Expr expression) {
        return new Separation(expression).separate(expression);
    }

    private Sum separate(Expr expression) {
        if (!ofPlace.contains(expression)) {
            return Sum.of(ONE, expression);
        }
        if (!ofState.contains(expression)) {
            return Sum.of(expression, ONE);
        }
        Sum sum = known.get(expression);
        if (sum == null) {
            sum = expression instanceof Call call ? split(call) : Sum.inseparable(expression);
            known.put(expression, sum);
        }
        return sum;
    }

    private Sum split(Call call) {
        List<Sum> of = call.arguments().stream().map(this::separate).toList();
        boolean complete = of.stream().allMatch(Sum::isComplete);
        return switch (call.op()) {
            case ADD -> of.get(0).plus(of.get(1));
            case SUBTRACT -> of.get(0).plus(of.get(1).negated());
            case NEGATE -> of.get(0).negated();
            case MULTIPLY -> complete ? product(call, of.get(0), of.get(1)) : Sum.inseparable(call);
            case DIVIDE -> complete ? quotient(call, of.get(0), of.get(1)) : Sum.inseparable(call);
            case IF -> complete ? choice(call, of.get(1), of.get(2)) : Sum.inseparable(call);
            default -> Sum.inseparable(call);
        };
    }

    private static Sum product(Call call, Sum left, Sum right) {
        int lefts = left.products().size();
        int rights = right.products().size();
        if (Math.min(lefts, rights) > 1 && lefts * rights > MOST_PRODUCTS) {
            return Sum.inseparable(call);
        }
        return right.products().stream()
                .map(factor -> left.map(
                        place -> multiply(place, factor.ofPlace()), state -> multiply(state, factor.ofState())))
                .reduce(Sum.of(ZERO, ZERO), Sum::plus);
    }

    private static Sum quotient(Call call, Sum dividend, Sum divisor) {
        if (divisor.products().size() != 1) {
            return Sum.inseparable(call);
        }
        Product by = divisor.products().get(0);
        return dividend.map(place -> divide(place, by.ofPlace()), state -> divide(state, by.ofState()));
    }

    private Sum choice(Call call, Sum then, Sum otherwise) {
        Expr condition = call.argument(0);
        UnaryOperator<Expr> ifSo = value -> Algebra.call(Op.IF, condition, value, ZERO);
        UnaryOperator<Expr> ifNot = value -> Algebra.call(Op.IF, condition, ZERO, value);
        UnaryOperator<Expr> same = UnaryOperator.identity();
        if (!ofState.contains(condition)) {
            return then.map(ifSo, same).plus(otherwise.map(ifNot, same));
        }
        return ofPlace.contains(condition)
                ? Sum.inseparable(call)
                : then.map(same, ifSo).plus(otherwise.map(same, ifNot));
    }
}
