package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Program;
import org.steklov.solver.form.Kernel.Kind;
import org.steklov.solver.form.Kernel.Target;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Site;
import org.steklov.solver.partition.Revolution;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Discretization;

/** Collects a kernel's outputs. Those that are identically zero are left out. */
final class KernelBuilder {
    private final Cell cell;
    private final Bernstein bernstein;
    private final Revolution revolution;
    private final Integrals integrals;
    private final List<Expr> outputs = new ArrayList<>();
    private final List<Target> targets = new ArrayList<>();

    private KernelBuilder(Discretization discretization, Function<Cell, Integrals> over) {
        cell = new Cell(discretization.element());
        bernstein = new Bernstein(discretization.element());
        revolution = discretization.revolution();
        integrals = over.apply(cell);
    }

    static KernelBuilder inCell(Discretization discretization, List<Equation> zone) {
        return new KernelBuilder(
                discretization.in(zone),
                cell -> Integrals.inCell(cell, discretization.revolution(), Quadrature.highestDegree(cell.element())));
    }

    /** On the face opposite the cell's first corner. */
    static KernelBuilder onFace(Discretization discretization) {
        return new KernelBuilder(
                discretization,
                cell -> Integrals.onFace(cell, discretization.revolution(), Quadrature.highestDegree(cell.element())));
    }

    /** Where a flux condition holds. */
    static KernelBuilder at(Condition flux, Discretization ofMesh) {
        Discretization discretization = ofMesh.ofDimension(flux.dimension());
        return flux.site() instanceof Site.Spot spot
                ? new KernelBuilder(discretization, cell -> Integrals.atPoint(cell, spot.barycentric()))
                : onFace(discretization);
    }

    Cell cell() {
        return cell;
    }

    Integrals integrals() {
        return integrals;
    }

    void vector(int species, Expr... terms) {
        for (int node = 0; node < cell.element().nodes(); node++) {
            add(Kind.VECTOR, species, node, 0, integrals.tested(terms, node));
        }
    }

    void matrix(int pair, Slopes slopes) {
        Expr[][] terms = slopes.byPart();
        for (int a = 0; a < cell.element().nodes(); a++) {
            add(Kind.DIAGONAL, pair, a, a, integrals.entry(terms, a, a));
            for (int b = a + 1; b < cell.element().nodes(); b++) {
                add(Kind.EDGE, pair, a, b, integrals.entry(terms, a, b), integrals.entry(terms, b, a));
            }
        }
    }

    /** Each {@link Bernstein} polynomial sees the species' coefficients of itself alone. Whatever else varies is still integrated over the cell. */
    void lumpedVector(int species, Expr term) {
        for (int node = 0; node < cell.element().nodes(); node++) {
            add(Kind.VECTOR, species, node, 0, lumped(term, node));
        }
    }

    /** The derivative of a lumped vector, from its term's slopes by a species' value and gradient. */
    void lumpedMatrix(int pair, Slopes ofTerm) {
        Expr[] slopes = ofTerm.byPart()[0];
        for (int a = 0; a < cell.element().nodes(); a++) {
            add(Kind.DIAGONAL, pair, a, a, lumpedEntry(slopes, a, a));
            for (int b = a + 1; b < cell.element().nodes(); b++) {
                add(Kind.EDGE, pair, a, b, lumpedEntry(slopes, a, b), lumpedEntry(slopes, b, a));
            }
        }
    }

    Expr lumped(Expr term, int node) {
        return bernstein.ofShape(node, index -> tested(term, index));
    }

    private Expr tested(Expr term, int index) {
        Expr[] pinned = {cell.pinned(term, index)};
        return bernstein.ofPolynomial(index, node -> integrals.tested(pinned, node));
    }

    private Expr lumpedEntry(Expr[] slopes, int row, int column) {
        return bernstein.ofShape(row, index -> {
            double weight = bernstein.weight(index, column);
            Expr throughValue = weight == 0 ? ZERO : multiply(number(weight), tested(slopes[0], index));
            return Algebra.add(throughValue, throughOtherParts(slopes, index, column));
        });
    }

    private Expr throughOtherParts(Expr[] slopes, int index, int column) {
        Expr[][] pinned = {Calculus.vector(slopes.length, part -> part == 0 ? ZERO : cell.pinned(slopes[part], index))};
        return bernstein.ofPolynomial(index, node -> integrals.entry(pinned, node, column));
    }

    /** Gives each node an equal share of a density's integral. */
    void shares(int species, Expr density) {
        Expr share = Algebra.divide(
                integrals.of(density), Algebra.number(cell.element().nodes()));
        for (int node = 0; node < cell.element().nodes(); node++) {
            add(Kind.VECTOR, species, node, 0, share);
        }
    }

    /** What a length or an area at the cell's centre stands for in a body of revolution. */
    Expr weight() {
        return revolution.weight();
    }

    void total(int index, Expr value) {
        add(Kind.TOTAL, index, 0, 0, value);
    }

    void watch(int index, Expr value) {
        if (!(value instanceof Expr.Literal literal && literal.value() >= 0)) {
            add(Kind.WATCH, index, 0, 0, value);
        }
    }

    /** Watches a species' diffusion, which must be positive semidefinite. */
    void watchSign(int species, Expr[][] diffusion) {
        watch(species, integrals.least(Definiteness.of(diffusion)));
    }

    /** Samples an expression at the cell's centre. */
    void sample(int index, Expr value) {
        keep(index, cell.atCentre(value));
    }

    /** Keeps an integral, or another value of the whole cell, as a sample. */
    void keep(int index, Expr value) {
        add(Kind.SAMPLE, index, 0, 0, value);
    }

    private void add(Kind kind, int index, int a, int b, Expr... values) {
        if (!Arrays.stream(values).allMatch(value -> value.is(0))) {
            targets.add(new Target(kind, index, a, b, outputs.size()));
            outputs.addAll(List.of(values));
        }
    }

    Kernel build() {
        return new Kernel(cell.element().dimension(), new Program(outputs), targets);
    }
}
