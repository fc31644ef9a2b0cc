package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Interval;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.model.Ramp;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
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

    private final Decomposition decomposition;
    private final Ramp ramp;
    private final Each<NodalSampler> samplers;
    private final Each<Crossings> crossings;

    RampWatch(DiscreteSystem system, Ramp ramp) {
        this.ramp = ramp;
        decomposition = system.domain().decomposition();
        samplers = NodalSampler.of(system.constraints().supports().sitesOf(ramp.entry()), List.of(ramp.progress()));
        boolean isSwitch = ramp.isSwitch();
        long bytes = isSwitch ? (long) Double.BYTES * decomposition.positionCount() : 0;
        crossings = samplers.allocate(bytes, sampler -> new Crossings(sampler, isSwitch));
    }

    Ramp ramp() {
        return ramp;
    }

    /** Starts on another solve. */
    void forget() {
        crossings.run(Crossings::forget);
    }

    /** Stops each node on the ramp that is jumping back over it, and returns whether there was one. */
    boolean catchReversals(double time, Vector before, Vector after) {
        return crossings.any(own -> own.catchReversals(time, before.here(), after.here()));
    }

    /** A place that has been on the ramp at every call for at least this long. */
    Optional<double[]> restingPlace(double time, Vector values, double lasting) {
        return decomposition.firstOf(crossings.ask(own -> own.restingNode(time, values.here(), lasting)));
    }

    /** Whether there are nodes on both sides of the ramp's middle. */
    boolean isStraddled(double time, Vector values) {
        Interval reached = NodalSampler.range(samplers, time, values);
        return reached.low() < MIDDLE && reached.high() > MIDDLE;
    }

    private static boolean isOnRamp(double progress) {
        return progress > EDGE && progress < 1 - EDGE;
    }

    /** What one member's nodes have done. */
    private static final class Crossings {
        private final NodalSampler sampler;
        private final Enclosure progress;
        private final BitSet wentUp = new BitSet();
        private final BitSet wentDown = new BitSet();

        /** When each node came onto the ramp, or NaN. */
        private final double[] arrivals;

        Crossings(NodalSampler sampler, boolean isSwitch) {
            this.sampler = sampler;
            progress = sampler.enclosure();
            arrivals = new double[isSwitch ? sampler.sites().count() : 0];
            Arrays.fill(arrivals, Double.NaN);
        }

        void forget() {
            wentUp.clear();
            wentDown.clear();
        }

        boolean catchReversals(double time, Fields before, Fields after) {
            double[] from = sampler.values(time, before);
            double[] to = sampler.values(time, after);
            boolean stopped = false;
            for (int site = 0; site < from.length; site++) {
                boolean up = from[site] < 0 && to[site] > 1;
                boolean down = from[site] > 1 && to[site] < 0;
                if (!up && !down) {
                    continue;
                }
                (up ? wentUp : wentDown).set(site);
                if (wentUp.get(site) && wentDown.get(site)) {
                    int position = sampler.sites().position(site);
                    Optional<double[]> onRamp = stateOnRamp(site, time, up ? before : after, up ? after : before);
                    onRamp.ifPresent(state -> after.setNode(position, state));
                    stopped |= onRamp.isPresent();
                }
            }
            return stopped;
        }

        private Optional<double[]> stateOnRamp(int site, double time, Fields below, Fields above) {
            double[] low = below.atNode(sampler.sites().position(site));
            double[] high = above.atNode(sampler.sites().position(site));
            double[] point = sampler.sites().point(site);
            double[] middle = new double[low.length];
            for (int i = 0; i < BISECTIONS; i++) {
                Arrays.setAll(middle, s -> low[s] + (high[s] - low[s]) / 2);
                double reached = progress.at(variable -> NodalSampler.valueOf(variable, point, time, middle));
                if (isOnRamp(reached)) {
                    return Optional.of(middle);
                }
                System.arraycopy(middle, 0, reached < MIDDLE ? low : high, 0, middle.length);
            }
            return Optional.empty();
        }

        int restingNode(double time, Fields values, double lasting) {
            double[] reached = sampler.values(time, values);
            for (int site = 0; site < reached.length; site++) {
                if (!isOnRamp(reached[site])) {
                    arrivals[site] = Double.NaN;
                } else if (Double.isNaN(arrivals[site])) {
                    arrivals[site] = time;
                }
            }
            return sampler.sites().first(site -> time - arrivals[site] >= lasting);
        }
    }
}
