package org.steklov.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Cancellation;

/** The built-in meshes. */
public final class Shapes {
    /** The orders in which a path from a box's lowest corner to its highest can take the axes: one simplex each. */
    private static final int[][] PATHS_2D = {{0, 1}, {1, 0}};

    static final int[][] PATHS_3D = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    private static final List<String> SIDES_2D = List.of("left", "right", "bottom", "top");
    private static final List<String> SIDES_3D = List.of("left", "right", "front", "back", "bottom", "top");

    private Shapes() {}

    /** A line, with these layers one after another. */
    public static Mesh interval(List<Span> layers) {
        DoubleArrayList points = DoubleArrayList.newListWith(layers.get(0).from());
        layers.forEach(layer -> Arrays.stream(layer.levels()).skip(1).forEach(points::add));
        int count = points.size() - 1;
        int[] cells = new int[2 * count];
        Arrays.setAll(cells, end -> (end + 1) / 2);
        List<Group> ends = List.of(new Group("left", 1, 0, new int[] {0}), new Group("right", 2, 0, new int[] {count}));
        return new Mesh(1, points.toArray(), cells, List.of(), ends);
    }

    /** A rectangle or a box, each cell of which is cut into the simplices round its main diagonal. */
    public static Mesh block(List<Span> axes, Cancellation cancellation) {
        int dimension = axes.size();
        int[] counts = axes.stream().mapToInt(Span::cells).toArray();
        int[] strides = {1, counts[0] + 1, (counts[0] + 1) * (counts[1] + 1)};
        double[] points = new double[dimension * strides[dimension - 1] * (counts[dimension - 1] + 1)];
        for (int axis = 0; axis < dimension; axis++) {
            cancellation.check();
            spread(axes.get(axis).levels(), strides[axis], points, axis, dimension);
        }
        int[] cells = simplices(0, Arrays.copyOf(strides, dimension), counts, cancellation);
        List<Group> sides = new ArrayList<>();
        for (String name : dimension == 2 ? SIDES_2D : SIDES_3D) {
            int normal = sides.size() / 2;
            int[] along =
                    IntStream.range(0, dimension).filter(axis -> axis != normal).toArray();
            int[] facets = simplices(
                    sides.size() % 2 * counts[normal] * strides[normal],
                    Arrays.stream(along).map(axis -> strides[axis]).toArray(),
                    Arrays.stream(along).map(axis -> counts[axis]).toArray(),
                    cancellation);
            sides.add(new Group(name, sides.size() + 1, dimension - 1, facets));
        }
        return new Mesh(dimension, points, cells, List.of(), sides);
    }

    /** The unit square or cube, in so many even cells along each axis. */
    public static Mesh unitBlock(int... counts) {
        return block(
                Arrays.stream(counts)
                        .mapToObj(count -> new Span(0, 1, count, 1))
                        .toList(),
                Cancellation.NEVER);
    }

    /** Gives the points one coordinate, which moves on to the next level after so many. */
    private static void spread(double[] levels, int stride, double[] points, int axis, int dimension) {
        for (int at = axis, level = 0, left = stride; at < points.length; at += dimension) {
            points[at] = levels[level];
            if (--left == 0) {
                left = stride;
                level = level + 1 < levels.length ? level + 1 : 0;
            }
        }
    }

    /** The simplices of a grid with one, two or three axes. */
    private static int[] simplices(int origin, int[] strides, int[] counts, Cancellation cancellation) {
        int axes = counts.length;
        int[][] paths = axes == 1 ? new int[][] {{0}} : (axes == 2 ? PATHS_2D : PATHS_3D);
        IntArrayList offsets = new IntArrayList();
        for (int[] path : paths) {
            offsets.add(0);
            for (int axis : path) {
                offsets.add(offsets.get(offsets.size() - 1) + strides[axis]);
            }
        }
        int[] pattern = offsets.toArray();
        int rows = axes > 1 ? counts[1] : 1;
        int layers = axes > 2 ? counts[2] : 1;
        int[] vertices = new int[counts[0] * rows * layers * pattern.length];
        int at = 0;
        for (int row = 0; row < rows * layers; row++) {
            cancellation.check();
            int corner = origin + (axes > 1 ? row % rows * strides[1] : 0) + (axes > 2 ? row / rows * strides[2] : 0);
            for (int i = 0; i < counts[0]; i++, corner += strides[0]) {
                for (int offset : pattern) {
                    vertices[at++] = corner + offset;
                }
            }
        }
        return vertices;
    }

    /** A disc about the origin, whose kth ring has 6k vertices. */
    public static Mesh disc(double radius, int rings, Cancellation cancellation) {
        double[] points = new double[2 * (1 + 3 * rings * (rings + 1))];
        IntArrayList cells = new IntArrayList(18 * rings * rings);
        for (int ring = 1; ring <= rings; ring++) {
            cancellation.check();
            for (int i = 0; i < 6 * ring; i++) {
                double angle = Math.PI * i / (3 * ring);
                int vertex = onRing(ring, i);
                points[2 * vertex] = radius * ring / rings * StrictMath.cos(angle);
                points[2 * vertex + 1] = radius * ring / rings * StrictMath.sin(angle);
                int inner = i - i / ring;
                cells.addAll(vertex, onRing(ring, i + 1), onRing(ring - 1, inner));
                if (i % ring != 0) {
                    cells.addAll(vertex, onRing(ring - 1, inner), onRing(ring - 1, inner - 1));
                }
            }
        }
        int[] rim = new int[12 * rings];
        Arrays.setAll(rim, end -> onRing(rings, (end + 1) / 2));
        return new Mesh(2, points, cells.toArray(), List.of(), List.of(new Group("rim", 1, 1, rim)));
    }

    /** Moves the outer vertices of a refined disc or ball out to its radius. */
    public static void roundRim(Mesh round, double radius) {
        double[] points = round.points();
        int dimension = round.dimension();
        for (int vertex : round.boundaries().get(0).members()) {
            int first = dimension * vertex;
            double stretch =
                    radius / Arrays.stream(points, first, first + dimension).reduce(0, Math::hypot);
            for (int axis = 0; axis < dimension; axis++) {
                points[first + axis] *= stretch;
            }
        }
    }

    private static int onRing(int ring, int index) {
        return ring == 0 ? 0 : 1 + 3 * ring * (ring - 1) + index % (6 * ring);
    }
}
