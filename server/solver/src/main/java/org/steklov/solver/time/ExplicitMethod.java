package org.steklov.solver.time;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nodal.Planes;
import org.steklov.solver.nodal.Stiffness;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Vector;

/**
 * Stabilised explicit steps: {@link Rkc} of order 2, raised to order 4 by a {@link Correction}. As with an embedded pair, the error
 * that is estimated is that of the lower order.
 */
final class ExplicitMethod implements StepMethod {
    /** Rounding grows with the square of the stages, to about 1e-10 at this many. */
    private static final int MOST_STAGES = 1000;

    /** The passes over the nodes that a step has besides its stages. */
    private static final double FURTHER_PASSES = 10;

    /** The share of the trapezoidal rule's defect that is the step's own error, where the solution is smooth. */
    private static final double OF_DEFECT = 0.5;

    /**
     * A species that reacts much faster than the step lags behind its equilibrium by some times the error of the slow motion. It soon
     * forgets that, so its estimate is divided by up to this.
     */
    private static final double MOST_FORGOTTEN = 3;

    /** A growth too faint for the estimate is then followed about as closely as by implicit steps. */
    private static final double OF_GROWTH_LIMIT = 0.35;

    /** A rate that falls by this factor within a first step was not a value of the source, but of its pole. */
    private static final double POLE = 100;

    /** A difference over this share of a step is a slope at its end. */
    private static final double LAST_MOMENT = 1e-4;

    private static final Convergence NOTHING_SOLVED = new Convergence(0, List.of());

    private final DiscreteSystem system;
    private final double end;

    private final Radius radius = new Radius();
    private final History history;
    private final Correction correction;
    private final Each<Planes> estimates;
    private final Vector result;
    private final Vector error;
    private NodalSystem nodal;
    private Each<Planes> startRate;
    private Each<Planes> next;
    private Each<Planes> spare;

    /** Whether the history's latest state is the present one, and {@link #startRate} its rate. */
    private boolean continuing;

    private boolean corrected;
    private double length;
    private double reached;

    ExplicitMethod(DiscreteSystem system, NodalSystem nodal, BitSet nonNegative, double end) {
        this.system = system;
        this.nodal = nodal;
        this.end = end;
        history = new History(nodal::newPlanes);
        correction = new Correction(history, nodal.isUpwinded() ? new BitSet() : nonNegative);
        estimates = nodal.newPlanes();
        startRate = nodal.newPlanes();
        next = nodal.newPlanes();
        spare = nodal.newPlanes();
        result = system.newVector();
        error = system.newVector();
    }

    /** Takes on the present equations and the state from which the next attempts start, and measures their stiffness. */
    void survey(NodalSystem present, double time, Vector values) {
        if (!present.equals(nodal)) {
            nodal = present;
            forgetRates();
        }
        // What changes with time may have jumped.
        continuing &= nodal.isAutonomous();
        if (!continuing) {
            nodal.load(values, history.latest());
        }
        radius.moveTo(nodal, Math.min(Events.justAfter(time), end), history.latest(), continuing ? length : 0);
    }

    /** The longest step from the state surveyed. */
    double longest() {
        return Math.pow(MOST_STAGES / Chebyshev.stagesFor(radius.value()), 2);
    }

    /** The work to advance so far from there in as few steps as can be, in nanoseconds on a typical core. */
    double cost(double distance) {
        double steps = Math.max(1, distance / longest());
        double stages = Math.max(Chebyshev.FEWEST_STAGES, Chebyshev.stagesFor(distance / steps * radius.value()));
        return steps * (FURTHER_PASSES * nodal.passCost() + stages * nodal.cost());
    }

    @Override
    public StepSize.Control control() {
        return StepSize.Control.EXPLICIT;
    }

    /** The values must be those last surveyed. */
    @Override
    public boolean attempt(Vector values, Stride stride) {
        length = stride.length();
        reached = Math.min(stride.to(), end);
        radius.beginAttempt();
        Rkc rkc = new Rkc(nodal, system.monitor(), end);
        if (!continuing) {
            rkc.rates(Events.justAfter(stride.from()), history.latest(), startRate);
            continuing = true;
        }
        // A stage carries a change one link along a chain of species, and the first step must reach them all.
        int fewestStages = stride.from() == 0 ? values.layout().species() : 1;
        Chebyshev method = Chebyshev.reaching(length * radius.value(), fewestStages);
        rkc.step(method, stride, history.latest(), startRate, next, spare);
        Optional<Filter> filter = Filter.of(method, length, history.ages());
        corrected = filter.isPresent() && correction.apply(nodal, filter.get(), next, spare, estimates);
        if (corrected) {
            Each<Planes> bare = next;
            next = spare;
            spare = bare;
        }
        nodal.impose(reached, next);
        rkc.rates(stride.to(), next, spare);
        if (filter.isEmpty() && !nodal.isAutonomous() && startsAtAPole()) {
            return false;
        }
        estimate(filter.isPresent(), method.stages());
        nodal.store(next, result);
        return Double.isFinite(error.norm());
    }

    /** A source such as {@code 1/sqrt(t)} has no rate at the start, which only implicit stages do without. */
    private boolean startsAtAPole() {
        double[] before = nodal.sizes(startRate);
        double[] after = nodal.sizes(spare);
        return IntStream.range(0, before.length).anyMatch(s -> before[s] > POLE * after[s]);
    }

    /** The error is the larger of the correction, and a share of the trapezoidal rule's defect, which sees the last rate. */
    private void estimate(boolean hasCorrection, int stages) {
        // Beside a close history, only what follows the last stage goes unseen.
        double unseen = history.isCloseTo(length) ? 1.0 / stages : OF_DEFECT;
        double[] decays = radius.bounds().ownRates();
        Trapezoid rule = new Trapezoid(history.latest(), next, startRate, spare, length, estimates);
        nodal.rows()
                .run(own -> own.sweep((s, from, to) -> {
                    if (hasCorrection) {
                        // A fast reaction magnifies its lag in the rates. Only a correction can tell that from the
                        // rest.
                        double folds = rule.length() * decays[s];
                        double kept = 1 / Math.max(1, Math.min(MOST_FORGOTTEN, folds / 2));
                        rule.raiseToDefect(kept, kept * Math.min(unseen, 1 / folds), s, from, to);
                    } else {
                        Arrays.fill(rule.estimates().here().of(s), from, to, 0);
                        rule.raiseToDefect(1, OF_DEFECT, s, from, to);
                    }
                }));

        nodal.store(estimates, error);
        system.constraints().clear(error);
    }

    /** The trapezoidal rule over a step, and the estimates that its defect raises. */
    private record Trapezoid(
            Each<Planes> start,
            Each<Planes> end,
            Each<Planes> startRate,
            Each<Planes> endRate,
            double length,
            Each<Planes> estimates)
            implements Serializable {
        void raiseToDefect(double ofEstimate, double ofDefect, int species, int from, int to) {
            double[] estimate = estimates.here().of(species);
            double[] before = start.here().of(species);
            double[] after = end.here().of(species);
            double[] rateBefore = startRate.here().of(species);
            double[] rateAfter = endRate.here().of(species);
            double half = length / 2;

            for (int row = from; row < to; row++) {
                double defect = after[row] - before[row] - half * (rateBefore[row] + rateAfter[row]);
                estimate[row] = Math.max(ofEstimate * estimate[row], ofDefect * Math.abs(defect));
            }
        }
    }

    @Override
    public void accept() {
        correction.accept();
        next = history.push(next, length);
        Each<Planes> endRate = spare;
        spare = startRate;
        startRate = endRate;
    }

    @Override
    public Vector result() {
        return result;
    }

    /** The equations say nothing of a Dirichlet value's rate, so that is a difference over the end of the step. */
    @Override
    public Vector rates() {
        Vector rates = system.newVector();
        nodal.store(startRate, rates);
        double earlier = reached - LAST_MOMENT * length;
        double now = reached;
        system.constraints().held().run(own -> {
            double[] held = own.at(now);
            double[] before = own.at(earlier);
            Arrays.setAll(held, i -> earlier < now ? (held[i] - before[i]) / (now - earlier) : 0);
            own.write(held, rates.here());
        });

        return rates;
    }

    /** Its steps are shorter, and its stages see a growth in the middle for themselves. */
    @Override
    public Optional<Vector> middle() {
        return Optional.empty();
    }

    @Override
    public double shareOfLimit() {
        return OF_GROWTH_LIMIT;
    }

    @Override
    public boolean seesGrowth() {
        return nodal.isAutonomous();
    }

    @Override
    public double estimateError(Vector start, Stride stride, ToDoubleFunction<Vector> norm) {
        return norm.applyAsDouble(error);
    }

    @Override
    public boolean isFiltered() {
        return true;
    }

    @Override
    public boolean isCorrected() {
        return corrected;
    }

    @Override
    public Vector error() {
        return error;
    }

    @Override
    public double[] grossSizes(Vector values) {
        Stiffness.Bounds bounds = radius.bounds();
        if (bounds.hasDormantEffect()) {
            // It may have woken in the step, from another species' rounding. The estimates' planes are free now.
            nodal.load(values, estimates);
            bounds = nodal.stiffness(reached, estimates);
        }
        return bounds.grossSizes(values.largest(), length);
    }

    @Override
    public double[] responses(double[] sizes) {
        return radius.bounds().responses(sizes, length);
    }

    @Override
    public void forgetRates() {
        history.forget();
        continuing = false;
    }

    @Override
    public Convergence convergence() {
        return NOTHING_SOLVED;
    }
}
