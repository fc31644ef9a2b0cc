package org.steklov.solver.time;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.system.DiscreteSystem;

/**
 * A species beyond a membrane is at first only the far tail of one before it. If the two were one species, the error of that
 * tail would count beside the species' largest value, not beside the tail's own. So it does here: what feeds the tail is known no better.
 */
final class Tails {
    /** A tail ends at this share of what the other species would make of it, if each had its largest value at the membrane. */
    private static final double SHARE = 1e-2;

    /** A trace that may grow is followed down to where its source is mere noise. */
    private static final double SHARE_IF_MULTIPLYING = 1e-8;

    /** An equilibrium's condition at one of its nodes, and its slope by each species. */
    private record Partition(BitSet species, double[] point, Enclosure slopes) {}

    private final boolean possible;
    private final List<Partition> partitions = new ArrayList<>();

    /** By species, the size that it is taken to have as a cause of others: its own, or the end of its tail. */
    private double[] potentials;

    Tails(DiscreteSystem system) {
        Model model = system.model();
        possible = model.geography().hasCompartments();
        potentials = new double[model.speciesCount()];
        for (Model.Equilibrium equilibrium : model.equilibria()) {
            Expr balance = model.balances(equilibrium).findFirst().orElseThrow();
            int node =
                    model.geography().habitats().get(equilibrium.rate()).nodes().nextSetBit(0);
            partitions.add(new Partition(
                    equilibrium.movers(),
                    system.domain().decomposition().space().point(node),
                    new Enclosure(IntStream.range(0, potentials.length)
                            .mapToObj(s -> new Derivative(Variable.species(s, 0)).of(balance))
                            .toList())));
        }
    }

    /** For each species, the size below which it is a tail; 0 unless it is {@code rising} from nothing. */
    double[] ends(StepMethod method, double[] sizes, IntPredicate rising, BitSet multiplying, double time) {
        if (!possible || IntStream.range(0, sizes.length).noneMatch(rising)) {
            return new double[sizes.length];
        }
        double[] causes = IntStream.range(0, sizes.length)
                .mapToDouble(s -> Math.max(sizes[s], rising.test(s) ? potentials[s] : 0))
                .toArray();
        double[] responses = method.responses(causes);
        partitions.forEach(partition -> raise(responses, partition, causes, time));
        // Each hands on only its share, so that two species cannot keep each other's up.
        potentials = IntStream.range(0, sizes.length)
                .mapToDouble(s -> rising.test(s) && Double.isFinite(responses[s])
                        ? (multiplying.get(s) ? SHARE_IF_MULTIPLYING : SHARE) * responses[s]
                        : 0)
                .toArray();
        return potentials.clone();
    }

    /** What {@link #ends} last found. */
    double lastEnd(int species) {
        return potentials[species];
    }

    private static void raise(double[] responses, Partition partition, double[] causes, double time) {
        List<Interval> slopes = partition
                .slopes()
                .over(variable -> Interval.of(NodalSampler.valueOf(variable, partition.point(), time, causes)));
        partition.species().stream()
                .forEach(s -> responses[s] = partition.species().stream()
                        .filter(other -> other != s)
                        .mapToDouble(other -> causes[other]
                                * slopes.get(other).magnitude()
                                / slopes.get(s).magnitude())
                        .filter(Double::isFinite)
                        .reduce(responses[s], Math::max));
    }
}
