package org.steklov.solver.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Program;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Extremes;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** Evaluates expressions at one member's sites, a batch at a time. Gradients and rates count as 0. */
public final class NodalSampler {
    /** For expressions without species. */
    public static final Fields NO_SPECIES = new Fields(new Layout(0, 0));

    /** Enough nodes to pay for interpreting the program, and few enough to stay in cache. */
    private static final int BATCH = 256;

    /** A node takes about as long as so many entries of a vector. */
    private static final int WEIGHT = 8;

    /** Receives the values at {@code count} sites, from the {@code first}. */
    @FunctionalInterface
    public interface Batch {
        void accept(Evaluator values, int first, int count);
    }

    private final Sites sites;
    private final Program program;
    private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

    public NodalSampler(Sites sites, Program program) {
        this.sites = sites;
        this.program = program;
    }

    /** One for each member. */
    public static Each<NodalSampler> of(Each<Sites> sites, List<Expr> expressions) {
        Program program = new Program(expressions);
        return sites.map(own -> new NodalSampler(own, program));
    }

    /** The least and the greatest of the first expression over all members' sites. */
    public static Interval range(Each<NodalSampler> samplers, double time, Vector values) {
        return Extremes.widest(samplers.ask(own -> List.of(own.range(time, values.here()))))
                .get(0);
    }

    public Sites sites() {
        return sites;
    }

    /** The same expressions, for one state at a time. */
    public Enclosure enclosure() {
        return new Enclosure(program);
    }

    /** Visits the batches, from several threads. */
    public void run(double time, Fields fields, Batch batch) {
        List<Variable> variables = program.variables();
        Work work = sites.work();
        work.forRanges(sites.count(), WEIGHT, (from, to) -> {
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

    /** The first expression at every site. */
    public double[] values(double time, Fields fields) {
        double[] values = new double[sites.count()];
        run(time, fields, (batch, first, count) -> System.arraycopy(batch.output(0), 0, values, first, count));
        return values;
    }

    /** Its least and greatest; NaN if it is anywhere. */
    public Interval range(double time, Fields fields) {
        DoubleSummaryStatistics range = Arrays.stream(values(time, fields)).summaryStatistics();
        return new Interval(range.getMin(), range.getMax());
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
        if (variable.kind() == Variable.Kind.COORDINATE) {
            for (int i = 0; i < count; i++) {
                input[i] = sites.coordinate(first + i, variable.index());
            }
        } else if (variable.isSpeciesValue()) {
            for (int i = 0; i < count; i++) {
                input[i] = fields.at(sites.position(first + i), variable.index());
            }
        } else {
            Arrays.fill(input, 0, count, variable.kind() == Variable.Kind.TIME ? time : 0);
        }
    }
}
