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

    private final List<Probe> probes;

    public Probes(List<List<Double>> points, Decomposition decomposition, Work work) {
        List<double[]> places = points.stream()
                .map(point -> coordinates(point, decomposition.space().dimension()))
                .toList();
        List<Optional<Probe>> found = work.map(
                places.size(),
                i -> inCell(places.get(i), decomposition).or(() -> onNearestFace(places.get(i), decomposition)));
        probes = IntStream.range(0, places.size())
                .mapToObj(i -> found.get(i).orElseThrow(() -> outside(places.get(i), decomposition.bounds())))
                .toList();
    }

    private static double[] coordinates(List<Double> given, int dimension) {
        double[] point = given.stream().mapToDouble(x -> x).toArray();
        if (point.length != dimension) {
            throw SteklovException.badInput(
                    "output.probes", "the probe " + Text.point(point) + " needs " + dimension + " coordinates");
        }
        return point;
    }

    private static Optional<Probe> inCell(double[] point, Decomposition decomposition) {
        Element element = decomposition.space().element();
        Simplex simplex = new Simplex(element.dimension());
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
                Arrays.stream(space.cells(), cell * element.nodes(), (cell + 1) * element.nodes())
                        .map(decomposition::position)
                        .toArray(),
                IntStream.range(0, element.nodes())
                        .mapToDouble(node -> element.shape(node, barycentric))
                        .toArray());
    }

    private static SteklovException outside(double[] point, Bounds bounds) {
        return SteklovException.badInput(
                "output.probes",
                "the probe " + Text.point(point) + " is outside the mesh, which spans " + Text.point(bounds.low())
                        + " to " + Text.point(bounds.high())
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
