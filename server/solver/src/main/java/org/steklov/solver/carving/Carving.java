package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.Cancellation;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Structure;
import org.steklov.mesh.Element;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;

/** Cuts a mesh to fit some conditions on place. Vertices that are near a condition's edge move onto it, and other edges are split there. */
public final class Carving {
    /** A cell's box is widened by this share on each side when it is asked whether a condition is settled there, since later cuts may move its vertices. */
    private static final double LEEWAY = 0.5;

    /** The size is announced again whenever the cells have grown by this factor. */
    private static final double GROWTH = 1.25;

    /** A condition, whose weight {@code i} is the set {@code i} of the mesh's cells. */
    public record Criterion(String key, Expr holds) {}

    /**
     * A cut mesh, which is the given one if that fits already.
     *
     * @param members the cells of each condition
     * @param sets the given sets, in the new cells
     * @param seams the vertices on the edges of each condition's tests
     */
    public record Carved(Mesh mesh, List<BitSet> members, List<BitSet> sets, List<BitSet> seams) {}

    private final Workpiece piece;
    private final List<Criterion> criteria;
    private final List<BitSet> sets;
    private final Logic logic;
    private final Mirrors mirrors;
    private final Cancellation cancellation;
    private final List<Surroundings.Seam> seams = new ArrayList<>();

    /** {@code opposites} has, for each periodic axis, the near side's vertex for each of the far side's. */
    public Carving(
            Mesh mesh,
            List<Criterion> criteria,
            List<BitSet> sets,
            List<IntIntHashMap> opposites,
            Cancellation cancellation) {
        piece = new Workpiece(mesh);
        this.criteria = criteria;
        this.sets = sets;
        this.cancellation = cancellation;
        logic = new Logic(criteria, sets.size(), cancellation);
        mirrors = new Mirrors(opposites);
    }

    /** {@code grown} is told the number of cells as it rises, and may refuse it. */
    public Carved run(IntConsumer grown) {
        int[] colours = colours(piece.original());
        int announced = piece.cellCount();
        for (Logic.Test test : logic.tests()) {
            Surroundings.Seam seam = new Cut(piece, mirrors, test.holds(), matters(test), cancellation)
                    .make(vertices -> new Surroundings(piece, vertices, colours, seams));
            piece.follow(seam);
            seams.add(seam);
            if (piece.cellCount() > GROWTH * announced) {
                announced = piece.cellCount();
                grown.accept(announced);
            }
        }
        Mesh mesh = piece.toMesh();
        List<BitSet> cutSets = sets.stream().map(piece::partsOf).toList();
        List<BitSet> weights = Stream.concat(cutSets.stream(), seams.stream().map(Surroundings.Seam::inside))
                .toList();
        return new Carved(
                mesh,
                IntStream.range(0, criteria.size())
                        .mapToObj(c -> members(c, mesh, weights))
                        .toList(),
                cutSets,
                IntStream.range(0, criteria.size()).mapToObj(this::seamOf).toList());
    }

    /** Equal for cells that are in the same regions. */
    private static int[] colours(Mesh mesh) {
        int[] colours = new int[mesh.cellCount()];
        int[] used = {0};
        for (Group region : mesh.regions()) {
            IntIntHashMap within = new IntIntHashMap();
            for (int cell : region.members()) {
                colours[cell] = within.getIfAbsentPut(colours[cell], () -> ++used[0]);
            }
        }
        return colours;
    }

    /** A test does not matter in a cell where the other tests settle every condition that uses it, as beyond a rectangle's corner. */
    private IntPredicate matters(Logic.Test test) {
        List<Expr> users =
                test.users().stream().mapToObj(c -> criteria.get(c).holds()).toList();
        if (test.users().stream()
                .anyMatch(c -> Structure.variables(List.of(logic.formula(c))).size() == 1)) {
            return cell -> true;
        }
        Enclosure bounds = new Enclosure(users);
        return cell -> !bounds
                .over(variable -> variable.kind() == Variable.Kind.COORDINATE
                        ? reach(cell, variable.index())
                        : Interval.of(sets.get(variable.index()).get(piece.originOf(cell)) ? 1 : 0))
                .stream()
                .allMatch(Interval::isPoint);
    }

    private Interval reach(int cell, int axis) {
        Interval extent = extent(piece.element(), piece.points(), piece.cells(), cell, cell + 1, axis);
        return new Interval(extent.low() - LEEWAY * extent.width(), extent.high() + LEEWAY * extent.width());
    }

    private BitSet members(int criterion, Mesh mesh, List<BitSet> weights) {
        Element element = piece.element();
        Sampler.Points centres = new Sampler.Points() {
            @Override
            public double coordinate(int cell, int axis) {
                return centre(element, mesh.points(), mesh.cells(), cell, axis);
            }

            @Override
            public boolean isIn(int cell, int set) {
                return weights.get(set).get(cell);
            }
        };
        new Sampler(criteria.get(criterion).holds(), cancellation).holding(mesh.cellCount(), centres, (cell, value) -> {
            throw Sampler.noCondition(
                    criteria.get(criterion).key(),
                    value,
                    IntStream.range(0, element.axes())
                            .mapToDouble(axis -> centres.coordinate(cell, axis))
                            .toArray());
        });
        return new Sampler(logic.formula(criterion), cancellation).holding(mesh.cellCount(), centres);
    }

    private BitSet seamOf(int criterion) {
        BitSet vertices = new BitSet();
        IntStream.range(0, seams.size())
                .filter(test -> logic.tests().get(test).users().get(criterion))
                .forEach(test -> vertices.or(seams.get(test).vertices()));
        return vertices;
    }

    /** What a run of cells spans along an axis. */
    static Interval extent(Element element, double[] points, int[] cells, int from, int to, int axis) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = from * element.corners(); at < to * element.corners(); at++) {
            double coordinate = points[cells[at] * element.axes() + axis];
            low = coordinate < low ? coordinate : low;
            high = coordinate > high ? coordinate : high;
        }
        return new Interval(low, high);
    }

    static double centre(Element element, double[] points, int[] cells, int cell, int axis) {
        double sum = 0;
        for (int at = cell * element.corners(); at < (cell + 1) * element.corners(); at++) {
            sum += points[cells[at] * element.axes() + axis];
        }
        return sum / element.corners();
    }
}
