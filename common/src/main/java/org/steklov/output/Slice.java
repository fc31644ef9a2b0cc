package org.steklov.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.api.block.predicate.primitive.IntIntPredicate;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;
import org.steklov.result.Compartment;
import org.steklov.result.Grid;

/**
 * The plane that a picture shows. In 3D it halves a species' region across the mesh's thinnest axis. What lies outside that region is grey,
 * regions have outlines, and a boundary that a species lives on is a thick line.
 */
final class Slice implements Plot {
    private static final double LINE_RADIUS = 5;
    private static final int LAYERS = 16;

    /** The plane is widened by this share, to make room for such a line on its edge. */
    private static final double ROOM_FOR_A_LINE = 0.03;

    private final Grid grid;
    private final Cells cells;
    private final Bounds bounds;
    private final int across;
    private final int up;
    private final int normal;
    private final int width;
    private final int height;
    private final Pixels shown;

    /** The pixels of the mesh that show no value, and those on outlines. */
    private final int[] ghost;

    private final int[] outline;
    private final double level;

    /** {@code home} is empty for the whole grid. */
    Slice(Grid grid, Optional<Compartment> home, int longerSide) {
        this.grid = grid;
        cells = Cells.of(grid);
        int axes = grid.element().axes();
        Cells own = home.map(compartment -> Cells.of(grid, compartment)).orElse(cells);
        boolean isLine = own.element().dimension() < axes;
        bounds = widened(Bounds.of(grid.points(), axes), isLine ? ROOM_FOR_A_LINE : 0);
        normal = axes == 2
                ? 2
                : IntStream.of(2, 1, 0)
                        .boxed()
                        .min(Comparator.comparingDouble(axis -> (float) bounds.extent(axis)))
                        .orElseThrow();
        across = normal == 0 ? 1 : 0;
        up = normal == 2 ? 1 : 2;
        double longer = Math.max(bounds.extent(across), bounds.extent(up));
        width = (int) Math.round(longerSide * Math.max(Camera.LEAST_ASPECT, bounds.extent(across) / longer));
        height = (int) Math.round(longerSide * Math.max(Camera.LEAST_ASPECT, bounds.extent(up) / longer));
        level = axes == 2 ? 0 : levelThrough(own, home.isEmpty() ? bounds : own.bounds());
        Pixels body = cut();
        outline = IntStream.range(0, width * height)
                .filter(outlineOf(body, isLine))
                .toArray();
        int[] inMesh = home.isEmpty()
                ? new int[0]
                : IntStream.range(0, width * height)
                        .filter(pixel -> body.cellAt(pixel) != Pixels.BLANK)
                        .toArray();
        shown = isLine ? lineOf(own) : within(body, home);
        ghost = Arrays.stream(inMesh)
                .filter(pixel -> shown.cellAt(pixel) == Pixels.BLANK)
                .toArray();
    }

    private static Bounds widened(Bounds box, double share) {
        int axes = box.low().length;
        return new Bounds(
                IntStream.range(0, axes)
                        .mapToDouble(axis -> box.low()[axis] - share * box.extent(axis))
                        .toArray(),
                IntStream.range(0, axes)
                        .mapToDouble(axis -> box.high()[axis] + share * box.extent(axis))
                        .toArray());
    }

    /** The middle of their box, unless that falls between pieces; then the layer with the most cells. */
    private double levelThrough(Cells own, Bounds box) {
        double middle = box.centre(normal);
        IntFunction<DoubleSummaryStatistics> span =
                cell -> IntStream.range(0, own.element().corners())
                        .mapToDouble(corner -> own.coordinate(cell, corner, normal))
                        .summaryStatistics();
        boolean met = IntStream.range(0, own.count())
                .mapToObj(span)
                .anyMatch(range -> range.getMin() <= middle && middle <= range.getMax());
        if (met) {
            return middle;
        }
        Map<Long, List<Double>> byLayer = IntStream.range(0, own.count())
                .mapToObj(cell -> span.apply(cell).getAverage())
                .collect(Collectors.groupingBy(
                        at -> Math.round(LAYERS * (at - middle) / box.extent(normal)),
                        TreeMap::new,
                        Collectors.toList()));
        return Collections.max(byLayer.values(), Comparator.comparing(List::size)).stream()
                .mapToDouble(at -> at)
                .average()
                .orElseThrow();
    }

    private Pixels lineOf(Cells line) {
        Pixels pixels = new Pixels(line, width, height);
        new Raster(width, height).draw(line, Camera.flat(bounds, width, height), LINE_RADIUS, pixels::keep);
        return pixels;
    }

    private Pixels within(Pixels body, Optional<Compartment> home) {
        home.map(Slice::membersOf)
                .ifPresent(members -> IntStream.range(0, width * height)
                        .filter(pixel -> body.cellAt(pixel) != Pixels.BLANK && !members.get(body.cellAt(pixel)))
                        .forEach(body::clear));
        return body;
    }

    private static BitSet membersOf(Compartment region) {
        BitSet members = new BitSet();
        Arrays.stream(region.members()).forEach(members::set);
        return members;
    }

    /** A pixel is on an outline if the next one to the right or above is in other regions. None is drawn over a species' line. */
    private IntPredicate outlineOf(Pixels body, boolean isLine) {
        List<BitSet> compartments = grid.compartments().stream()
                .filter(one -> one.dimension() == grid.element().dimension())
                .map(Slice::membersOf)
                .toList();
        IntIntPredicate differ = (pixel, other) -> {
            int a = body.cellAt(pixel);
            int b = body.cellAt(other);
            return a != b
                    && a != Pixels.BLANK
                    && b != Pixels.BLANK
                    && (grid.regions()[a] != grid.regions()[b]
                            || compartments.stream().anyMatch(members -> members.get(a) != members.get(b)));
        };
        return pixel -> !isLine
                && ((pixel % width + 1 < width && differ.accept(pixel, pixel + 1))
                        || (pixel / width + 1 < height && differ.accept(pixel, pixel + width)));
    }

    @Override
    public Scaled scaled(double min, double max) {
        ColourMap map = new ColourMap(new Panel(Panel.ABOVE, width, height, axis(across), axis(up)), min, max);
        int floor = Panel.ABOVE + height - 1;
        return (name, time, field) -> {
            Canvas canvas = map.draw(Panel.title(name, caption(), time), (y, row) -> shown.sample(field, y, row));
            for (int pixel : ghost) {
                canvas.grey(Panel.LEFT + pixel % width, floor - pixel / width, Canvas.GHOST);
            }
            for (int pixel : outline) {
                canvas.grey(Panel.LEFT + pixel % width, floor - pixel / width, Canvas.OUTLINE);
            }
            return canvas;
        };
    }

    private Axis axis(int axis) {
        return new Axis(Scope.COORDINATES.get(axis), bounds.low()[axis], bounds.high()[axis]);
    }

    /** Such as "z = 0.5", or empty in 2D. */
    private String caption() {
        // The middle of a region may be 0 but for rounding.
        double unit = bounds.low().length == 2 ? 0 : Math.pow(10, Math.floor(Math.log10(bounds.extent(normal))) - 3);
        return unit == 0
                ? ""
                : Scope.COORDINATES.get(normal) + " = " + Text.number(Math.rint(level / unit) * unit + 0.0, 4);
    }

    private Pixels cut() {
        Pixels body = new Pixels(cells, width, height);
        Element element = grid.element();
        Simplex simplex = new Simplex(element);
        double[] low = new double[3];
        double[] high = new double[3];
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            for (int axis = 0; axis < element.axes(); axis++) {
                low[axis] = Double.POSITIVE_INFINITY;
                high[axis] = Double.NEGATIVE_INFINITY;
                for (int corner = 0; corner < element.corners(); corner++) {
                    double coordinate = cells.coordinate(cell, corner, axis);
                    low[axis] = Math.min(low[axis], coordinate);
                    high[axis] = Math.max(high[axis], coordinate);
                }
            }
            if (low[normal] <= level && level <= high[normal]) {
                paint(cell, simplex, new Bounds(low, high), body);
            }
        }
        return body;
    }

    private void paint(int cell, Simplex simplex, Bounds box, Pixels body) {
        int left = (int) Math.ceil(pixel(box.low(), across, width) - 1e-6);
        int right = Math.min(width - 1, (int) Math.floor(pixel(box.high(), across, width) + 1e-6));
        int bottom = (int) Math.ceil(pixel(box.low(), up, height) - 1e-6);
        int top = Math.min(height - 1, (int) Math.floor(pixel(box.high(), up, height) + 1e-6));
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
                    body.keep(y * width + x, cell, barycentric);
                }
            }
        }
    }

    private double pixel(double[] point, int axis, int pixels) {
        return (point[axis] - bounds.low()[axis]) / bounds.extent(axis) * pixels - 0.5;
    }
}
