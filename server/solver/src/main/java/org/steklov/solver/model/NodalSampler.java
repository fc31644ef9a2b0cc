package org.steklov.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/** Evaluates expressions at some mesh nodes, a batch at a time. Gradients and rates count as 0. */
public final class NodalSampler {

    /** Enough nodes to pay for interpreting the program, and few enough to stay in cache. */
    private static final int BATCH = 256;

    /** A node takes about as long as so many entries of a vector. */
    private static final int WEIGHT = 8;

    /** Receives the values at {@code count} nodes, from the {@code first} in the list. */
    @FunctionalInterface
    public interface Batch {
        void accept(Evaluator values, int first, int count);
    }

    private final Decomposition decomposition;
    private final int[] nodes;
    private final Program program;
    private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

    public NodalSampler(Decomposition decomposition, int[] nodes, List<Expr> expressions) {
        this.decomposition = decomposition;
        this.nodes = nodes;
        program = new Program(expressions);
    }

    /** How many nodes there are. */
    public int count() {
        return nodes.length;
    }

    /** The position in whole vectors of the listed node {@code i}. */
    public int position(int i) {
        return decomposition.position(nodes[i]);
    }

    public double[] point(int i) {
        return decomposition.space().point(nodes[i]);
    }

    /** Visits the batches, from several threads if the work has them. */
    public void run(double time, Fields fields, Work work, Batch batch) {
        List<Variable> variables = program.variables();
        work.forRanges(nodes.length, WEIGHT, (from, to) -> {
            Evaluator evaluator = Objects.requireNonNullElseGet(idle.poll(), () -> new Evaluator(program, BATCH));
            for (int first = from; first < to; first += BATCH) {
                work.cancellation().check();
                int count = Math.min(BATCH, to - first);
                for (int v = 0; v < variables.size(); v++) {
                    gather(variables.get(v), time, fields, first, count, evaluator.input(v));
                }
                evaluator.run(count);
                batch.accept(evaluator, first, count);
            }
            idle.add(evaluator);
        });
    }

    /** The first expression at every listed node. */
    public double[] values(double time, Fields fields, Work work) {
        double[] values = new double[nodes.length];
        run(time, fields, work, (batch, first, count) -> System.arraycopy(batch.output(0), 0, values, first, count));
        return values;
    }

    /** A variable at one node, given the node's place and its species. */
    public static double valueOf(Variable variable, double[] point, double time, double[] species) {
        return switch (variable.kind()) {
            case COORDINATE -> point[variable.index()];
            case TIME -> time;
            default -> variable.isSpeciesValue() ? species[variable.index()] : 0;
        };
    }

    private void gather(Variable variable, double time, Fields fields, int first, int count, double[] input) {
        Space space = decomposition.space();
        if (variable.kind() == Variable.Kind.COORDINATE) {
            for (int i = 0; i < count; i++) {
                input[i] = space.points()[nodes[first + i] * space.axes() + variable.index()];
            }
        } else if (variable.isSpeciesValue()) {

            for (int i = 0; i < count; i++) {
                input[i] = fields.at(position(first + i), variable.index());
            }
        } else {
            Arrays.fill(input, 0, count, variable.kind() == Variable.Kind.TIME ? time : 0);
        }
    }
}
