package org.steklov.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;
import org.steklov.result.Grid;

/** The plane that a picture shows, with the cell under each pixel. In 3D it halves the mesh across its thinnest axis. */
final class Slice implements Plot {
    /** The shorter side is stretched to at least this share of the longer, so that a thin strip can be seen. */
    private static final double LEAST_ASPECT = 0.15;

    private final Bounds bounds;
    private final int across;
    private final int up;
    private final int width;
    private final int height;

    private final Grid grid;
    private final int normal;
    private final int[] cells;

    /** At each pixel, the shape functions of all its cell's nodes but the first. */
    private final float[] shapes;

    private double level;

    Slice(Grid grid, int longerSide) {
        this.grid = grid;
        int dimension = grid.element().dimension();
        bounds = Bounds.of(grid.points(), dimension);
        normal = dimension == 2
                ? 2
                : IntStream.of(2, 1, 0)
                        .boxed()
                        .min(Comparator.comparingDouble(axis -> (float) bounds.extent(axis)))
                        .orElseThrow();
        across = normal == 0 ? 1 : 0;
        up = normal == 2 ? 1 : 2;
        double longer = Math.max(bounds.extent(across), bounds.extent(up));
        width = (int) Math.round(longerSide * Math.max(LEAST_ASPECT, bounds.extent(across) / longer));
        height = (int) Math.round(longerSide * Math.max(LEAST_ASPECT, bounds.extent(up) / longer));
        cells = new int[width * height];
        shapes = new float[(grid.element().nodes() - 1) * cells.length];
        level = dimension == 2 ? 0 : bounds.centre(normal);
        if (!cut() && dimension == 3) {
            // The middle falls between pieces.
            level = IntStream.range(0, 4)
                    .mapToDouble(corner -> grid.points()[3 * grid.cells()[corner] + normal])
                    .average()
                    .orElseThrow();
            cut();
        }
    }

    @Override
    public Scaled scaled(double min, double max) {
        ColourMap map = new ColourMap(new Panel(Panel.ABOVE, width, height, axis(across), axis(up)), min, max);
        return (name, time, field) -> map.draw(Panel.title(name, caption(), time), (y, row) -> sample(field, y, row));
    }

    private Axis axis(int axis) {
        return new Axis(Scope.COORDINATES.get(axis), bounds.low()[axis], bounds.high()[axis]);
    }

    /** Such as "z = 0.5", or empty in 2D. */
    private String caption() {
        return grid.element().dimension() == 2 ? "" : Scope.COORDINATES.get(normal) + " = " + Text.number(level, 4);
    }

    /** The field along a row of pixels, counted from the bottom; NaN outside the mesh. */
    void sample(double[] field, int y, double[] row) {
        int[] nodes = grid.cells();
        int others = grid.element().nodes() - 1;
        for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
            if (cells[pixel] < 0) {
                row[x] = Double.NaN;
                continue;
            }
            // Differences from one node keep single-precision weights from mottling a nearly flat field.
            int first = cells[pixel] * (1 + others);
            double base = field[nodes[first]];
            double value = base;
            for (int k = 0; k < others; k++) {
                value += shapes[others * pixel + k] * (field[nodes[first + 1 + k]] - base);
            }
            row[x] = value;
        }
    }

    private boolean cut() {
        Arrays.fill(cells, -1);
        int dimension = grid.element().dimension();
        Simplex simplex = new Simplex(dimension, dimension);
        double[] low = new double[3];
        double[] high = new double[3];
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            for (int axis = 0; axis < dimension; axis++) {
                low[axis] = Double.POSITIVE_INFINITY;
                high[axis] = Double.NEGATIVE_INFINITY;
                for (int corner = 0; corner <= dimension; corner++) {
                    double coordinate =
                            grid.points()[grid.cells()[cell * grid.element().nodes() + corner] * dimension + axis];
                    low[axis] = Math.min(low[axis], coordinate);
                    high[axis] = Math.max(high[axis], coordinate);
                }
            }
            if (low[normal] <= level && level <= high[normal]) {
                paint(cell, simplex, low, high);
            }
        }
        return Arrays.stream(cells).anyMatch(cell -> cell >= 0);
    }

    private void paint(int cell, Simplex simplex, double[] low, double[] high) {
        int left = (int) Math.ceil(pixel(low, across, width) - 1e-6);
        int right = Math.min(width - 1, (int) Math.floor(pixel(high, across, width) + 1e-6));
        int bottom = (int) Math.ceil(pixel(low, up, height) - 1e-6);
        int top = Math.min(height - 1, (int) Math.floor(pixel(high, up, height) + 1e-6));
        if (left > right || bottom > top) {
            return;
        }
        simplex.load(grid.points(), grid.cells(), cell * grid.element().nodes());
        double[] point = {level, level, level};
        double[] barycentric = new double[4];
        for (int y = bottom; y <= top; y++) {
            point[up] = bounds.low()[up] + bounds.extent(up) * (y + 0.5) / height;
            for (int x = left; x <= right; x++) {
                point[across] = bounds.low()[across] + bounds.extent(across) * (x + 0.5) / width;
                if (simplex.locate(point, barycentric) > -1e-9) {
                    keep(y * width + x, cell, barycentric);
                }
            }
        }
    }

    private void keep(int pixel, int cell, double[] barycentric) {
        Element element = grid.element();
        int others = element.nodes() - 1;
        cells[pixel] = cell;
        for (int k = 0; k < others; k++) {
            shapes[others * pixel + k] = (float) element.shape(1 + k, barycentric);
        }
    }

    private double pixel(double[] point, int axis, int pixels) {
        return (point[axis] - bounds.low()[axis]) / bounds.extent(axis) * pixels - 0.5;
    }
}
