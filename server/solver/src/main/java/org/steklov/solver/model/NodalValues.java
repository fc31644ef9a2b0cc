package org.steklov.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** Places among the targets. */
    private final int[] onSeams;

    /** The nodes are the mesh's. */
    public NodalValues(String key, Expr value, Unknowns unknowns, int species, int[] nodes) {
        this.key = key;
        sampler = new NodalSampler(unknowns.decomposition(), nodes, List.of(value));
        targets = Arrays.stream(nodes).map(node -> unknowns.at(node, species)).toArray();
        Seams seams = unknowns.decomposition().space().seams();
        onSeams = seams.imageCount() == 0
                ? new int[0]
                : IntStream.range(0, nodes.length)
                        .filter(i -> seams.holdsNode(nodes[i]))
                        .toArray();
    }

    /** Visits the parts of a model's initial state. Where zones meet, the later one's value holds. A periodic seam has the mean of its sides. */
    public static void forEachInitial(
            Model model, Supports supports, Unknowns unknowns, Consumer<NodalValues> visitor) {
        for (int zone = 0; zone < model.zones().size(); zone++) {
            for (int s = 0; s < model.speciesCount(); s++) {
                Expr initial = model.zones().get(zone).get(s).initial();
                String key = model.species().get(s).key("initial");
                visitor.accept(new NodalValues(key, initial, unknowns, s, supports.withImages(zone)));
            }
        }
    }

    /** The unknowns that it gives values to; not to be changed. */
    public int[] targets() {
        return targets;
    }

    public void write(double time, Vector vector, Cancellation cancellation) {
        vector.setAt(targets, at(time, cancellation));
    }

    /** The nodes of a seam share their unknown. */
    private void averageImages(double[] values) {
        IntStream.of(onSeams)
                .boxed()
                .collect(Collectors.groupingBy(i -> targets[i]))
                .values()
                .forEach(images -> {
                    double mean = images.stream()
                            .mapToDouble(i -> values[i])
                            .average()
                            .orElseThrow();
                    images.forEach(i -> values[i] = mean);
                });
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
        averageImages(values);
        return values;
    }
}
