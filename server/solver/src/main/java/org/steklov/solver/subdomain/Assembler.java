package org.steklov.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr.Variable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.form.Kernel.Target;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/**
 * Runs kernels over a patch's cells or faces, a batch at a time: gather, evaluate, scatter. A face is given to its
 * kernel as a cell that has been turned to put the face opposite the first corner.
 */
final class Assembler {
    /** A watch is its least value and the place of that. */
    static final int WATCH_LENGTH = 4;

    private static final ThreadLocal<int[][]> INDICES = ThreadLocal.withInitial(() -> new int[10][256]);
    private static final Map<Element, int[][]> TURNS = new ConcurrentHashMap<>();

    /**
     * What the kernels read.
     *
     * @param values the species at each node, followed by their rates if there are any
     */
    record State(Layout layout, double[] values, double time, double shift) {}

    /**
     * Where their outputs go.
     *
     * @param values the vector or the samples, then the totals, then the watches
     * @param samples how many there are a cell
     */
    record Sink(
            double[] values,
            int totalsAt,
            int watchesAt,
            int samples,
            @Nullable SparseMatrix matrix) {}

    private final Patch patch;
    private final Topology topology;
    private final State state;
    private final Sink sink;
    private final Cancellation cancellation;
    private final int[][] turns;
    /** By the turned cell's node, then place in the batch. */
    private final int[][] nodes = INDICES.get();

    Assembler(Patch patch, Topology topology, State state, Sink sink, Cancellation cancellation) {
        this.patch = patch;
        this.topology = topology;
        this.state = state;
        this.sink = sink;
        this.cancellation = cancellation;
        turns = turns(patch.element());
    }

    /** For each corner, the cell's nodes after that corner has changed places with the first. */
    static int[][] turns(Element element) {
        return TURNS.computeIfAbsent(element, unused -> {
            int[][] turns = new int[element.corners()][element.nodes()];
            for (int corner = 0; corner < turns.length; corner++) {
                int[] turn = turns[corner];
                Arrays.setAll(turn, node -> node);
                turn[0] = corner;
                turn[corner] = 0;
                for (int edge = 0; element.corners() + edge < turn.length; edge++) {
                    turn[element.corners() + edge] =
                            element.midpoint(turn[Element.corner(edge, 0)], turn[Element.corner(edge, 1)]);
                }
            }
            return turns;
        });
    }

    /** Runs a kernel on {@linkplain Faces packed} faces. */
    void run(Kernel kernel, int[] faces) {
        if (faces.length == 0 || kernel.targets().isEmpty()) {
            return;
        }
        Evaluator evaluator = kernel.borrow();
        List<Variable> variables = kernel.program().variables();
        for (int from = 0; from < faces.length; from += kernel.batch()) {
            cancellation.check();
            int count = Math.min(kernel.batch(), faces.length - from);
            listNodes(faces, from, count);
            for (int v = 0; v < variables.size(); v++) {
                gather(variables.get(v), evaluator.input(v), count);
            }
            evaluator.run(count);
            for (Target target : kernel.targets()) {
                scatter(target, evaluator, faces, from, count);
            }
        }
        kernel.giveBack(evaluator);
    }

    private void listNodes(int[] faces, int from, int count) {
        int stride = patch.element().nodes();
        int[] cells = patch.cells();
        for (int a = 0; a < stride; a++) {
            int[] listed = nodes[a];
            for (int i = 0; i < count; i++) {
                int face = faces[from + i];
                listed[i] =
                        cells[Faces.cell(face) * stride + (Faces.corner(face) == 0 ? a : turns[Faces.corner(face)][a])];
            }
        }
    }

    private void gather(Variable variable, double[] input, int count) {

        int[] listed = nodes[variable.part()];
        switch (variable.kind()) {
            case NODE_COORDINATE -> gatherCoordinate(variable.index(), listed, input, count);
            case NODE_VALUE -> gatherSpecies(state.values(), 0, variable.index(), listed, input, count);
            case NODE_RATE ->
                gatherSpecies(state.values(), state.layout().size(), variable.index(), listed, input, count);
            case TIME -> Arrays.fill(input, 0, count, state.time());
            case SHIFT -> Arrays.fill(input, 0, count, state.shift());
            default -> throw new IllegalStateException(variable + " is no input of a kernel");
        }
    }

    private void gatherCoordinate(int axis, int[] listed, double[] input, int count) {
        double[] points = patch.points();
        int dimension = patch.element().dimension();
        for (int i = 0; i < count; i++) {
            input[i] = points[listed[i] * dimension + axis];
        }
    }

    private void gatherSpecies(double[] source, int from, int species, int[] listed, double[] input, int count) {
        Layout layout = state.layout();
        for (int i = 0; i < count; i++) {
            input[i] = source[from + layout.unknown(listed[i], species)];
        }
    }

    private void scatter(Target target, Evaluator evaluator, int[] faces, int from, int count) {
        double[] output = evaluator.output(target.output());
        switch (target.kind()) {
            case VECTOR -> addToVector(target, output, count);
            case DIAGONAL -> addToDiagonal(target, output, count);
            case EDGE -> addEdges(target, output, evaluator.output(target.output() + 1), faces, from, count);
            case TOTAL -> sink.values()[sink.totalsAt() + target.index()] += total(output, count);
            case WATCH -> watch(sink.watchesAt() + WATCH_LENGTH * target.index(), output, count);
            case SAMPLE -> {
                for (int i = 0; i < count; i++) {
                    sink.values()[(from + i) * sink.samples() + target.index()] = output[i];
                }
            }
        }
    }

    private void addToVector(Target target, double[] output, int count) {
        Layout layout = state.layout();
        int[] listed = nodes[target.a()];
        double[] vector = sink.values();
        int species = target.index();
        for (int i = 0; i < count; i++) {
            vector[layout.unknown(listed[i], species)] += output[i];
        }
    }

    private void addToDiagonal(Target target, double[] output, int count) {
        int[] listed = nodes[target.a()];
        double[] diagonal = requireNonNull(sink.matrix()).diagonal()[target.index()];
        for (int i = 0; i < count; i++) {
            diagonal[listed[i]] += output[i];
        }
    }

    private static double total(double[] output, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += output[i];
        }
        return sum;
    }

    private void addEdges(Target target, double[] forth, double[] back, int[] faces, int from, int count) {
        double[] entries = requireNonNull(sink.matrix()).offDiagonal()[target.index()];
        int[] slots = topology.slots();
        int pairs = Topology.pairs(patch.element().nodes());
        int unturned = Topology.pair(target.a(), target.b());
        for (int i = 0; i < count; i++) {
            int face = faces[from + i];
            int first = Faces.cell(face) * pairs;
            int slot = Faces.corner(face) == 0
                    ? slots[first + unturned]
                    : turnedSlot(first, turns[Faces.corner(face)], target);
            entries[slot] += forth[i];
            entries[slot ^ 1] += back[i];
        }
    }

    private int turnedSlot(int first, int[] turn, Target target) {
        int a = turn[target.a()];
        int b = turn[target.b()];
        return topology.slots()[first + Topology.pair(Math.min(a, b), Math.max(a, b))] ^ (a > b ? 1 : 0);
    }

    private void watch(int at, double[] output, int count) {
        double[] values = sink.values();
        for (int i = 0; i < count; i++) {
            if (!(output[i] >= values[at]) && !Double.isNaN(values[at])) {
                values[at] = output[i];
                locate(i, values, at + 1);
            }
        }
    }

    private void locate(int lane, double[] place, int at) {
        int dimension = patch.element().dimension();
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int corner = 0; corner <= dimension; corner++) {
                sum += patch.points()[nodes[corner][lane] * dimension + axis];
            }
            place[at + axis] = sum / (dimension + 1);
        }
    }
}
