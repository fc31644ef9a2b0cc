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
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.mesh.Element;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;

/**
 * One species' weak form at a point: its residual is the integral of {@code (local + transport[0]) * v + transport[1..]
 * . grad v}.
 *
 * @param local what a lumped form takes at the nodes: the rate and the reaction, except where convection dominates
 */
record Terms(Expr local, Expr[] transport) {
    static final Variable SHIFT = new Variable(Kind.SHIFT, 0, 0);

    /** What shapes the weak form, besides the equations. */
    record Style(Element element, boolean transientState, boolean lumped, SolverOptions.Stabilization stabilization) {}

    /** With {@code frozenDiffusion}, the Jacobian leaves out the derivative of the diffusion. */
    static Terms of(List<Equation> zone, int species, Style style, boolean frozenDiffusion) {
        Equation equation = zone.get(species);
        int dimension = style.element().dimension();
        Expr[] gradient = new Expr[dimension];
        Arrays.setAll(gradient, axis -> Variable.species(species, 1 + axis));
        Map<Expr, Expr> frozen = new HashMap<>();
        Expr[] flux = new Expr[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            Expr[] row = Arrays.stream(equation.diffusion()[axis])
                    .map(entry ->
                            frozenDiffusion ? frozen.computeIfAbsent(entry, unused -> call(Op.LAG, entry)) : entry)
                    .toArray(Expr[]::new);
            flux[axis] = Cell.dot(row, gradient);
        }
        Expr rate = style.transientState() ? new Variable(Kind.RATE, species, 0) : ZERO;
        Expr local = subtract(rate, equation.source());
        Expr[] transport = new Expr[1 + dimension];
        transport[0] = Cell.dot(equation.velocity(), gradient);
        Expr streamline = Upwinding.timeScale(equation, style);
        if (!streamline.is(0)) {
            Expr spreading = style.element().order() == 2 ? divergence(equation, gradient) : ZERO;
            streamline = multiply(streamline, subtract(add(local, transport[0]), spreading));
        }
        for (int axis = 0; axis < dimension; axis++) {
            transport[1 + axis] = add(flux[axis], multiply(streamline, equation.velocity()[axis]));
        }
        Expr integrated = style.lumped() ? Upwinding.dominance(zone, style) : ZERO;
        transport[0] = add(transport[0], multiply(integrated, local));
        return new Terms(multiply(subtract(ONE, integrated), local), transport);
    }

    /** A flux through a face. */
    static Terms of(Condition flux) {
        return new Terms(negate(flux.value()), new Expr[] {ZERO});
    }

    /** The whole of {@code div(diffusion grad u)}, by the chain rule. */
    private static Expr divergence(Equation equation, Expr[] gradient) {

        return sum(gradient.length, axis -> {
            Expr flux = Rewriting.withoutLags(Cell.dot(equation.diffusion()[axis], gradient));
            return sum(Structure.variables(List.of(flux)).stream()
                    .map(variable -> multiply(slope(variable, axis), new Derivative(variable).of(flux)))
                    .toList());
        });
    }

    /** The derivative of a variable along an axis. */
    private static Expr slope(Variable variable, int axis) {
        if (variable.kind() != Kind.SPECIES) {
            return variable.equals(Variable.coordinate(axis)) ? ONE : ZERO;
        }
        return Variable.species(
                variable.index(), variable.part() == 0 ? 1 + axis : Cell.curvature(variable.part() - 1, axis));
    }

    /** The factors of the test function and of its gradient. */
    Expr[] parts() {
        Expr[] parts = transport.clone();
        parts[0] = add(local, transport[0]);
        return parts;
    }

    Terms localOnly() {
        return new Terms(local, new Expr[] {ZERO});
    }

    Terms transportOnly() {
        return new Terms(ZERO, transport);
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

    /** For each species that the terms depend on: the derivative of part i by that species' part j. */
    Map<Integer, Expr[][]> jacobian(Cancellation cancellation) {
        Map<Integer, Expr[][]> blocks = new TreeMap<>();
        Expr[] parts = parts();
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
        Expr[][] block = new Expr[Cell.FIRST_PARTS][Cell.PARTS];
        Arrays.stream(block).forEach(row -> Arrays.fill(row, ZERO));
        return block;
    }

    boolean isLinear() {
        Expr[] parts = parts();
        boolean lagged = Structure.parts(List.of(parts)).stream()
                .anyMatch(part ->
                        part instanceof Expr.Call call && call.op() == Op.LAG && Structure.uses(call, Kind.SPECIES));
        return !lagged && Arrays.stream(parts).allMatch(part -> Structure.degree(part, Terms::unknownDegree) <= 1);
    }

    private static int unknownDegree(Variable variable) {
        return variable.kind() == Kind.SPECIES || variable.kind() == Kind.RATE ? 1 : 0;
    }
}
