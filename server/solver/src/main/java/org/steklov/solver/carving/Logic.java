package org.steklov.solver.carving;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.steklov.expr.Algebra.call;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Literal;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.util.Hashing;

/**
 * Some conditions, taken apart into the comparisons that {@code and}, {@code or} and {@code not} join. Each comparison has a
 * smooth edge of its own, so cutting along one after another keeps corners, and layers thinner than a cell.
 */
final class Logic {
    /** So many levels of {@code abs}, {@code min} and {@code max} are taken apart. Each doubles the tests. */
    private static final int MOST_UNFOLDED = 4;

    /** One comparison, and the conditions that use it. */
    record Test(Expr holds, BitSet users) {}

    private final int firstWeight;
    private final List<Test> tests = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Expr> formulas = new ArrayList<>();
    private final Map<Expr, String> digests = new HashMap<>();
    private final Kinks kinks = new Kinks();
    private final Cancellation cancellation;

    /** That of the condition which is being taken apart. */
    private String key = "";

    /** The conditions' weights lie below {@code firstWeight}, which stands for the first test. */
    Logic(List<Carving.Criterion> conditions, int firstWeight, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.firstWeight = firstWeight;
        Map<Expr, Expr> known = new HashMap<>();
        for (Carving.Criterion condition : conditions) {
            key = condition.key();
            Expr formula = formula(condition.holds(), known);
            Structure.variables(List.of(formula)).stream()
                    .filter(variable -> variable.kind() == Variable.Kind.WEIGHT && variable.index() >= firstWeight)
                    .forEach(variable ->
                            tests.get(variable.index() - firstWeight).users().set(formulas.size()));
            formulas.add(formula);
        }
    }

    List<Test> tests() {
        return tests;
    }

    /** A condition, with a weight in place of each test. */
    Expr formula(int condition) {
        return formulas.get(condition);
    }

    private Expr formula(Expr condition, Map<Expr, Expr> known) {
        Expr formula = known.get(condition);
        if (formula == null) {
            formula = condition instanceof Call call && isConnective(call.op())
                    ? call(
                            call.op(),
                            call.arguments().stream()
                                    .map(argument -> formula(argument, known))
                                    .toArray(Expr[]::new))
                    : leaf(condition);
            known.put(condition, formula);
        }
        return formula;
    }

    private static boolean isConnective(Op op) {
        return op == Op.AND || op == Op.OR || op == Op.NOT || op == Op.IF;
    }

    /** One that reads a set has no value at a vertex, so it is left to the cells' centres. */
    private Expr leaf(Expr condition) {
        if (!Structure.uses(condition, Variable.Kind.COORDINATE) || Structure.uses(condition, Variable.Kind.WEIGHT)) {
            return condition;
        }
        if (condition instanceof Call call && (call.op() == Op.LESS || call.op() == Op.LESS_OR_EQUAL)) {
            return comparison(call.op(), call.argument(0), call.argument(1), MOST_UNFOLDED);
        }
        return test(digest(condition), condition);
    }

    private Expr comparison(Op op, Expr small, Expr large, int depth) {
        Optional<Kinks.Choice> ofSmall = depth > 0 ? kinks.in(small) : Optional.empty();
        if (ofSmall.isPresent()) {
            return call(
                    ofSmall.get().largest() ? Op.AND : Op.OR,
                    comparison(op, ofSmall.get().one(), large, depth - 1),
                    comparison(op, ofSmall.get().other(), large, depth - 1));
        }
        Optional<Kinks.Choice> ofLarge = depth > 0 ? kinks.in(large) : Optional.empty();
        if (ofLarge.isPresent()) {
            return call(
                    ofLarge.get().largest() ? Op.OR : Op.AND,
                    comparison(op, small, ofLarge.get().one(), depth - 1),
                    comparison(op, small, ofLarge.get().other(), depth - 1));
        }
        Expr holds = call(op, small, large);
        if (holds instanceof Literal) {
            return holds;
        }
        // A comparison and its opposite have one edge, which must be cut only once.
        Integer opposite = numbers.get(digest(large) + " < " + digest(small));
        return opposite != null
                ? call(Op.NOT, Variable.weight(firstWeight + opposite))
                : test(digest(small) + " < " + digest(large), holds);
    }

    private Expr test(String identity, Expr holds) {
        return Variable.weight(firstWeight
                + numbers.computeIfAbsent(identity, unused -> {
                    Limit.COMPARISONS.check(key, tests.size() + 1);
                    tests.add(new Test(holds, new BitSet()));
                    return tests.size() - 1;
                }));
    }

    /** Equal for expressions that are written alike. */
    private String digest(Expr expression) {
        cancellation.check();
        return digests.computeIfAbsent(
                expression,
                unused -> Hashing.sha256(
                        new Program(List.of(expression)).listing().getBytes(UTF_8)));
    }
}
