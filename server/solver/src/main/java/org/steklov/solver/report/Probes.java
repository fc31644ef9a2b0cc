package org.steklov.solver.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;
import org.steklov.problem.Line;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/** Points in a mesh at which fields are read. */
public final class Probes {
    /** A point this far outside a cell, in units of the cell, is still on it. */
    private static final double MARGIN = 1e-6;

    private record Probe(int[] positions, double[] weights) {}

    /** Outside the mesh there is no value. */
    private static final Probe OUTSIDE = new Probe(new int[] {0}, new double[] {Double.NaN});

    private final List<Probe> probes;

    /** Refuses a point outside the mesh. */
    public Probes(List<List<Double>> points, Decomposition decomposition, Work work) {
        List<double[]> places = coordinates("output.probes", points, decomposition);
        List<Optional<Probe>> found = find(places, decomposition, work);
        probes = IntStream.range(0, places.size())
                .mapToObj(i -> found.get(i).orElseThrow(() -> outside(places.get(i), decomposition.bounds())))
                .toList();
    }

    /** A line may cross a hole, or reach beyond the mesh, but must meet it. */
    public Probes(Line line, Decomposition decomposition, Work work) {
        List<Optional<Probe>> found = find(
                coordinates(
                        "output.line",
                        IntStream.range(0, line.points()).mapToObj(line::point).toList(),
                        decomposition),
                decomposition,
                work);
        if (found.stream().allMatch(Optional::isEmpty)) {
            throw SteklovException.badInput(
                    "output.line", "none of its points is in the mesh, which " + spans(decomposition.bounds()));
        }
        probes = found.stream().map(probe -> probe.orElse(OUTSIDE)).toList();
    }

    private static List<Optional<Probe>> find(List<double[]> places, Decomposition decomposition, Work work) {
        return work.map(
                places.size(),
                i -> inCell(places.get(i), decomposition).or(() -> onNearestFace(places.get(i), decomposition)));
    }

    private static String spans(Bounds bounds) {
        return "spans " + Text.point(bounds.low()) + " to " + Text.point(bounds.high());
    }

    private static List<double[]> coordinates(String key, List<List<Double>> given, Decomposition decomposition) {
        int dimension = decomposition.space().dimension();
        List<double[]> points = given.stream()
                .map(point -> point.stream().mapToDouble(x -> x).toArray())
                .toList();
        for (double[] point : points) {
            if (point.length != dimension) {
                throw SteklovException.badInput(
                        key,
                        "the point " + Text.point(point) + " needs " + dimension
                                + (dimension == 1 ? " coordinate" : " coordinates"));
            }
        }
        return points;
    }

    private static Optional<Probe> inCell(double[] point, Decomposition decomposition) {
        Element element = decomposition.space().element();
        Simplex simplex = new Simplex(element);
        double[] barycentric = new double[element.corners()];
        for (Part part : decomposition.parts()) {
            Patch patch = part.patch();
            double margin = MARGIN * part.bounds().diagonal();
            boolean near = part.bounds().contains(point, margin);
            for (int first = 0; near && first < patch.cells().length; first += element.nodes()) {
                if (mayHold(patch, first, point, element.corners() * margin)
                        && simplex.load(patch.points(), patch.cells(), first).locate(point, barycentric) >= -MARGIN) {
                    return Optional.of(at(decomposition, part.members()[first / element.nodes()], barycentric));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the box round a cell does, which is far quicker to tell. */
    private static boolean mayHold(Patch patch, int first, double[] point, double margin) {
        for (int axis = 0; axis < point.length; axis++) {
            boolean below = false;
            boolean above = false;
            for (int corner = 0; corner <= point.length; corner++) {
                double gap = patch.points()[patch.cells()[first + corner] * point.length + axis] - point[axis];
                below |= gap <= margin;
                above |= gap >= -margin;
            }
            if (!below || !above) {
                return false;
            }
        }
        return true;
    }

    private static Optional<Probe> onNearestFace(double[] point, Decomposition decomposition) {
        return Rim.footOf(point, decomposition).map(foot -> at(decomposition, foot.cell(), foot.barycentric()));
    }

    private static Probe at(Decomposition decomposition, int cell, double[] barycentric) {
        Space space = decomposition.space();
        Element element = space.element();
        return new Probe(
                Arrays.stream(space.nodesOfCell(cell))
                        .map(decomposition::position)
                        .toArray(),
                IntStream.range(0, element.nodes())
                        .mapToDouble(node -> element.shape(node, barycentric))
                        .toArray());
    }

    private static SteklovException outside(double[] point, Bounds bounds) {
        return SteklovException.badInput(
                "output.probes",
                "the probe " + Text.point(point) + " is outside the mesh, which " + spans(bounds)
                        + (bounds.contains(point, 0) ? " but does not cover that point" : ""));
    }

    List<Double> read(Fields fields, int species) {
        return probes.stream()
                .map(probe -> IntStream.range(0, probe.weights().length)
                        .mapToDouble(node -> probe.weights()[node] * fields.at(probe.positions()[node], species))
                        .sum())
                .toList();
    }
}
