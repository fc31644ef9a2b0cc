package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Interval;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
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
    private final Each<NodalSampler> samplers;

    PoleWatch(DiscreteSystem system, Entry denominator) {
        this.system = system;
        this.denominator = denominator;
        samplers = NodalSampler.of(system.constraints().supports().sitesOf(denominator), List.of(denominator.value()));
    }

    /** Shortens the step of each node that would cross, and returns whether there was one. */
    boolean restrain(double time, Vector before, Vector after) {
        return samplers.any(sampler -> restrain(sampler, time, before.here(), after.here()));
    }

    private static boolean restrain(NodalSampler sampler, double time, Fields before, Fields after) {
        double[] from = sampler.values(time, before);
        double[] to = sampler.values(time, after);
        int[] crossing = IntStream.range(0, from.length)
                .filter(i -> Math.signum(from[i]) * Math.signum(to[i]) < 0)
                .toArray();
        Enclosure atNode = sampler.enclosure();
        for (int site : crossing) {
            double[] point = sampler.sites().point(site);
            double side = Math.signum(from[site]);
            retreat(
                    sampler.sites().position(site),
                    state -> side * atNode.at(variable -> NodalSampler.valueOf(variable, point, time, state)) > 0,
                    before,
                    after);
        }
        return crossing.length > 0;
    }

    private static void retreat(int position, Predicate<double[]> isOnItsSide, Fields before, Fields after) {
        double[] state = after.atNode(position);
        for (int i = 0; i < MOST_HALVINGS && !isOnItsSide.test(state); i++) {
            Arrays.setAll(state, s -> (state[s] + before.at(position, s)) / 2);
        }
        after.setNode(position, state);
    }
    /** The entry's key if its pole lies between the nodes' values, and so within the mesh. */
    Optional<String> straddled(double time, Vector values) {
        Interval range = NodalSampler.range(samplers, time, values);
        return range.low() < 0 && range.high() > 0 ? Optional.of(denominator.key()) : Optional.empty();
    }

    /** Whether the pole lies within the mesh, or at order 2 may be reached between the nodes of a cell. */
    boolean mayBeReached(double time, Vector values) {
        Interval range = NodalSampler.range(samplers, time, values);
        boolean curved = system.domain().decomposition().space().element().order() == 2;
        double reach = curved ? OVERSHOOT * range.width() : 0;
        return range.low() < reach && range.high() > -reach;
    }
}
