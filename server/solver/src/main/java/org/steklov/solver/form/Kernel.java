package org.steklov.solver.form;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.solver.team.SentOnce;

/** A program from a cell's nodal data to its contributions, and where each of them goes. */
public final class Kernel implements SentOnce {
    private static final long serialVersionUID = 1;

    /** The most cells in a batch. */
    public static final int MOST_CELLS = 256;

    /** So many doubles, half a megabyte, stay in a core's cache. */
    private static final int MOST_VALUES = 1 << 16;

    /** A batch is a multiple of this, so that it fills whole vector registers. */
    private static final int LANES = 16;

    /** Nanoseconds on a typical core, for one of a cell's inputs or outputs. */
    private static final double TO_GATHER_OR_SCATTER = 1.2;

    /** What an output is. */
    public enum Kind {
        /** Added to the vector, for species {@code index} at node {@code a}. */
        VECTOR,
        /** Added to pair {@code index} of the matrix, on the diagonal at node {@code a}. */
        DIAGONAL,
        /** Two outputs, added to pair {@code index} at {@code (a, b)} and {@code (b, a)}; {@code a < b}. */
        EDGE,
        /** Added to total {@code index}. */
        TOTAL,
        /** A value that should not be negative; the least is kept, with its place, as watch {@code index}. */
        WATCH,
        /** Kept for each cell, as its value {@code index}. */
        SAMPLE
    }

    /** Where the program's {@code output} goes. */
    public record Target(Kind kind, int index, int a, int b, int output) implements Serializable {}

    private final int dimension;
    private final Program program;
    private final Target[] targets;
    private final transient ConcurrentLinkedQueue<Evaluator> idle = new ConcurrentLinkedQueue<>();

    Kernel(int dimension, Program program, List<Target> targets) {
        this.dimension = dimension;
        this.program = program;
        this.targets = targets.toArray(Target[]::new);
    }

    /** That of its cells: the mesh's, or one less where species live on a boundary. */
    public int dimension() {
        return dimension;
    }

    public Program program() {
        return program;
    }

    public List<Target> targets() {
        return Arrays.asList(targets);
    }

    /** How many cells to evaluate at once: enough to pay for interpretation, and few enough to stay in cache. */
    public int batch() {
        return Math.max(LANES, Math.min(MOST_CELLS, MOST_VALUES / Math.max(1, program.registers()) / LANES * LANES));
    }

    /** The work on one cell, in nanoseconds on a typical core. */
    double cost() {
        return program.cost() + TO_GATHER_OR_SCATTER * (program.variables().size() + targets.length);
    }

    public Evaluator borrow() {
        Evaluator evaluator = idle.poll();
        if (evaluator != null) {
            return evaluator;
        }
        // Steps land on a change in time to the last bit, so all must agree on where it is.
        boolean ofTime = program.variables().stream().anyMatch(variable -> variable.kind() == Variable.Kind.TIME);
        return ofTime ? new Evaluator(program, batch()) : Evaluator.quick(program, batch());
    }

    public void giveBack(Evaluator evaluator) {
        idle.add(evaluator);
    }

    /** Evaluators stay behind when a kernel travels. */
    private Object readResolve() {
        return new Kernel(dimension, program, targets());
    }
}
