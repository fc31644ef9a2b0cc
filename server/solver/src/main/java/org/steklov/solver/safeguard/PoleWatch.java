package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.expr.Enclosure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/** Keeps each node on its side of a rate law's pole. Beyond it lie roots that the true solution can never reach. */
final class PoleWatch {

    /** More than a double has bits, so the last leaves a node where it was. */
    private static final int MOST_HALVINGS = 60;

    /** A parabola passes beyond its three values by up to this share of their range. */
    private static final double OVERSHOOT = 0.125;

    private final DiscreteSystem system;
    private final Entry denominator;
    private final NodalSampler sampler;
    private final Enclosure atNode;

    PoleWatch(DiscreteSystem system, Entry denominator) {
        this.system = system;
        this.denominator = denominator;
        sampler = new NodalSampler(
                system.domain().decomposition(),
                system.constraints().supports().of(denominator),
                List.of(denominator.value()));
        atNode = new Enclosure(List.of(denominator.value()));
    }

    /** Shortens the step of each node that would cross, and returns whether there was one. */
    boolean restrain(double time, Vector before, Vector after) {
        double[] from = system.sample(sampler, time, before);
        double[] to = system.sample(sampler, time, after);
        int[] crossing = IntStream.range(0, from.length)
                .filter(i -> Math.signum(from[i]) * Math.signum(to[i]) < 0)
                .toArray();
        if (crossing.length == 0) {
            return false;
        }
        Fields start = before.fetch();
        after.edit(end -> {
            for (int i : crossing) {
                retreat(i, time, Math.signum(from[i]), start, end);
            }
        });
        return true;
    }

    private void retreat(int node, double time, double side, Fields before, Fields after) {
        int position = sampler.position(node);
        double[] point = sampler.point(node);
        double[] state = after.atNode(position);
        for (int i = 0;
                i < MOST_HALVINGS
                        && !(side * atNode.at(variable -> NodalSampler.valueOf(variable, point, time, state)) > 0);
                i++) {
            Arrays.setAll(state, s -> (state[s] + before.at(position, s)) / 2);
        }
        after.setNode(position, state);
    }

    /** The entry's key if its pole lies between the nodes' values, and so within the mesh. */
    Optional<String> straddled(double time, Vector values) {
        DoubleSummaryStatistics range = range(time, values);
        return range.getMin() < 0 && range.getMax() > 0 ? Optional.of(denominator.key()) : Optional.empty();
    }

    /** Whether the pole lies within the mesh, or at order 2 may be reached between the nodes of a cell. */
    boolean mayBeReached(double time, Vector values) {
        DoubleSummaryStatistics range = range(time, values);
        boolean curved = system.domain().decomposition().space().element().order() == 2;
        double reach = curved ? OVERSHOOT * (range.getMax() - range.getMin()) : 0;
        return range.getMin() < reach && range.getMax() > -reach;
    }

    private DoubleSummaryStatistics range(double time, Vector values) {
        return Arrays.stream(system.sample(sampler, time, values)).summaryStatistics();
    }
}
