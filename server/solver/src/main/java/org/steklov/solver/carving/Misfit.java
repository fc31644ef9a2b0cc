package org.steklov.solver.carving;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Simplex;

/** Says where a cut mesh does not do justice to a condition: where its edge bends within a cell, and where a part lies between the vertices. */
public final class Misfit {
    /** So much of a region, or of the rest, may be on the wrong side without a warning. */
    private static final double TOLERATED = 0.05;

    /** A smooth edge strays from its flat faces by far less than this share of a cell. What does is a thin part, such as a wire. */
    private static final double ASTRAY = 0.25;

    /** A line through such a part is sought in so many directions, this share of a cell to each side. */
    private static final int DIRECTIONS = 64;

    private static final double ARM = 1;

    /** The cells beside the edge are tested at about so many points in all, and at no more than so many each. */
    private static final int SAMPLES = 30_000;

    private static final int MOST_SAMPLES_A_CELL = 256;

    /** Cells are first bounded in runs of so many, since most runs are far from any edge. */
    private static final int RUN = 32;

    /** The search for a hidden part halves so many boxes in a cell, which finds one of a millionth of its width, and so many in all. */
    private static final int MOST_BOXES_A_CELL = 400;

    private static final int MOST_BOXES = 200_000;

    /** A box is tested off its middle, so that a condition that holds on a line of a grid is not taken for a shape. */
    private static final double OFF_MIDDLE = 0.4813;

    private final Mesh mesh;
    private final Element element;
    private final Carving.Criterion criterion;
    private final BitSet members;
    private final List<BitSet> sets;
    /** The cells that touch the edge. */
    private final BitSet beside;

    private final BitSet seam;

    /** By vertex of the seam, its cells. */
    private final IntObjectHashMap<IntArrayList> stars;

    private final BitSet kept;
    private final Enclosure condition;
    private final Simplex simplex;
    private final Cancellation cancellation;
    private int boxes;

    /** Only the {@code kept} cells count. */
    public Misfit(
            Carving.Carved carved, int number, Carving.Criterion criterion, BitSet kept, Cancellation cancellation) {
        this.kept = kept;
        mesh = carved.mesh();
        element = new Element(mesh.dimension(), 1, mesh.axes());
        this.criterion = criterion;
        members = carved.members().get(number);
        sets = carved.sets();
        seam = carved.seams().get(number);
        beside = cellsAt(seam);
        stars = Parts.stars(mesh, beside, seam);
        condition = new Enclosure(List.of(criterion.holds()));
        simplex = new Simplex(element);
        this.cancellation = cancellation;
    }

    /** What is amiss, in words that are the same for a condition and its opposite. */
    public Optional<String> fault() {
        return hiddenPart().map(Misfit::loss).or(this::misplacement);
    }

    private static String loss(double[] place) {
        return "a part of its shape near " + Text.point(place) + " is finer than the mesh, and is lost";
    }

    /** For a condition that no cell has. */
    public SteklovException emptiness() {

        return SteklovException.badInput(
                criterion.key(),
                search(kept)
                        .map(place -> "it is empty on this mesh: its shape near " + Text.point(place)
                                + " is finer than the mesh; make the cells smaller there, or raise mesh.refine")
                        .orElse("it is empty: the condition holds in no cell"
                                + (kept.cardinality() < mesh.cellCount() ? " that mesh.keep keeps" : "")));
    }

    private BitSet cellsAt(BitSet vertices) {
        BitSet cells = new BitSet();
        for (int at = 0; !vertices.isEmpty() && at < mesh.cells().length; at++) {
            if (vertices.get(mesh.cells()[at])) {
                cells.set(at / element.corners());
            }
        }
        return cells;
    }

    /** By points at random in the cells beside the edge. */
    private Optional<String> misplacement() {
        int[] tested = beside.stream().filter(kept::get).toArray();
        int count = (int) Math.min(SAMPLES, (long) MOST_SAMPLES_A_CELL * tested.length);
        SplittableRandom random = new SplittableRandom(0);
        double misplaced = 0;
        double[] place = {};
        for (int sample = 0; sample < count; sample++) {
            int cell = tested[(int) ((long) sample * tested.length / count)];
            double[] point = pointIn(cell, random);
            if (isMisplaced(point, cell)) {
                if (isAstray(point, cell) && !isInCorner(point, cell)) {
                    return Optional.of(loss(point));
                }
                misplaced += measure(cell) * tested.length / count;
                place = point;
            }
        }
        if (misplaced == 0) {
            return Optional.empty();
        }
        // Most often a few cells of each side show that the share is small.
        double[] sizes = new double[2];
        for (int cell = kept.nextSetBit(0); cell >= 0; cell = kept.nextSetBit(cell + 1)) {
            int side = members.get(cell) ? 1 : 0;
            sizes[side] += misplaced > TOLERATED * sizes[side] ? measure(cell) : 0;
        }
        double share = misplaced / Math.max(misplaced, Math.min(sizes[0], sizes[1]));
        return share <= TOLERATED
                ? Optional.empty()
                : Optional.of("its shape is finer than the mesh, as near " + Text.point(place) + ", so about "
                        + Text.number(100 * share, 2) + "% of it, or of the rest, is misplaced");
    }

    /** Whether a point of a cell is far from all the faces of the seam round that cell. */
    private boolean isAstray(double[] point, int cell) {
        double far = ASTRAY * diagonal(cell);
        int[] own = onSeam(cell);
        return distance(point, own) > far
                && Arrays.stream(own)
                        .flatMap(vertex -> Arrays.stream(stars.get(vertex).toArray()))
                        .allMatch(other -> distance(point, onSeam(other)) > far);
    }

    /** A picture's corner is cut off within a cell, which does no harm. Unlike a wire, it has no line that runs on to both sides. */
    private boolean isInCorner(double[] point, int cell) {
        if (point.length != 2) {
            return false;
        }
        double arm = ARM * diagonal(cell);
        DoublePredicate runsOn = angle ->
                isMisplaced(new double[] {point[0] + arm * Math.cos(angle), point[1] + arm * Math.sin(angle)}, cell);
        return IntStream.range(0, DIRECTIONS)
                .mapToDouble(i -> Math.PI * i / DIRECTIONS)
                .noneMatch(angle -> runsOn.test(angle) && runsOn.test(angle + Math.PI));
    }

    private double diagonal(int cell) {
        return Arrays.stream(box(cell, cell + 1)).mapToDouble(Interval::width).reduce(0, Math::hypot);
    }

    private int[] onSeam(int cell) {
        return Arrays.stream(mesh.cells(), cell * element.corners(), (cell + 1) * element.corners())
                .filter(seam::get)
                .toArray();
    }

    /** To the simplex of these vertices: that to its plane if the foot is within it, and else the least to its faces. */
    private double distance(double[] point, int[] vertices) {
        double[] weights = {1};
        if (vertices.length > 1) {
            weights = new double[vertices.length];
            if (!(new Simplex(new Element(vertices.length - 1, 1, element.axes()))
                            .load(mesh.points(), vertices, 0)
                            .locate(point, weights)
                    >= 0)) {
                return Arrays.stream(vertices)
                        .mapToDouble(left -> distance(
                                point,
                                Arrays.stream(vertices)
                                        .filter(vertex -> vertex != left)
                                        .toArray()))
                        .min()
                        .orElseThrow();
            }
        }
        double[] foot = point(vertices, weights);
        return IntStream.range(0, point.length)
                .mapToDouble(axis -> point[axis] - foot[axis])
                .reduce(0, Math::hypot);
    }

    private double measure(int cell) {
        return simplex.load(mesh.points(), mesh.cells(), cell * element.corners())
                .measure();
    }

    /** Exponential weights spread a point evenly over a simplex. */
    private double[] pointIn(int cell, SplittableRandom random) {
        double[] weights = new double[element.corners()];
        Arrays.setAll(weights, corner -> random.nextExponential());
        return point(cell, weights);
    }

    private double[] point(int cell, double[] weights) {
        return point(Arrays.copyOfRange(mesh.cells(), cell * weights.length, (cell + 1) * weights.length), weights);
    }

    private double[] point(int[] vertices, double[] weights) {
        double total = 0;
        double[] point = new double[element.axes()];
        for (int corner = 0; corner < weights.length; corner++) {
            total += weights[corner];
            int first = vertices[corner] * point.length;
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] += weights[corner] * mesh.points()[first + axis];
            }
        }
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] /= total;
        }
        return point;
    }

    private boolean isMisplaced(double[] point, int cell) {
        double truth = condition.at(variable ->
                variable.kind() == Variable.Kind.COORDINATE ? point[variable.index()] : weight(variable, cell));
        return truth == (members.get(cell) ? 0 : 1);
    }

    private double weight(Variable set, int cell) {
        return sets.get(set.index()).get(cell) ? 1 : 0;
    }

    /** A smooth edge may bulge into the cells round its own, so those are left out. */
    private Optional<double[]> hiddenPart() {
        BitSet far = (BitSet) kept.clone();
        far.andNot(cellsAt(Parts.verticesOf(mesh, beside)));
        return search(far);
    }

    /** A point on the wrong side in one of these cells, to which bounds on the condition lead. */
    private Optional<double[]> search(BitSet cells) {
        for (int first = 0; first < mesh.cellCount() && boxes < MOST_BOXES; first += RUN) {
            cancellation.check();
            int end = Math.min(mesh.cellCount(), first + RUN);
            if (isSettled(box(first, end), set -> new Interval(0, 1))) {
                continue;
            }
            for (int cell = cells.nextSetBit(first); cell >= 0 && cell < end; cell = cells.nextSetBit(cell + 1)) {
                Optional<double[]> found = searchCell(cell);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<double[]> searchCell(int cell) {
        Deque<Interval[]> open = new ArrayDeque<>();
        open.add(box(cell, cell + 1));
        double[] barycentric = new double[element.corners()];
        for (int tried = 0; tried < MOST_BOXES_A_CELL && !open.isEmpty(); tried++) {
            Interval[] box = open.remove();
            if (isSettled(box, set -> Interval.of(weight(set, cell)))) {
                continue;
            }
            boxes++;

            double[] inBox = Arrays.stream(box)
                    .mapToDouble(side -> side.low() + OFF_MIDDLE * side.width())
                    .toArray();
            boolean inCell = simplex.load(mesh.points(), mesh.cells(), cell * element.corners())
                            .locate(inBox, barycentric)
                    > 0;
            if (inCell && isMisplaced(point(cell, barycentric), cell)) {
                return Optional.of(point(cell, barycentric));
            }
            open.addAll(halves(box));
        }
        return Optional.empty();
    }

    private boolean isSettled(Interval[] box, Function<Variable, Interval> ofSet) {
        return condition
                .over(variable ->
                        variable.kind() == Variable.Kind.COORDINATE ? box[variable.index()] : ofSet.apply(variable))
                .get(0)
                .isPoint();
    }

    /** The box round a run of cells. */
    private Interval[] box(int from, int to) {
        Interval[] box = new Interval[element.axes()];
        Arrays.setAll(box, axis -> Carving.extent(element, mesh.points(), mesh.cells(), from, to, axis));
        return box;
    }

    private static List<Interval[]> halves(Interval[] box) {
        int widest = IntStream.range(0, box.length)
                .boxed()
                .max(Comparator.comparingDouble(axis -> box[axis].width()))
                .orElseThrow();
        Interval[] lower = box.clone();
        Interval[] upper = box.clone();
        lower[widest] = new Interval(box[widest].low(), box[widest].middle());
        upper[widest] = new Interval(box[widest].middle(), box[widest].high());
        return List.of(lower, upper);
    }
}
