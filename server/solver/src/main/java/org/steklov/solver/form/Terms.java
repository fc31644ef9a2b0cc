package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Expr.Variable.Kind;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.mesh.Element;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;

/**
 * One species' weak form at a point: its residual is the integral of {@code parts[0] * v + parts[1..] . grad v}.
 *
 * @param upwinding the SUPG time scale, or 0
 */
record Terms(Expr[] parts, Expr upwinding) {
    static final Variable SHIFT = new Variable(Kind.SHIFT, 0, 0);

    /** What shapes the weak form, besides the equations. */
    record Style(Element element, boolean transientState, SolverOptions.Stabilization stabilization) {}

    /** With {@code frozenDiffusion}, the Jacobian leaves out the derivative of the diffusion. */
    static Terms of(Equation equation, int species, Style style, boolean frozenDiffusion) {
        int dimension = style.element().dimension();
        Expr[] gradient = new Expr[dimension];
        Arrays.setAll(gradient, axis -> Variable.species(species, 1 + axis));
        Expr rate = style.transientState() ? new Variable(Kind.RATE, species, 0) : ZERO;
        Expr[] parts = new Expr[1 + dimension];
        parts[0] = subtract(add(rate, Cell.dot(equation.velocity(), gradient)), equation.source());
        Expr upwinding = upwinding(equation, style);
        Expr strong = parts[0];
        if (style.element().order() == 2) {
            strong = subtract(strong, multiply(meanDiffusion(equation), Variable.species(species, Cell.LAPLACIAN)));
        }
        Expr streamline = multiply(upwinding, strong);
        Map<Expr, Expr> frozen = new HashMap<>();
        for (int axis = 0; axis < dimension; axis++) {
            Expr[] row = Arrays.stream(equation.diffusion()[axis])
                    .map(entry ->
                            frozenDiffusion ? frozen.computeIfAbsent(entry, unused -> call(Op.LAG, entry)) : entry)
                    .toArray(Expr[]::new);
            parts[1 + axis] = add(Cell.dot(row, gradient), multiply(streamline, equation.velocity()[axis]));
        }
        return new Terms(parts, upwinding);
    }

    /** A flux through a face. */
    static Terms of(Condition flux) {
        return new Terms(new Expr[] {negate(flux.value())}, ZERO);
    }

    static Expr meanDiffusion(Equation equation) {
        int dimension = equation.velocity().length;
        return divide(sum(dimension, axis -> equation.diffusion()[axis][axis]), number(dimension));
    }

    static Expr[] barycentricGradient(int corner, int dimension) {
        return IntStream.range(0, dimension)
                .mapToObj(axis -> new Variable(Kind.BARYCENTRIC, corner, 1 + axis))
                .toArray(Expr[]::new);
    }

    /**
     * Brooks and Hughes's {@code h / 2|v|} with Tezduyar's length along the flow, times a factor of the cell Peclet
     * number. That of {@code auto} is 0 up to Peclet 1, and is the least that keeps a 1D solution monotone above.
     */
    private static Expr upwinding(Equation equation, Style style) {
        if (!equation.isConvected() || style.stabilization() == SolverOptions.Stabilization.NONE) {
            return ZERO;
        }
        Expr[] velocity = equation.velocity();
        int dimension = velocity.length;
        Expr crossings = multiply(
                number(style.element().order()),
                sum(dimension + 1, corner -> call(Op.ABS, Cell.dot(velocity, barycentricGradient(corner, dimension)))));
        Expr speedSquared = Cell.dot(velocity, velocity);
        Expr along = divide(
                sum(dimension, axis -> multiply(velocity[axis], Cell.dot(equation.diffusion()[axis], velocity))),
                speedSquared);
        Expr inversePeclet = divide(multiply(along, crossings), speedSquared);
        Expr factor = style.stabilization() == SolverOptions.Stabilization.AUTO
                ? call(Op.MAX, ZERO, subtract(ONE, inversePeclet))
                : divide(ONE, call(Op.MAX, ONE, multiply(number(3), inversePeclet)));
        return call(Op.FINITE, divide(factor, crossings));
    }

    /** For each species that the terms depend on: the derivative of part i by that species' part j. */
    Map<Integer, Expr[][]> jacobian(Cancellation cancellation) {
        Map<Integer, Expr[][]> blocks = new TreeMap<>();
        for (Variable variable : Structure.variables(List.of(parts))) {
            if (variable.kind() != Kind.SPECIES && variable.kind() != Kind.RATE) {
                continue;
            }
            cancellation.check();
            Derivative derivative = new Derivative(variable);
            for (int i = 0; i < parts.length; i++) {
                Expr slope = multiply(variable.kind() == Kind.RATE ? SHIFT : ONE, derivative.of(parts[i]));
                if (!slope.is(0)) {
                    Expr[] row = blocks.computeIfAbsent(variable.index(), unused -> emptyBlock())[i];
                    row[variable.part()] = add(row[variable.part()], slope);
                }
            }
        }
        return blocks;
    }

    static Expr[][] emptyBlock() {
        Expr[][] block = new Expr[Cell.LAPLACIAN][Cell.LAPLACIAN + 1];
        Arrays.stream(block).forEach(row -> Arrays.fill(row, ZERO));
        return block;
    }

    boolean isLinear() {
        boolean lagged = Structure.parts(List.of(parts)).stream()
                .anyMatch(part ->
                        part instanceof Expr.Call call && call.op() == Op.LAG && Structure.uses(call, Kind.SPECIES));
        return !lagged && Arrays.stream(parts).allMatch(part -> Structure.degree(part, Terms::unknownDegree) <= 1);
    }

    private static int unknownDegree(Variable variable) {
        return variable.kind() == Kind.SPECIES || variable.kind() == Kind.RATE ? 1 : 0;
    }
}
