package org.steklov.solver.trust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr.Variable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Simplex;
import org.steklov.solver.model.Entry;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.vector.Fields;

/**
 * The error of setting Dirichlet values on flat faces, where the true boundary bulges beyond them. It falls only with the
 * square of the cells' size, and so is most of the error at order 2.
 */
final class CurvedRim {
    /** Faces that meet at less than 25 degrees stand for one smooth surface. */
    private static final double SMOOTH = Math.cos(Math.toRadians(25));

    /** A smaller bulge than this, beside its cell, is rounding on a plane. */
    private static final double FLAT = 1e-9;

    /** The step of a central difference, as a share of the bulge. */
    private static final double STEP = 0.1;

    /** A face, with the mean distance by which the true boundary lies outside it. */
    private record Chord(int face, int[] vertices, double[] normal, double bulge) {}

    private final Decomposition decomposition;
    private final Space space;
    private final Simplex simplex;
    private final List<Chord> chords;

    CurvedRim(Decomposition decomposition, int[] faces) {
        this.decomposition = decomposition;
        space = decomposition.space();
        simplex = new Simplex(space.element());

        List<Chord> flat = Arrays.stream(faces).mapToObj(this::flat).toList();
        IntObjectHashMap<List<double[]>> normalsAt = new IntObjectHashMap<>();
        for (Chord chord : flat) {
            for (int vertex : chord.vertices()) {
                normalsAt.getIfAbsentPut(vertex, ArrayList::new).add(chord.normal());
            }
        }
        chords = flat.stream()
                .map(chord -> bulging(chord, normalsAt))
                .filter(chord -> Math.abs(chord.bulge()) > FLAT * length(edge(chord, 0)))
                .toList();
    }

    private Chord flat(int face) {
        int[] vertices = space.verticesOf(face);
        load(face);
        double[] outward = new double[3];
        for (int axis = 0; axis < space.axes(); axis++) {
            outward[axis] = -simplex.gradient(Faces.corner(face), axis);
        }
        return new Chord(face, vertices, unit(outward), 0);
    }

    private void load(int face) {
        simplex.load(
                space.points(),
                space.cells(),
                Faces.cell(face) * space.element().nodes());
    }

    /** An arc whose normals differ by dn along an edge e rises above it by {@code dn . e / 8}. */
    private Chord bulging(Chord chord, IntObjectHashMap<List<double[]>> normalsAt) {
        List<double[]> normals = Arrays.stream(chord.vertices())
                .mapToObj(vertex -> smoothed(chord.normal(), normalsAt.get(vertex)))
                .toList();
        double rises = 0;
        for (int i = 0; i < normals.size(); i++) {
            rises += (Simplex.dot(normals.get((i + 1) % normals.size()), edge(chord, i))
                            - Simplex.dot(normals.get(i), edge(chord, i)))
                    / 8;
        }
        // A third of this is the mean height over a triangle, and also over a line, whose one edge has counted twice.
        return new Chord(chord.face(), chord.vertices(), chord.normal(), rises / 3);
    }

    private static double[] smoothed(double[] own, List<double[]> around) {
        double[] sum = new double[3];
        around.stream()
                .filter(other -> Simplex.dot(own, other) > SMOOTH)
                .forEach(other -> Arrays.setAll(sum, axis -> sum[axis] + other[axis]));
        return unit(sum);
    }

    private double[] edge(Chord chord, int from) {
        double[] start = space.point(chord.vertices()[from]);
        double[] end = space.point(chord.vertices()[(from + 1) % chord.vertices().length]);
        double[] edge = new double[3];
        Arrays.setAll(edge, axis -> axis < start.length ? end[axis] - start[axis] : 0);
        return edge;
    }

    private static double length(double[] vector) {
        return Math.sqrt(Simplex.dot(vector, vector));
    }

    private static double[] unit(double[] vector) {
        double length = length(vector);
        return Arrays.stream(vector).map(component -> component / length).toArray();
    }

    /** The squared L2 error that one Dirichlet condition causes in its species, over the square of that species' size. */
    double squaredError(Entry condition, int[] nodes, double time, Fields values, double size) {
        Enclosure given = new Enclosure(List.of(condition.value()));
        BitSet held = new BitSet();
        Arrays.stream(nodes).forEach(held::set);
        double sum = 0;
        for (Chord chord : chords) {
            if (Arrays.stream(chord.vertices()).allMatch(held::get)) {
                Tile face = Tile.of(space, chord.vertices());
                double[] centre = face.centre();
                double slope = slope(
                                chord,
                                centre,
                                point -> field(chord, point, condition.species(), values)
                                        - given.at(variable ->
                                                variable.equals(Variable.TIME) ? time : point[variable.index()]))
                        / size;
                // The shift reaches as far in as the solution itself varies.
                double depth =
                        Math.min(decomposition.bounds().diagonal() / (2 * space.dimension()), 1 / Math.abs(slope));
                sum += Double.isFinite(slope)
                        ? Math.pow(chord.bulge() * slope, 2) * space.surfaceOf(chord.face()) * depth
                        : 0;
            }
        }
        return sum;
    }

    private static double slope(Chord chord, double[] centre, ToDoubleFunction<double[]> function) {
        DoubleUnaryOperator along = step -> function.applyAsDouble(IntStream.range(0, centre.length)
                .mapToDouble(axis -> centre[axis] + step * chord.normal()[axis])
                .toArray());
        double step = STEP * chord.bulge();
        return (along.applyAsDouble(step) - along.applyAsDouble(-step)) / (2 * step);
    }

    private double field(Chord chord, double[] point, int species, Fields values) {
        Element element = space.element();
        double[] barycentric = new double[element.corners()];
        load(chord.face());
        simplex.locate(point, barycentric);
        int first = Faces.cell(chord.face()) * element.nodes();

        return IntStream.range(0, element.nodes())
                .mapToDouble(node -> element.shape(node, barycentric)
                        * values.at(decomposition.position(space.cells()[first + node]), species))
                .sum();
    }
}
