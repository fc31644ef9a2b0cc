package org.steklov.expr;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Literal;
import org.steklov.expr.Expr.Variable;

/**
 * Expressions as a straight line of operations on registers, each of which holds a batch of points. Equal
 * subexpressions are computed once, and a register is reused after its last reading. Immutable; see {@link Evaluator}.
 */
public final class Program implements Serializable {
    private static final long serialVersionUID = 1;

    /** {@code target = op(a, b, c)}; arguments past the arity repeat the last. */
    record Instruction(
            Op op,
            int target,
            int a,
            int b,
            int c,
            @Nullable Lookup lookup) implements Serializable {
        double apply(double first, double second, double third) {
            return lookup == null ? op.apply(first, second, third) : lookup.at(first, second, third);
        }

        Interval bound(Interval first, Interval second, Interval third) {
            if (lookup != null) {
                return lookup.over(first, second, third);
            }
            return op == Op.MULTIPLY && a == b ? first.square() : Interval.apply(op, first, second, third);
        }
    }

    private record Value(
            Op op, int a, int b, int c, @Nullable Lookup lookup) {}

    /** The first registers hold the variables, and the next the constants. */
    final Variable[] variables;

    final double[] constants;
    final Instruction[] instructions;
    final Pass[] passes;
    final int[] outputs;
    final int registers;

    public Program(List<Expr> expressions) {
        List<Expr> parts = Structure.parts(expressions);
        variables = parts.stream().filter(Variable.class::isInstance).toArray(Variable[]::new);
        constants = parts.stream()
                .filter(Literal.class::isInstance)
                .mapToDouble(part -> ((Literal) part).value())
                .toArray();
        Map<Expr, Integer> numbers = new HashMap<>();
        for (Variable variable : variables) {
            numbers.put(variable, numbers.size());
        }
        for (double constant : constants) {
            numbers.put(new Literal(constant), numbers.size());
        }
        int leaves = numbers.size();
        Map<Value, Integer> distinct = new LinkedHashMap<>();
        for (Expr part : parts) {
            if (part instanceof Call call) {
                int[] of = call.arguments().stream().mapToInt(numbers::get).toArray();
                if (call.op() == Op.ADD || call.op() == Op.MULTIPLY) {
                    Arrays.sort(of);
                }
                Value value =
                        new Value(call.op(), of[0], of[Math.min(1, of.length - 1)], of[of.length - 1], call.lookup());
                numbers.put(
                        call,
                        call.op() == Op.LAG
                                ? of[0]
                                : distinct.computeIfAbsent(value, unused -> leaves + distinct.size()));
            }
        }
        int[] results = expressions.stream().mapToInt(numbers::get).toArray();
        List<Value> values = List.copyOf(distinct.keySet());
        int[] register = allocate(values, leaves, results);
        instructions = new Instruction[values.size()];
        for (int i = 0; i < instructions.length; i++) {
            Value value = values.get(i);
            instructions[i] = new Instruction(
                    value.op(),
                    register[leaves + i],
                    register[value.a()],
                    register[value.b()],
                    register[value.c()],
                    value.lookup());
        }
        outputs = Arrays.stream(results).map(result -> register[result]).toArray();
        passes = Pass.of(instructions, outputs);
        registers = Arrays.stream(register).max().orElse(-1) + 1;
    }

    private static int[] allocate(List<Value> values, int leaves, int[] results) {
        int[] lastUse = new int[leaves + values.size()];
        for (int i = 0; i < values.size(); i++) {
            Value value = values.get(i);
            lastUse[value.a()] = i;
            lastUse[value.b()] = i;
            lastUse[value.c()] = i;
        }
        Arrays.fill(lastUse, 0, leaves, -1);
        for (int result : results) {
            lastUse[result] = -1;
        }
        int[] register = IntStream.range(0, lastUse.length).toArray();
        Deque<Integer> free = new ArrayDeque<>();
        int used = leaves;
        for (int i = 0; i < values.size(); i++) {
            Value value = values.get(i);
            for (int argument : new int[] {value.a(), value.b(), value.c()}) {
                if (lastUse[argument] == i) {
                    lastUse[argument] = -1;
                    free.push(register[argument]);
                }
            }
            register[leaves + i] = free.isEmpty() ? used++ : free.pop();
        }
        return register;
    }

    /** How many batches of values an evaluator holds. */
    public int registers() {
        return registers;
    }

    /** The work at one point of a batch, in nanoseconds on a typical core. */
    public double cost() {
        return Arrays.stream(passes)
                .mapToDouble(pass -> Evaluator.cost(pass.step().op()))
                .sum();
    }

    /** Whether two of the expressions are computed by the very same operations. */
    public boolean isSame(int first, int second) {
        return outputs[first] == outputs[second];
    }

    public List<Variable> variables() {
        return List.of(variables);
    }

    /** A text that is equal for two programs only if they compute the same. */
    public String listing() {
        return Arrays.toString(variables)
                + Arrays.toString(constants)
                + Arrays.toString(instructions)
                + Arrays.toString(outputs);
    }
}
