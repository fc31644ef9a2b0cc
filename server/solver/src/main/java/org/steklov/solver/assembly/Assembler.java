package org.steklov.solver.assembly;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.steklov.Cancellation;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr.Variable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.form.Kernel.Target;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.vector.Layout;

/**
 * Runs kernels over a patch's cells or faces, a batch at a time: gather, evaluate, scatter. A face is given to its
 * kernel as a cell that has been turned to put the face opposite the first corner.
 */
public final class Assembler {

    /** Those of a quadratic tetrahedron. */
    private static final int MOST_NODES = 10;

    private static final ThreadLocal<int[][]> INDICES =
            ThreadLocal.withInitial(() -> new int[MOST_NODES + 1][Kernel.MOST_CELLS]);

    private final Patch patch;
    private final Topology topology;
    private final Layout layout;
    private final LocalState state;
    private final Sink sink;
    private final Cancellation cancellation;
    private final int[][] turns;
    /** By the turned cell's node, then place in the batch. */
    private final int[][] nodes = INDICES.get();

    /** The packed faces that are being worked on. */
    private final int[] batch = nodes[MOST_NODES];

    public Assembler(
            Patch patch, Topology topology, Layout layout, LocalState state, Sink sink, Cancellation cancellation) {
        this.patch = patch;
        this.topology = topology;
        this.layout = layout;
        this.state = state;
        this.sink = sink;
        this.cancellation = cancellation;
        turns = Turns.of(patch.element());
    }

    /** Runs a kernel on {@linkplain Faces packed} faces. */
    public void run(Kernel kernel, int[] faces) {
        run(kernel, faces.length, (from, count) -> list(faces, from, count));
    }

    public void runOnAllCells(Kernel kernel) {
        run(kernel, patch.cellCount(), this::listCells);
    }

    /** Fills {@link #nodes} and {@link #batch} with so many cells or faces. */
    @FunctionalInterface
    private interface Lister {
        void list(int from, int count);
    }

    private void run(Kernel kernel, int all, Lister lister) {
        if (all == 0 || kernel.targets().isEmpty()) {
            return;
        }
        Evaluator evaluator = kernel.borrow();
        List<Variable> variables = kernel.program().variables();
        for (int from = 0; from < all; from += kernel.batch()) {
            cancellation.check();
            int count = Math.min(kernel.batch(), all - from);
            lister.list(from, count);
            for (int v = 0; v < variables.size(); v++) {
                gather(variables.get(v), evaluator.input(v), count);
            }
            evaluator.run(count);
            for (Target target : kernel.targets()) {
                scatter(target, evaluator, from, count);
            }
        }
        kernel.giveBack(evaluator);
    }

    private void list(int[] faces, int from, int count) {
        int stride = patch.element().nodes();
        int[] cells = patch.cells();
        System.arraycopy(faces, from, batch, 0, count);
        for (int a = 0; a < stride; a++) {
            int[] listed = nodes[a];
            for (int i = 0; i < count; i++) {
                listed[i] = cells[Faces.cell(batch[i]) * stride + turns[Faces.corner(batch[i])][a]];
            }
        }
    }

    private void listCells(int from, int count) {
        int stride = patch.element().nodes();
        int[] cells = patch.cells();
        for (int i = 0; i < count; i++) {
            batch[i] = Faces.of(from + i, 0);
        }
        for (int a = 0; a < stride; a++) {
            int[] listed = nodes[a];
            for (int i = 0, at = from * stride + a; i < count; i++, at += stride) {
                listed[i] = cells[at];
            }
        }
    }

    private void gather(Variable variable, double[] input, int count) {

        int[] listed = nodes[variable.part()];
        switch (variable.kind()) {
            case NODE_COORDINATE -> gatherCoordinate(variable.index(), listed, input, count);
            case NODE_VALUE -> gatherSpecies(state.values(), variable.index(), listed, input, count);
            case NODE_RATE -> gatherRate(variable.index(), listed, input, count);
            case TIME -> Arrays.fill(input, 0, count, state.time());
            case SHIFT -> Arrays.fill(input, 0, count, state.shift());
            default -> throw new IllegalStateException(variable + " is no input of a kernel");
        }
    }

    private void gatherCoordinate(int axis, int[] listed, double[] input, int count) {
        double[] points = patch.points();
        int axes = patch.element().axes();
        for (int i = 0; i < count; i++) {
            input[i] = points[listed[i] * axes + axis];
        }
    }

    /** A state without rates is at rest. */
    private void gatherRate(int species, int[] listed, double[] input, int count) {
        double[] rates = state.rates();
        if (rates == null) {
            Arrays.fill(input, 0, count, 0);
        } else {
            gatherSpecies(rates, species, listed, input, count);
        }
    }

    private void gatherSpecies(double[] source, int species, int[] listed, double[] input, int count) {
        if (layout.isUniform() && layout.has(0, species)) {
            int first = layout.unknown(0, species);
            int width = layout.start(1);
            for (int i = 0; i < count; i++) {
                input[i] = source[first + listed[i] * width];
            }
            return;
        }

        for (int i = 0; i < count; i++) {
            input[i] = layout.has(listed[i], species) ? source[layout.unknown(listed[i], species)] : 0;
        }
    }

    private void scatter(Target target, Evaluator evaluator, int from, int count) {
        double[] output = evaluator.output(target.output());
        switch (target.kind()) {
            case VECTOR -> addToVector(target, output, count);
            case DIAGONAL -> addToDiagonal(target, output, count);
            case EDGE -> addEdges(target, output, evaluator.output(target.output() + 1), count);
            case TOTAL -> sink.readings().totals()[target.index()] += total(output, count);
            case WATCH -> watch(target.index(), output, count);
            case SAMPLE -> {
                for (int i = 0; i < count; i++) {
                    sink.samples()[(from + i) * sink.samplesEach() + target.index()] = output[i];
                }
            }
        }
    }

    private void addToVector(Target target, double[] output, int count) {

        int[] listed = nodes[target.a()];
        double[] vector = sink.vector();
        int species = target.index();
        if (layout.isUniform()) {
            int first = layout.unknown(0, species);
            int width = layout.start(1);
            for (int i = 0; i < count; i++) {
                vector[first + listed[i] * width] += output[i];
            }
            return;
        }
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

    private void addEdges(Target target, double[] forth, double[] back, int count) {
        double[] entries = requireNonNull(sink.matrix()).offDiagonal()[target.index()];
        int[] slots = topology.slots();
        int pairs = Topology.pairs(patch.element().nodes());
        int unturned = Topology.pair(target.a(), target.b());
        for (int i = 0; i < count; i++) {
            int face = batch[i];
            int first = Faces.cell(face) * pairs;
            int slot = Faces.corner(face) == 0
                    ? slots[first + unturned]
                    : turnedSlot(first, turns[Faces.corner(face)], target);
            entries[slot] += forth[i];
            entries[slot ^ 1] += back[i];
        }
    }

    private int turnedSlot(int first, int[] turn, Target target) {
        return topology.slot(first, turn[target.a()], turn[target.b()]);
    }

    private void watch(int index, double[] output, int count) {
        Watch[] watches = sink.readings().watches();
        for (int i = 0; i < count; i++) {
            if (watches[index].isOutdoneBy(output[i])) {
                watches[index] = new Watch(output[i], centre(i));
            }
        }
    }

    private double[] centre(int placeInBatch) {
        Element element = patch.element();
        double[] centre = new double[element.axes()];
        for (int axis = 0; axis < centre.length; axis++) {
            for (int corner = 0; corner < element.corners(); corner++) {
                centre[axis] += patch.points()[nodes[corner][placeInBatch] * centre.length + axis];
            }
            centre[axis] /= element.corners();
        }
        return centre;
    }
}
