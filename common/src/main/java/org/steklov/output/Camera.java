package org.steklov.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.steklov.expr.Scope;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Simplex;

/**
 * An orthographic view of a box, which it fits into a rectangle of pixels.
 *
 * @param rows what each axis adds to a pixel's column, to its row from the bottom, and to its nearness
 * @param origin the box's centre
 * @param middle the pixel of that
 */
record Camera(double[][] rows, double[] origin, double[] middle) {
    /** A thin box is stretched to this share of its longest side, so that it can be seen. */
    static final double LEAST_ASPECT = 0.15;

    /** The eye is so far round from the front, and so far above it, in radians. */
    private static final double AZIMUTH = 0.6;

    private static final double ELEVATION = 0.45;

    /** Of x and y, with the box on exactly these pixels. */
    static Camera flat(Bounds box, int width, int height) {
        double[] scales = {width / box.extent(0), box.low().length > 1 ? height / box.extent(1) : 0, 1};
        return new Camera(new double[][] {{scales[0], 0, 0}, {0, scales[1], 0}, {0, 0, 0}}, centre(box), new double[] {
            width / 2.0 - 0.5, height / 2.0 - 0.5, 0
        });
    }

    /** From above the front, or from the {@code opposite} side, with all of some cells within a square. */
    static Camera oblique(Cells cells, boolean opposite, int size) {
        double side = opposite ? -1 : 1;
        double sin = Math.sin(AZIMUTH);
        double cos = Math.cos(AZIMUTH);
        double[] right = {side * cos, side * sin, 0};
        double[] toward = {
            side * sin * Math.cos(ELEVATION), -side * cos * Math.cos(ELEVATION), side * Math.sin(ELEVATION)
        };
        double[] up = new double[3];
        Simplex.cross(toward, right, up);
        Bounds box = cells.bounds();
        double longest = box.extent(box.longestAxis());
        double[][] rows = {right, up, toward};
        for (double[] row : rows) {
            Arrays.setAll(
                    row,
                    axis -> box.extent(axis) > 0
                            ? row[axis] * Math.max(1, LEAST_ASPECT * longest / box.extent(axis))
                            : row[axis]);
        }
        Camera unscaled = new Camera(rows, centre(box), new double[3]);
        double reach = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            for (double[] corner : unscaled.corners(cells, cell)) {
                reach = Math.max(reach, Math.max(Math.abs(corner[0]), Math.abs(corner[1])));
            }
        }
        double scale = size / 2.0 / reach;
        return new Camera(
                Arrays.stream(rows)
                        .map(row ->
                                Arrays.stream(row).map(entry -> scale * entry).toArray())
                        .toArray(double[][]::new),
                centre(box),
                new double[] {size / 2.0, size / 2.0, 0});
    }

    private static double[] centre(Bounds box) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> axis < box.low().length ? box.centre(axis) : 0)
                .toArray();
    }

    Camera shifted(double right, double up) {
        return new Camera(rows, origin, new double[] {middle[0] + right, middle[1] + up, 0});
    }

    /** The column, the row and the nearness of each of a cell's corners. */
    double[][] corners(Cells cells, int cell) {
        double[][] corners = new double[cells.element().corners()][];
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = middle.clone();
            for (int axis = 0; axis < 3; axis++) {
                double offset = cells.coordinate(cell, corner, axis) - origin[axis];
                for (int k = 0; k < 3; k++) {
                    corners[corner][k] += rows[k][axis] * offset;
                }
            }
        }
        return corners;
    }

    /** Draws the directions of the axes from a point of a canvas. */
    void drawAxes(Canvas canvas, double x, double y) {
        double length = 22;
        for (int axis = 0; axis < 3; axis++) {
            double[] way = {rows[0][axis], rows[1][axis], rows[2][axis]};
            double unit = 1 / Math.sqrt(Simplex.dot(way, way));
            double label = length + Panel.LETTERS / (unit * Math.hypot(way[0], way[1]));
            canvas.line(x, y, x + length * unit * way[0], y - length * unit * way[1]);
            canvas.text(
                    Scope.COORDINATES.get(axis),
                    x + label * unit * way[0],
                    y - label * unit * way[1],
                    Panel.LETTERS,
                    0.5);
        }
    }
}
