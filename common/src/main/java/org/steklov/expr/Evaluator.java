package org.steklov.expr;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Program.Instruction;

/** Runs a {@link Program} over batches of points. It owns its registers, so it serves one thread at a time. */
public final class Evaluator {
    /** Nanoseconds: for plain arithmetic, for an operation that is slower or branches, and for a call of a function. */
    private static final double VECTORIZED = 0.2;

    private static final double ONE_BY_ONE = 0.7;
    private static final double CALLED = 10;

    private final Program program;
    private final double[][] registers;

    private final @Nullable Series series;

    public Evaluator(Program program, int capacity) {
        this(program, capacity, null);
    }

    /** One whose sines, cosines and exponentials are quicker, but may differ in the last bits from any other evaluation. */
    public static Evaluator quick(Program program, int capacity) {
        return new Evaluator(program, capacity, new Series(capacity));
    }

    private Evaluator(Program program, int capacity, @Nullable Series series) {
        this.program = program;
        this.series = series;
        registers = new double[program.registers][capacity];
        for (int i = 0; i < program.constants.length; i++) {
            Arrays.fill(registers[program.variables.length + i], program.constants[i]);
        }
    }

    /** Where to put the values of the program's {@code index}th variable. A run leaves them as they are. */
    public double[] input(int index) {
        return registers[index];
    }

    /** The values of the program's {@code index}th expression; not to be written. */
    public double[] output(int index) {
        return registers[program.outputs[index]];
    }

    public void run(int count) {
        for (Pass pass : program.passes) {
            Instruction step = pass.step();
            double[] target = registers[step.target()];
            double[] a = registers[step.a()];
            double[] b = registers[step.b()];
            double[] c = registers[step.c()];
            switch (pass.fusion()) {
                case PRODUCT_PLUS -> productPlus(target, a, b, c, count);
                case PRODUCT_MINUS -> productMinus(target, a, b, c, count);
                case MINUS_PRODUCT -> minusProduct(target, a, b, c, count);
                case PRODUCT_TIMES -> productTimes(target, a, b, c, count);
                case NONE -> operate(step, target, a, b, c, count);
            }
        }
    }

    /** The common operations have loops of their own, most of which the JIT vectorizes. */
    private void operate(Instruction step, double[] target, double[] a, double[] b, double[] c, int count) {
        switch (step.op()) {
            case ADD -> add(target, a, b, count);
            case SUBTRACT -> subtract(target, a, b, count);
            case MULTIPLY -> multiply(target, a, b, count);
            case DIVIDE -> divide(target, a, b, count);
            case NEGATE -> negate(target, a, count);
            case SQRT -> sqrt(target, a, count);
            case ABS -> abs(target, a, count);
            case MIN -> min(target, a, b, count);
            case MAX -> max(target, a, b, count);
            case FINITE -> finite(target, a, count);
            case LESS -> less(target, a, b, count);
            case LESS_OR_EQUAL -> lessOrEqual(target, a, b, count);
            case IF -> choose(target, a, b, c, count);
            case EXP, SIN, COS -> transcend(step, target, a, count);
            default -> apply(step, target, a, b, c, count);
        }
    }

    private void transcend(Instruction step, double[] target, double[] a, int count) {
        if (series != null) {
            series.evaluate(step.op(), target, a, count);
        } else if (step.op() == Op.EXP) {
            exp(target, a, count);
        } else {
            apply(step, target, a, a, a, count);
        }
    }

    /** The work of an operation at one point of a batch, in nanoseconds on a typical core. */
    static double cost(Op op) {
        return switch (op) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS -> VECTORIZED;
            case DIVIDE, SQRT, MIN, MAX, FINITE, LESS, LESS_OR_EQUAL, IF -> ONE_BY_ONE;
            default -> CALLED;
        };
    }

    private static void productPlus(double[] target, double[] a, double[] b, double[] c, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] * b[i] + c[i];
        }
    }

    private static void productMinus(double[] target, double[] a, double[] b, double[] c, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] * b[i] - c[i];
        }
    }

    private static void minusProduct(double[] target, double[] a, double[] b, double[] c, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = c[i] - a[i] * b[i];
        }
    }

    private static void productTimes(double[] target, double[] a, double[] b, double[] c, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] * b[i] * c[i];
        }
    }

    private static void add(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] / b[i];
        }
    }

    private static void negate(double[] target, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = -a[i];
        }
    }

    private static void sqrt(double[] target, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.sqrt(a[i]);
        }
    }

    private static void abs(double[] target, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.abs(a[i]);
        }
    }

    private static void min(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.max(a[i], b[i]);
        }
    }

    private static void finite(double[] target, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Double.isFinite(a[i]) ? a[i] : 0;
        }
    }

    private static void less(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Op.truth(a[i] < b[i], a[i], b[i]);
        }
    }

    private static void lessOrEqual(double[] target, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Op.truth(a[i] <= b[i], a[i], b[i]);
        }
    }

    private static void choose(double[] target, double[] condition, double[] then, double[] otherwise, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Op.choice(condition[i], then[i], otherwise[i]);
        }
    }

    private static void exp(double[] target, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.exp(a[i]);
        }
    }

    private static void apply(Instruction step, double[] target, double[] a, double[] b, double[] c, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = step.apply(a[i], b[i], c[i]);
        }
    }
}
