package org.steklov.solver.model;

import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;

/** Takes a sum apart, with any factor that reads no species multiplied in, and gathers the terms that read the same species. */
final class Summands {
    /** A definition may be used many times over, and is taken apart once. */
    private final Map<Expr, Map<BitSet, Expr>> known = new HashMap<>();

    /** By the species that they read. */
    Map<BitSet, Expr> of(Expr value) {
        Map<BitSet, Expr> terms = known.get(value);
        if (terms == null) {
            terms = value instanceof Call call ? ofCall(call) : whole(value);
            known.put(value, terms);
        }
        return terms;
    }

    private Map<BitSet, Expr> ofCall(Call call) {
        Expr first = call.argument(0);
        Expr last = call.argument(call.arguments().size() - 1);
        return switch (call.op()) {
            case ADD -> merged(of(first), of(last));
            case SUBTRACT -> merged(of(first), each(last, Algebra::negate));
            case NEGATE -> each(first, Algebra::negate);
            case DIVIDE -> isFactor(last) ? each(first, term -> divide(term, last)) : whole(call);
            case MULTIPLY -> ofProduct(call, first, last);
            default -> whole(call);
        };
    }

    private Map<BitSet, Expr> ofProduct(Call product, Expr first, Expr last) {
        if (isFactor(first)) {
            return each(last, term -> multiply(first, term));
        }
        return isFactor(last) ? each(first, term -> multiply(term, last)) : whole(product);
    }

    private static boolean isFactor(Expr value) {
        return Presence.readBy(value).isEmpty();
    }

    private static Map<BitSet, Expr> whole(Expr value) {
        return Map.of(Presence.readBy(value), value);
    }

    private Map<BitSet, Expr> each(Expr sum, UnaryOperator<Expr> change) {
        Map<BitSet, Expr> terms = new LinkedHashMap<>(of(sum));
        terms.replaceAll((read, term) -> change.apply(term));
        return terms;
    }

    private static Map<BitSet, Expr> merged(Map<BitSet, Expr> some, Map<BitSet, Expr> others) {
        Map<BitSet, Expr> terms = new LinkedHashMap<>(some);
        others.forEach((read, term) -> terms.merge(read, term, Algebra::add));
        return terms;
    }
}
