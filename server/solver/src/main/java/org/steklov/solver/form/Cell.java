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
import static org.steklov.solver.term.Calculus.FIRST_PARTS;
import static org.steklov.solver.term.Calculus.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Expr.Variable.Kind;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.mesh.Element;
import org.steklov.solver.term.Calculus;

/** A cell in symbols: its geometry and shape functions, and any expression at a point in it, from its nodes' data. */
final class Cell {

    /** {@code (constant + slope * barycentric[corner]) * factor}: derivatives of shape functions are sums of these. */
    record Piece(double constant, double slope, int corner, Expr factor) {}

    private final Element element;
    private final Expr[][] gradients;
    private final Expr measure;
    private final Map<List<Double>, Substitution> points = new HashMap<>();
    private final Map<Integer, Substitution> pins = new HashMap<>();
    private final Map<Variable, Expr> uniform = new HashMap<>();

    Cell(Element element) {
        this.element = element;
        int dimension = element.dimension();
        Expr[][] edges = {{ZERO, ZERO, ZERO}, {ZERO, ZERO, ZERO}, {ZERO, ZERO, ZERO}};
        for (int edge = 0; edge < dimension; edge++) {
            for (int axis = 0; axis < element.axes(); axis++) {
                edges[edge][axis] = subtract(coordinate(axis, edge + 1), coordinate(axis, 0));
            }
        }
        Frame frame =
                element.axes() == dimension ? Frame.ofFilling(edges, dimension) : Frame.ofEmbedded(edges, dimension);
        Expr reciprocal = divide(ONE, frame.determinant());
        measure = multiply(frame.boxMeasure(), number(1.0 / Element.inABox(dimension)));
        gradients = new Expr[dimension + 1][element.axes()];
        for (int axis = 0; axis < element.axes(); axis++) {
            Expr total = ZERO;
            for (int corner = 1; corner <= dimension; corner++) {
                gradients[corner][axis] = multiply(frame.normals()[corner - 1][axis], reciprocal);
                total = add(total, gradients[corner][axis]);
            }
            gradients[0][axis] = negate(total);
        }
    }

    /** The edges from the first corner. Each has a normal, which over the determinant is its far corner's gradient. */
    private record Frame(Expr[][] normals, Expr determinant, Expr boxMeasure) {
        static Frame ofFilling(Expr[][] edges, int dimension) {
            IntStream.range(dimension, 3).forEach(axis -> edges[axis][axis] = ONE);
            Expr[][] normals = {cross(edges[1], edges[2]), cross(edges[2], edges[0]), cross(edges[0], edges[1])};
            Expr determinant = dot(edges[0], normals[0]);
            return new Frame(normals, determinant, call(Op.ABS, determinant));
        }

        /** Of a cell with fewer dimensions than its space, whose gradients lie along it. */
        static Frame ofEmbedded(Expr[][] edges, int dimension) {
            if (dimension == 0) {
                return new Frame(edges, ONE, ONE);
            }
            Expr[] span = dimension == 1 ? edges[0] : cross(edges[0], edges[1]);
            Expr[][] normals = dimension == 1 ? edges : new Expr[][] {cross(edges[1], span), cross(span, edges[0])};
            Expr square = dot(span, span);
            return new Frame(normals, square, call(Op.SQRT, square));
        }
    }

    private static Expr[] cross(Expr[] a, Expr[] b) {
        Expr[] product = new Expr[3];
        Arrays.setAll(
                product,
                i -> subtract(multiply(a[(i + 1) % 3], b[(i + 2) % 3]), multiply(a[(i + 2) % 3], b[(i + 1) % 3])));
        return product;
    }

    private static Expr coordinate(int axis, int corner) {
        return new Variable(Kind.NODE_COORDINATE, axis, corner);
    }

    Element element() {
        return element;
    }

    Expr measure() {
        return measure;
    }

    /** The measure of the face opposite the first corner. */
    Expr faceMeasure() {
        return multiply(multiply(number(element.dimension()), measure), call(Op.SQRT, dot(gradients[0], gradients[0])));
    }

    /** The polynomial degree of an expression within the cell. */
    int degree(Expr expression) {
        return Structure.degree(expression, this::degree);
    }

    private int degree(Variable variable) {
        return switch (variable.kind()) {
            case COORDINATE -> 1;
            case SPECIES, RATE ->
                variable.part() >= FIRST_PARTS ? 0 : element.order() - Integer.signum(variable.part());
            default -> 0;
        };
    }

    /** A {@linkplain Calculus part} of a node's shape function, other than its value. */
    List<Piece> derivative(int node, int part) {
        if (part == Calculus.MEAN) {
            return List.of(new Piece(1, 0, 0, number(element.shape(node, centre()))));
        }
        if (part > Calculus.MEAN) {
            return derivative(node, part - Calculus.MEAN).stream()
                    .map(piece ->
                            multiply(number(piece.constant() + piece.slope() / element.corners()), piece.factor()))
                    .map(atCentre -> new Piece(1, 0, 0, atCentre))
                    .toList();
        }
        if (element.order() == 1) {
            return part >= FIRST_PARTS ? List.of() : List.of(new Piece(1, 0, 0, gradients[node][part - 1]));
        }
        boolean corner = node < element.corners();
        int a = corner ? node : Element.corner(node - element.corners(), 0);
        int b = corner ? node : Element.corner(node - element.corners(), 1);
        if (part >= FIRST_PARTS) {
            int i = (part - FIRST_PARTS) / 3;
            int j = (part - FIRST_PARTS) % 3;
            Expr mixed = add(multiply(gradients[a][i], gradients[b][j]), multiply(gradients[b][i], gradients[a][j]));
            return List.of(new Piece(corner ? 2 : 4, 0, 0, mixed));
        }
        return corner
                ? List.of(new Piece(-1, 4, a, gradients[a][part - 1]))
                : List.of(new Piece(0, 4, a, gradients[b][part - 1]), new Piece(0, 4, b, gradients[a][part - 1]));
    }

    /** An expression with the species and their rates held at one of their {@link Bernstein} coefficients: at order 1, a node's value. */
    Expr pinned(Expr expression, int node) {
        return pins.computeIfAbsent(node, unused -> new Substitution(variable -> pin(variable, node)))
                .of(expression);
    }

    private Expr pin(Variable variable, int index) {
        if (variable.kind() != Kind.RATE && !variable.isSpeciesValue()) {
            return variable;
        }
        Kind atNodes = variable.kind() == Kind.RATE ? Kind.NODE_RATE : Kind.NODE_VALUE;
        return new Bernstein(element).coefficient(index, node -> new Variable(atNodes, variable.index(), node));
    }

    Expr atCentre(Expr expression) {
        return at(expression, centre());
    }

    private double[] centre() {
        return Quadrature.of(element.dimension(), 0).points()[0];
    }

    /** An expression at a barycentric point. */
    Expr at(Expr expression, double[] point) {
        return points.computeIfAbsent(
                        Arrays.stream(point).boxed().toList(),
                        unused -> new Substitution(variable -> valueAt(variable, point)))
                .of(expression);
    }

    private Expr valueAt(Variable variable, double[] point) {
        int index = variable.index();
        return switch (variable.kind()) {
            case COORDINATE ->
                sum(element.corners(), corner -> multiply(number(point[corner]), coordinate(index, corner)));
            case BARYCENTRIC -> gradients[index][variable.part() - 1];
            case RATE -> interpolate(Kind.NODE_RATE, index, point);
            case SPECIES -> {
                if (variable.part() == 0) {
                    yield interpolate(Kind.NODE_VALUE, index, point);
                }
                if (variable.part() == Calculus.MEAN) {
                    yield uniform.computeIfAbsent(variable, unused -> interpolate(Kind.NODE_VALUE, index, centre()));
                }
                yield degree(variable) > 0
                        ? differentiate(variable, point)
                        : uniform.computeIfAbsent(variable, unused -> differentiate(variable, point));
            }
            default -> variable;
        };
    }

    private Expr interpolate(Kind kind, int species, double[] point) {
        return sum(
                element.nodes(),
                node -> multiply(number(element.shape(node, point)), new Variable(kind, species, node)));
    }

    /** Differences from the first node make the gradient of a constant exactly zero. */
    private Expr differentiate(Variable variable, double[] point) {
        List<Expr> terms = new ArrayList<>();
        for (int node = 1; node < element.nodes(); node++) {
            Expr rise = subtract(
                    new Variable(Kind.NODE_VALUE, variable.index(), node),
                    new Variable(Kind.NODE_VALUE, variable.index(), 0));
            for (Piece piece : derivative(node, variable.part())) {
                terms.add(multiply(
                        number(piece.constant() + piece.slope() * point[piece.corner()]),
                        multiply(piece.factor(), rise)));
            }
        }
        return sum(terms);
    }
}
