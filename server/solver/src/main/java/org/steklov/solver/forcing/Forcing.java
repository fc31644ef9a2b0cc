package org.steklov.solver.forcing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.steklov.Cancellation;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Supports;
import org.steklov.solver.model.TermShapes;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.vector.Vector;

/**
 * All that changes with time in a model's expressions. A scheme sees it only at its stages, so what lies between them is
 * bounded here, by interval arithmetic, before a step is tried. After the end, it stays as it is then.
 */
public final class Forcing {
    /** The stages' polynomial is exact up to this degree. */
    private static final int EXACT_DEGREE = 4;

    /** The forcing is followed at least this closely, whatever the tolerance, since nothing else checks it. */
    private static final double LOOSEST = 1e-3;

    /** A signal's tails are followed down to this share of its strongest value. */
    private static final double TAIL = 1e-14;

    /** Errors count beside this share of the largest dose that a signal has given in one step. */
    private static final double OF_DOSE = 1e-3;

    /** A corner at the start, as of {@code sqrt(t)}, is followed down to this share of the strongest dose possible. */
    private static final double CORNER = 1e-16;

    /** A pulse that cannot be followed closely matters from this share of the strongest value on. */
    private static final double FAINT = 1e-6;

    /** Likewise for the warning of a fixed step. */
    private static final double NOTICEABLE = 0.02;

    /** A signal that falls by this factor in half a step from the start is over before a fixed step sees it. */
    private static final double FLASH = 4;

    /** A pulse stands out from the values at a step's ends by this share of them. */
    private static final double PROMINENT = 0.5;

    /** A signal that grows by more than this factor in a step may be a pulse's leading tail. */
    private static final double RISING = 1.1;

    /** A search keeps this share of half a step from its ends, so that a pulse which just fills it is not found. */
    private static final double EDGE = 1e-9;

    private final Events events;
    private final List<Signal> signals = new ArrayList<>();
    /** For each signal, the species on which it acts, directly or through others. */
    private final List<BitSet> reaches = new ArrayList<>();

    private final List<Dawn> dawns = new ArrayList<>();

    /** The species on which a signal has acted by more than its dawn, and those with the step last asked about. */
    private final BitSet lit = new BitSet();

    private final BitSet litInStep = new BitSet();
    private final double[] largestDoses;
    private final double[] doses;
    private final double end;
    private final double tolerance;
    private final Cancellation cancellation;

    public Forcing(
            Model model,
            Coupling coupling,
            Supports supports,
            TimeSpan span,
            Vector values,
            Cancellation cancellation) {
        this.cancellation = cancellation;
        end = span.end();
        tolerance = Math.min(LOOSEST, span.tolerance());
        events = new Events(model.entries().stream().map(Entry::value).toList());
        Map<String, BitSet> seen = new HashMap<>();
        for (Entry entry : model.entries()) {
            for (Expr shape : TermShapes.in(Variable.Kind.TIME, entry.value())) {
                cancellation.check();
                if (needsWatching(shape) && supports.of(entry).length > 0) {
                    BitSet reach = seen.computeIfAbsent(
                            identity(shape, entry),
                            unused -> watch(new Signal(shape, supports.decomposition(), supports.of(entry)), values));
                    reach.set(entry.species());
                    reach.or(coupling.reachedFrom(entry.species()));
                }
            }
        }
        largestDoses = new double[signals.size()];
        doses = new double[signals.size()];
    }

    /** Takes on a signal, and returns the set in which to note its reach. */
    private BitSet watch(Signal signal, Vector values) {
        signal.survey(new Interval(0, end), values);
        signals.add(signal);
        BitSet reach = new BitSet();
        reaches.add(reach);
        return reach;
    }

    /** Noise in time has no shape to follow. */
    private static boolean needsWatching(Expr shape) {
        return Structure.degree(shape, variable -> variable.equals(Variable.TIME) ? 1 : 0) > EXACT_DEGREE
                && Structure.partsUsing(List.of(shape), Variable.Kind.TIME).stream()
                        .noneMatch(part -> part instanceof Call call && call.op() == Op.HASH);
    }

    private static String identity(Expr shape, Entry entry) {
        Program program = new Program(List.of(shape));
        return program.listing() + (program.variables().size() == 1 ? "" : entry.role() + " " + entry.place());
    }

    public boolean hasMovingJump() {
        return signals.stream().anyMatch(Signal::isMovingJump);
    }

    /** {@link Events#next}. */
    public double nextEvent(double time, double stop) {
        return time < end ? events.next(time, stop) : stop;
    }

    /** Whether stages at these shares of a step see all that happens in it. No event may lie within it. */
    public boolean isSeenBy(double[] stages, double from, double to, Vector values) {
        dawns.clear();
        litInStep.clear();
        litInStep.or(lit);
        if (from >= end || Events.justAfter(Events.justAfter(from)) >= to) {
            return true;
        }
        Interval step = new Interval(Events.justAfter(from), to);
        Arrays.fill(doses, 0);
        for (int i = 0; i < doses.length; i++) {
            Signal signal = signals.get(i);
            for (Trace trace : signal.traces(step, values)) {
                cancellation.check();
                if (signal.isSmooth()
                        ? !fitsStages(i, trace, stages, step)
                        : trace.excursion(step, PROMINENT, FAINT * signal.strongest())
                                .isPresent()) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean fitsStages(int signal, Trace trace, double[] stages, Interval step) {
        double[] seen = Arrays.stream(stages)
                .map(share -> trace.at(Math.min(step.high(), step.low() + share * step.width())))
                .toArray();
        double size = Arrays.stream(seen).map(Math::abs).max().orElseThrow();
        double strongest = signals.get(signal).strongest();
        double before = Math.abs(trace.at(step.low()));
        if (size > RISING * before
                && size < Dawn.DAYLIGHT * strongest
                && signals.get(signal).isUniform()) {
            dawns.add(new Dawn(size / before, size / strongest, reaches.get(signal)));
        }
        // A level that stands still may be one of two that cancel.
        if (Arrays.stream(seen).anyMatch(value -> Math.abs(value - seen[0]) > Dawn.DAYLIGHT * strongest)) {
            litInStep.or(reaches.get(signal));
        }
        doses[signal] = Math.max(doses[signal], size * step.width());
        double allowed = tolerance * (size * step.width() + OF_DOSE * largestDoses[signal])
                + strongest * (TAIL * step.width() + CORNER * end);
        return trace.staysNear(
                time -> interpolate(stages, seen, (time - step.low()) / step.width()), step, size, allowed);
    }

    private static double interpolate(double[] points, double[] values, double at) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            double term = values[i];
            for (int j = 0; j < points.length; j++) {
                term *= j == i ? 1 : (at - points[j]) / (points[i] - points[j]);
            }
            sum += term;
        }
        return sum;
    }

    /** The pulses that are only dawning in the step last asked about. A species that another has fed is more than their tails. */
    public List<Dawn> dawns() {
        return dawns.stream().map(dawn -> dawn.without(litInStep)).toList();
    }

    /** Tells that the step last asked about has been taken. */
    public void accept() {
        lit.or(litInStep);
        Arrays.setAll(largestDoses, i -> Math.max(largestDoses[i], doses[i]));
    }

    /** The time of a pulse that is too short for a fixed step: within it, or across its start. */
    public OptionalDouble pulseMissedBy(double from, double to, Vector values) {
        double half = (to - from) / 2;
        // A pulse of exactly one step is not too short.
        Interval inside = new Interval(from + EDGE * half, to - EDGE * half);
        Interval around = new Interval(Math.max(Events.justAfter(0), from - half), from + half);
        for (Signal signal : signals) {
            for (Trace trace : signal.traces(new Interval(around.low(), to), values)) {
                double floor = NOTICEABLE * signal.strongest();
                if (from == 0
                        && Math.abs(trace.at(around.low()))
                                > floor + FLASH * Math.max(Math.abs(trace.at(half)), Math.abs(trace.at(to)))) {
                    return OptionalDouble.of(0);
                }
                OptionalDouble within = trace.excursion(inside, PROMINENT, floor);
                within = within.isPresent() ? within : trace.excursion(around, PROMINENT, floor);
                if (within.isPresent()) {
                    return within;
                }
            }
        }
        return OptionalDouble.empty();
    }
}
