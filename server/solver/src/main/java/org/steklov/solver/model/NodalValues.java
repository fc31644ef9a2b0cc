package org.steklov.solver.model;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;

/** An expression of place and time, interpolated at some nodes of one species. For one thread. */
public final class NodalValues {
    private static final int BATCH = 256;

    private final Decomposition decomposition;
    private final String key;
    private final int species;
    private final int[] nodes;
    private final List<Variable> variables;
    private final Evaluator evaluator;

    public NodalValues(Decomposition decomposition, String key, int species, int[] nodes, Expr value) {
        this.decomposition = decomposition;
        this.key = key;
        this.species = species;
        this.nodes = nodes;
        Program program = new Program(List.of(value));
        variables = program.variables();
        evaluator = new Evaluator(program, BATCH);
    }

    /** A model's initial state. Where zones meet, the later one's value holds. */
    public static double[] initial(Model model, Decomposition decomposition, Cancellation cancellation) {
        Space space = decomposition.space();
        double[] whole = new double[space.nodeCount() * model.speciesCount()];
        for (int zone = 0; zone < model.zones().size(); zone++) {
            int[] nodes = nodesOf(zone, model.zoneOf(), space);
            for (int s = 0; s < model.speciesCount(); s++) {
                Expr initial = model.zones().get(zone).get(s).initial();
                new NodalValues(decomposition, model.species().get(s).key("initial"), s, nodes, initial)
                        .write(0, whole, cancellation);
            }
        }
        return whole;
    }

    private static int[] nodesOf(int zone, int[] zoneOf, Space space) {
        if (zoneOf.length == 0) {
            return IntStream.range(0, space.nodeCount()).toArray();
        }
        BitSet nodes = new BitSet(space.nodeCount());
        int stride = space.element().nodes();
        for (int cell = 0; cell < zoneOf.length; cell++) {
            for (int a = 0; zoneOf[cell] == zone && a < stride; a++) {
                nodes.set(space.cells()[cell * stride + a]);
            }
        }
        return nodes.stream().toArray();
    }

    /** Writes the values into a whole vector. */
    public void write(double time, double[] whole, Cancellation cancellation) {
        Space space = decomposition.space();
        int count = whole.length / space.nodeCount();
        for (int from = 0; from < nodes.length; from += BATCH) {
            cancellation.check();
            int size = Math.min(BATCH, nodes.length - from);
            for (int v = 0; v < variables.size(); v++) {
                Variable variable = variables.get(v);
                double[] input = evaluator.input(v);
                for (int i = 0; i < size; i++) {
                    input[i] = variable.kind() == Variable.Kind.TIME
                            ? time
                            : space.points()[nodes[from + i] * space.dimension() + variable.index()];
                }
            }
            evaluator.run(size);
            double[] values = evaluator.output(0);
            for (int i = 0; i < size; i++) {
                if (!Double.isFinite(values[i])) {
                    throw SteklovException.badInput(
                            key,
                            "the value is not finite at " + Text.point(space.point(nodes[from + i]))
                                    + (time > 0 ? ", t = " + Text.number(time) : ""));
                }
                whole[decomposition.positions()[nodes[from + i]] * count + species] = values[i];
            }
        }
    }
}
