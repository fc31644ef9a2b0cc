package org.steklov.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.Bounds;
import org.steklov.result.Grid;

/** The nodes of a line from left to right, and the pictures of a field on them. */
final class Profile implements Plot {
    /** Stands between two pieces of the mesh. */
    private static final int GAP = -1;

    private static final int MAP_HEIGHT = 400;

    private final int[] nodes;
    private final double[] places;
    private final Axis across;
    private final int width;

    private final boolean ofPoints;

    static Profile ofSpecies(Grid grid, int species, int width) {
        return new Profile(Cells.ofSpecies(grid, species), width);
    }

    Profile(Cells cells, int width) {
        this.width = width;
        ofPoints = cells.element().dimension() == 0;
        int each = cells.element().nodes();
        Comparator<Integer> byPlace = Comparator.comparingDouble(node -> cells.points()[node]);
        IntArrayList ordered = new IntArrayList();
        IntStream.range(0, cells.count())
                .mapToObj(cell -> Arrays.stream(cells.nodes(), cell * each, (cell + 1) * each)
                        .boxed()
                        .sorted(byPlace)
                        .toList())
                .sorted(Comparator.comparing(cell -> cell.get(0), byPlace))
                .forEachOrdered(cell -> {
                    if (ordered.notEmpty() && ordered.getLast() != cell.get(0)) {
                        ordered.add(GAP);
                    }
                    cell.stream()
                            .filter(node -> ordered.isEmpty() || ordered.getLast() != node)
                            .forEachOrdered(ordered::add);
                });
        nodes = ordered.toArray();
        places = IntStream.range(0, nodes.length)
                .mapToDouble(i -> cells.points()[nodes[nodes[i] == GAP ? i - 1 : i]])
                .toArray();
        Bounds span = ofPoints ? Bounds.of(cells.points(), 1) : cells.bounds();
        across = new Axis("x", span.low()[0], span.high()[0]);
    }

    /** Whether the cells are mere points, such as a line's end. */
    boolean isOfPoints() {
        return ofPoints;
    }

    double[] places() {
        return places.clone();
    }

    /** A field's values at those; NaN in a gap. */
    double[] along(double[] field) {
        return Arrays.stream(nodes)
                .mapToDouble(node -> node == GAP ? Double.NaN : field[node])
                .toArray();
    }

    Chart.Curve curve(String label, double[] field) {
        return new Chart.Curve(label, places, along(field));
    }

    @Override
    public Scaled scaled(double min, double max) {
        return (name, time, field) -> Chart.draw(
                across,
                List.of(new Chart.Graph(
                        Panel.title(name, "", time), Axis.covering(name, min, max), List.of(curve("", field)))),
                width);
    }

    /** Several states of a species in one graph. */
    Canvas draw(String name, List<Chart.Curve> states) {
        return Chart.draw(across, List.of(Chart.Graph.of(name, name, states)), width);
    }

    /** Gives a species' field in one frame. */
    @FunctionalInterface
    interface Frames {
        double[] field(int frame) throws IOException;
    }

    /** A species over x and t, linear between its frames. */
    Canvas map(String name, double[] times, Frames frames, double min, double max) throws IOException {
        TimeAxis time = TimeAxis.of(times);
        Axis up = time.axis();
        List<Between> rows = IntStream.range(0, MAP_HEIGHT)
                .mapToObj(y -> Between.in(time.places(), up.at(y, MAP_HEIGHT)))
                .toList();
        double[][] pixels = new double[times.length][];
        for (int frame : rows.stream()
                .flatMapToInt(row -> IntStream.of(row.first(), row.first() + 1))
                .distinct()
                .toArray()) {
            pixels[frame] = atPixels(along(frames.field(frame)));
        }
        return new ColourMap(new Panel(Panel.ABOVE, width, MAP_HEIGHT, across, up), min, max).draw(name, (y, row) -> {
            Between at = rows.get(y);
            Arrays.setAll(row, x -> at.blend(pixels[at.first()][x], pixels[at.first() + 1][x]));
        });
    }

    private double[] atPixels(double[] values) {
        return IntStream.range(0, width)
                .mapToObj(x -> Between.in(places, across.at(x, width)))
                .mapToDouble(at -> at.blend(values[at.first()], values[at.first() + 1]))
                .toArray();
    }

    /** A place between two neighbours among some that rise. */
    private record Between(int first, double share) {
        static Between in(double[] rising, double place) {
            int found = Arrays.binarySearch(rising, place);
            int first = Math.max(0, Math.min(rising.length - 2, found >= 0 ? found : -found - 2));
            return new Between(first, (place - rising[first]) / (rising[first + 1] - rising[first]));
        }

        double blend(double before, double after) {
            return before + share * (after - before);
        }
    }
}
