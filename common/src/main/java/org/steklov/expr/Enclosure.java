package org.steklov.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.steklov.expr.Expr.Variable;

/** Bounds expressions over a box of their variables, or gives their values at a point. For one thread at a time. */
public final class Enclosure {
    private final Program program;
    private final Interval[] bounds;
    private final double[] values;

    public Enclosure(List<Expr> expressions) {
        this(new Program(expressions));
    }

    public Enclosure(Program program) {
        this.program = program;
        bounds = new Interval[program.registers];
        values = new double[program.registers];
        for (int i = 0; i < program.constants.length; i++) {
            bounds[program.variables.length + i] = Interval.of(program.constants[i]);
            values[program.variables.length + i] = program.constants[i];
        }
    }

    public static Interval of(Expr expression, Function<Variable, Interval> box) {
        return new Enclosure(List.of(expression)).over(box).get(0);
    }

    /** The bounds of each expression. */
    public List<Interval> over(Function<Variable, Interval> box) {
        for (int i = 0; i < program.variables.length; i++) {
            bounds[i] = box.apply(program.variables[i]);
        }
        for (Program.Instruction step : program.instructions) {
            bounds[step.target()] = step.bound(bounds[step.a()], bounds[step.b()], bounds[step.c()]);
        }
        List<Interval> results = new ArrayList<>(program.outputs.length);
        for (int output : program.outputs) {
            results.add(bounds[output]);
        }
        return results;
    }

    /** The value of the first expression. */
    public double at(ToDoubleFunction<Variable> point) {
        for (int i = 0; i < program.variables.length; i++) {
            values[i] = point.applyAsDouble(program.variables[i]);
        }
        for (Program.Instruction step : program.instructions) {
            values[step.target()] = step.apply(values[step.a()], values[step.b()], values[step.c()]);
        }
        return values[program.outputs[0]];
    }
}
