package org.steklov.solver.carving;

import java.util.BitSet;
import java.util.List;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;

/** Evaluates a condition at many points, a batch at a time. A weight in it tells whether a point is in some set. */
public final class Sampler {
    private static final int BATCH = 256;

    /** The points, by number. */
    public interface Points {
        double coordinate(int point, int axis);

        default boolean isIn(int point, int set) {
            throw new IllegalStateException("these points are in no sets");
        }
    }

    /** Is told of a value that is neither true nor false. */
    @FunctionalInterface
    public interface Oddity {
        void at(int point, double value);
    }

    private final List<Variable> variables;
    private final Evaluator evaluator;
    private final Cancellation cancellation;

    public Sampler(Expr condition, Cancellation cancellation) {
        Program program = new Program(List.of(condition));
        variables = program.variables();
        evaluator = new Evaluator(program, BATCH);
        this.cancellation = cancellation;
    }

    /** Where it holds. What is not defined does not. */
    BitSet holding(int count, Points points) {
        return holding(count, points, (point, value) -> {});
    }

    public BitSet holding(int count, Points points, Oddity oddity) {
        BitSet holding = new BitSet(count);
        for (int first = 0; first < count; first += BATCH) {
            cancellation.check();
            int size = Math.min(BATCH, count - first);
            for (int v = 0; v < variables.size(); v++) {
                gather(variables.get(v), points, first, size, evaluator.input(v));
            }
            evaluator.run(size);
            double[] truths = evaluator.output(0);
            for (int i = 0; i < size; i++) {
                if (Math.abs(truths[i]) > 0) {
                    holding.set(first + i);
                }
                if (truths[i] != 0 && truths[i] != 1) {
                    oddity.at(first + i, truths[i]);
                }
            }
        }
        return holding;
    }

    private static void gather(Variable variable, Points points, int first, int count, double[] input) {
        int index = variable.index();
        if (variable.kind() == Variable.Kind.COORDINATE) {
            for (int i = 0; i < count; i++) {
                input[i] = points.coordinate(first + i, index);
            }
        } else {
            for (int i = 0; i < count; i++) {
                input[i] = points.isIn(first + i, index) ? 1 : 0;
            }
        }
    }

    /** The error for a condition that has such a value. */
    public static SteklovException noCondition(String key, double value, double[] place) {
        if (Double.isNaN(value)) {
            return SteklovException.badInput(
                    key,
                    "it is undefined near " + Text.point(place)
                            + ", as the root or the logarithm of a negative number is; for y < sqrt(1 - x^2), write x^2 + y^2 < 1");
        }
        return SteklovException.badInput(
                key,
                "this is no condition, such as x < 1: it has the value " + Text.number(value) + " near "
                        + Text.point(place));
    }
}
