package org.steklov.solver.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.solver.partition.Seams;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** An expression of place and time, interpolated at some nodes of one species. */
public final class NodalValues {
    private static final Fields NO_SPECIES = new Fields(new Layout(0, 0));

    private final String key;
    private final NodalSampler sampler;
    private final int[] targets;

    private final int[] nodes;

    /** The nodes are the mesh's. */
    public NodalValues(String key, Expr value, Unknowns unknowns, int species, int[] nodes) {
        this.key = key;
        sampler = new NodalSampler(unknowns.decomposition(), nodes, List.of(value));
        targets = Arrays.stream(nodes).map(node -> unknowns.at(node, species)).toArray();
        this.nodes = nodes;
    }

    /** Visits the parts of a model's initial state. */
    public static void forEachInitial(
            Model model, Supports supports, Unknowns unknowns, Consumer<NodalValues> visitor) {
        for (int zone = 0; zone < model.zones().size(); zone++) {
            for (int s = 0; s < model.speciesCount(); s++) {
                Expr initial = model.zones().get(zone).get(s).initial();
                String key = model.species().get(s).key("initial");
                if (model.geography().lives(s, zone)) {
                    visitor.accept(new NodalValues(key, initial, unknowns, s, supports.withImages(zone)));
                }
            }
        }
    }

    /** Where zones meet, the later one's value holds. A periodic seam has the mean of its sides. */
    public static void writeInitial(
            Model model, Supports supports, Unknowns unknowns, Vector vector, Cancellation cancellation) {
        Seams seams = unknowns.decomposition().space().seams();
        Map<Integer, Map<Integer, Double>> sides = new HashMap<>();
        forEachInitial(model, supports, unknowns, part -> {
            double[] values = part.at(0, cancellation);
            vector.setAt(part.targets, values);
            for (int i = 0; seams.imageCount() > 0 && i < values.length; i++) {
                if (seams.holdsNode(part.nodes[i])) {
                    sides.computeIfAbsent(part.targets[i], unused -> new TreeMap<>())
                            .put(part.nodes[i], values[i]);
                }
            }
        });
        vector.setAt(
                sides.keySet().stream().mapToInt(unknown -> unknown).toArray(),
                sides.values().stream()
                        .mapToDouble(byNode -> byNode.values().stream()
                                .mapToDouble(value -> value)
                                .average()
                                .orElseThrow())
                        .toArray());
    }

    /** The unknowns that it gives values to; not to be changed. */
    public int[] targets() {
        return targets;
    }

    public void write(double time, Vector vector, Cancellation cancellation) {
        vector.setAt(targets, at(time, cancellation));
    }

    /** The values at a time, which are refused unless they are finite. */
    public double[] at(double time, Cancellation cancellation) {
        double[] values = sampler.values(time, NO_SPECIES, Work.serial(cancellation));
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw SteklovException.badInput(
                        key,
                        "the value is not finite at " + Text.point(sampler.point(i))
                                + (time > 0 ? ", t = " + Text.number(time) : ""));
            }
        }

        return values;
    }
}
