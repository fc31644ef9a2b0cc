package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.expr.Enclosure;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.model.Ramp;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/** Follows the nodes across one ramp. Newton's method would jump over it for ever where the solution lies on it. */
final class RampWatch {
    /** Enough to find a ramp that is as narrow beside the step as a double allows. */
    private static final int BISECTIONS = 200;

    /** Nearer than this to an end of a ramp, a node is as good as off it. */
    private static final double EDGE = 1e-3;

    /** A ramp's progress goes from 0 to 1. */
    private static final double MIDDLE = 0.5;

    private final DiscreteSystem system;
    private final Ramp ramp;
    private final NodalSampler sampler;
    private final Enclosure progress;
    private final BitSet wentUp = new BitSet();
    private final BitSet wentDown = new BitSet();

    /** When each node came onto the ramp, or NaN. */
    private final double[] arrivals;

    RampWatch(DiscreteSystem system, Ramp ramp) {
        this.system = system;
        this.ramp = ramp;
        sampler = new NodalSampler(
                system.domain().decomposition(),
                system.constraints().supports().of(ramp.entry()),
                List.of(ramp.progress()));
        progress = new Enclosure(List.of(ramp.progress()));
        arrivals = new double[ramp.isSwitch() ? sampler.count() : 0];
        Arrays.fill(arrivals, Double.NaN);
    }

    Ramp ramp() {
        return ramp;
    }

    /** Starts on another solve. */
    void forget() {
        wentUp.clear();
        wentDown.clear();
    }

    /** Stops each node on the ramp that is jumping back over it, and returns whether there was one. */
    boolean catchReversals(double time, Vector before, Vector after) {
        double[] from = system.sample(sampler, time, before);
        double[] to = system.sample(sampler, time, after);
        IntArrayList reversing = new IntArrayList();
        for (int i = 0; i < from.length; i++) {
            boolean up = from[i] < 0 && to[i] > 1;
            boolean down = from[i] > 1 && to[i] < 0;
            if (up || down) {
                (up ? wentUp : wentDown).set(i);
                if (wentUp.get(i) && wentDown.get(i)) {
                    reversing.add(i);
                }
            }
        }
        IntArrayList stopped = new IntArrayList();
        if (reversing.notEmpty()) {
            Fields start = before.fetch();
            after.edit(end -> reversing.each(i -> {
                Fields below = from[i] < 0 ? start : end;
                Fields above = from[i] < 0 ? end : start;
                stateOnRamp(i, time, below, above).ifPresent(state -> {
                    end.setNode(sampler.position(i), state);
                    stopped.add(i);
                });
            }));
        }
        return stopped.notEmpty();
    }

    private Optional<double[]> stateOnRamp(int node, double time, Fields below, Fields above) {
        double[] low = below.atNode(sampler.position(node));
        double[] high = above.atNode(sampler.position(node));
        int species = low.length;
        double[] point = sampler.point(node);
        double[] middle = new double[species];
        for (int i = 0; i < BISECTIONS; i++) {
            Arrays.setAll(middle, s -> low[s] + (high[s] - low[s]) / 2);
            double reached = progress.at(variable -> NodalSampler.valueOf(variable, point, time, middle));
            if (reached > EDGE && reached < 1 - EDGE) {
                return Optional.of(middle);
            }
            System.arraycopy(middle, 0, reached < MIDDLE ? low : high, 0, species);
        }
        return Optional.empty();
    }

    /** A place that has been on the ramp at every call for at least this long. */
    Optional<double[]> restingPlace(double time, Vector values, double lasting) {
        double[] reached = system.sample(sampler, time, values);
        for (int i = 0; i < reached.length; i++) {
            if (!(reached[i] > EDGE && reached[i] < 1 - EDGE)) {
                arrivals[i] = Double.NaN;
            } else if (Double.isNaN(arrivals[i])) {
                arrivals[i] = time;
            }
        }
        return IntStream.range(0, reached.length)
                .filter(i -> time - arrivals[i] >= lasting)
                .mapToObj(sampler::point)
                .findFirst();
    }

    /** Whether there are nodes on both sides of the ramp's middle. */
    boolean isStraddled(double time, Vector values) {
        DoubleSummaryStatistics reached =
                Arrays.stream(system.sample(sampler, time, values)).summaryStatistics();
        return reached.getMin() < MIDDLE && reached.getMax() > MIDDLE;
    }
}
