package org.steklov.solver.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;
import org.steklov.problem.Line;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Spots;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/** Points in a mesh at which fields are read. A species has no value at one where it does not live. */
public final class Probes {
    /** A point this far outside a cell, in units of the cell, is still on it. */
    private static final double MARGIN = 1e-6;

    private record Probe(int[] positions, double[] weights) {}

    private final List<double[]> places;
    private final Terrain terrain;
    private final Work work;

    /** By the first species of each habitat, as far as they have been read. */
    private final Map<Integer, List<Optional<Probe>>> probes = new HashMap<>();

    private final List<Optional<Probe>> inMesh;

    private Probes(String key, List<List<Double>> points, Terrain terrain, Work work) {
        this.terrain = terrain;
        this.work = work;
        Decomposition mesh = terrain.cells(false);
        places = coordinates(key, points, mesh.space().axes());
        inMesh = find(mesh, cell -> true, mesh::outerFaces);
    }

    /** Refuses a point outside the mesh. */
    static Probes at(List<List<Double>> points, Terrain terrain, Work work) {
        Probes probes = new Probes("output.probes", points, terrain, work);
        int outside = probes.inMesh.indexOf(Optional.empty());
        if (outside >= 0) {
            Bounds bounds = terrain.cells(false).bounds();
            double[] point = probes.places.get(outside);
            throw SteklovException.badInput(
                    "output.probes",
                    "the probe " + Text.point(point) + " is outside the mesh, which " + spans(bounds)
                            + (bounds.contains(point, 0) ? " but does not cover that point" : ""));
        }
        return probes;
    }

    /** A line may cross a hole, or reach beyond the mesh, but must meet it. */
    static Probes along(Line line, Terrain terrain, Work work) {
        Probes probes = new Probes(
                "output.line",
                IntStream.range(0, line.points()).mapToObj(line::point).toList(),
                terrain,
                work);
        if (probes.inMesh.stream().allMatch(Optional::isEmpty)) {
            throw SteklovException.badInput(
                    "output.line",
                    "none of its points is in the mesh, which "
                            + spans(terrain.cells(false).bounds()));
        }
        return probes;
    }

    private static String spans(Bounds bounds) {
        return "spans " + Text.point(bounds.low()) + " to " + Text.point(bounds.high());
    }

    private static List<double[]> coordinates(String key, List<List<Double>> given, int axes) {
        List<double[]> points = given.stream()
                .map(point -> point.stream().mapToDouble(x -> x).toArray())
                .toList();
        for (double[] point : points) {
            if (point.length != axes) {
                throw SteklovException.badInput(
                        key,
                        "the point " + Text.point(point) + " needs " + axes
                                + (axes == 1 ? " coordinate" : " coordinates"));
            }
        }
        return points;
    }

    /** Among some cells, or just beyond their edge. */
    private List<Optional<Probe>> find(Decomposition cells, IntPredicate among, Supplier<int[]> edge) {
        if (places.isEmpty()) {
            return List.of();
        }
        if (cells.space().mesh().isCurved()) {
            return Spots.of(places, cells.space().mesh(), among).stream()
                    .map(found -> found.map(spot -> at(cells, spot.cell(), spot.barycentric())))
                    .toList();
        }
        int[] faces = edge.get();
        return work.map(
                places.size(),
                i -> inCell(places.get(i), cells, among)
                        .or(() -> Rim.footOf(places.get(i), cells.space(), faces)
                                .map(foot -> at(cells, foot.cell(), foot.barycentric()))));
    }

    private static Optional<Probe> inCell(double[] point, Decomposition decomposition, IntPredicate among) {
        Element element = decomposition.space().element();
        Simplex simplex = new Simplex(element);
        double[] barycentric = new double[element.corners()];
        Space space = decomposition.space();
        for (Decomposition.Part part : decomposition.parts()) {
            double margin = MARGIN * part.bounds().diagonal();
            boolean near = part.bounds().contains(point, margin);
            for (int i = 0; near && i < part.members().length; i++) {
                int cell = part.members()[i];
                int first = cell * element.nodes();
                if (mayHold(space, first, point, element.corners() * margin)
                        && among.test(cell)
                        && simplex.load(space.points(), space.cells(), first).locate(point, barycentric) >= -MARGIN) {
                    return Optional.of(at(decomposition, cell, barycentric));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the box round a cell does, which is far quicker to tell. */
    private static boolean mayHold(Space space, int first, double[] point, double margin) {
        for (int axis = 0; axis < point.length; axis++) {
            boolean below = false;
            boolean above = false;
            for (int corner = 0; corner <= point.length; corner++) {
                double gap = space.points()[space.cells()[first + corner] * point.length + axis] - point[axis];
                below |= gap <= margin;
                above |= gap >= -margin;
            }
            if (!below || !above) {
                return false;
            }
        }
        return true;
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

    /** NaN where there is no value. */
    List<Double> read(Fields fields, int species) {
        Geography geography = terrain.geography();
        List<Optional<Probe>> own = geography.fills(species)
                ? inMesh
                : probes.computeIfAbsent(
                        geography.firstAlike(species),
                        first -> find(
                                terrain.cellsOf(first),
                                cell -> geography.livesIn(first, cell),
                                () -> terrain.edgeOf(first).all()));
        return own.stream()
                .map(found -> found.map(probe -> IntStream.range(0, probe.weights().length)
                                .mapToDouble(
                                        node -> probe.weights()[node] * fields.at(probe.positions()[node], species))
                                .sum())
                        .orElse(Double.NaN))
                .toList();
    }
}
