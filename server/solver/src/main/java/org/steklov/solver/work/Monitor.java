package org.steklov.solver.work;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.steklov.problem.SolverOptions;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;

/** One solve's counts, clocks and warnings, and its reports of progress. For the solve's own thread. */
public final class Monitor {

    /** Progress is reported at most ten times a second, which is as fast as anyone reads. */
    private static final long REPORT_NANOS = 100_000_000;

    /** Where time is spent. */
    public enum Phase {
        QUEUED,
        MESH,
        PARTITION,
        ASSEMBLE,
        FACTOR,
        ITERATE,
        OUTPUT
    }

    private final Observer observer;
    private final long started = System.nanoTime();
    private final Map<Phase, Long> nanos = new EnumMap<>(Phase.class);
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> topics = new HashSet<>();
    private Phase phase = Phase.MESH;
    private long entered = started;
    private long reported = started - REPORT_NANOS;
    private long linearIterations;
    private long nonlinearIterations;
    private long evaluations;
    private double residual;
    private double time;
    private double end;
    private double step;
    private double secondsLeft;
    private String waitingFor = "";

    public Monitor(Observer observer) {
        this.observer = observer;
    }

    /** Charges the time from now on to a phase. */
    public void enter(Phase next) {
        long now = System.nanoTime();
        nanos.merge(phase, now - entered, Long::sum);
        phase = next;
        entered = now;
        if (now - reported >= REPORT_NANOS) {
            reported = now;
            observer.progress(progress());
        }
    }

    public Progress progress() {
        return new Progress(
                SolverOptions.spelling(phase),
                linearIterations,
                nonlinearIterations,
                residual,
                time,
                end,
                step,
                secondsLeft,
                waitingFor);
    }

    /** Runs an action that may have to wait. What it says it waits for is reported at once, and so is its going on. */
    public void waitIn(Consumer<Consumer<String>> action) {
        Phase present = phase;
        action.accept(what -> announce(Phase.QUEUED, what));
        if (waitingFor.isEmpty()) {
            enter(present);
        } else {
            announce(present, "");
        }
    }

    private void announce(Phase next, String what) {
        waitingFor = what;
        reported = System.nanoTime() - REPORT_NANOS;
        enter(next);
    }

    public void linearIteration(double relativeResidual) {
        linearIterations++;
        if (nonlinearIterations == 0) {
            residual = relativeResidual;
        }
        enter(Phase.ITERATE);
    }

    public void nonlinearIteration(double relativeResidual) {
        nonlinearIterations++;
        residual = relativeResidual;
        enter(Phase.ITERATE);
    }

    /** Counts an evaluation of the right-hand side by an explicit step. */
    public void evaluation() {
        evaluations++;
        enter(Phase.ITERATE);
    }

    /** Notes how far the simulated time has come since {@code from}, where this run began. */
    public void timeStep(double from, double reached, double until, double size) {
        time = reached;
        end = until;
        step = size;
        secondsLeft = (double) (System.nanoTime() - started) * 1e-9 * (until - reached) / (reached - from);
        enter(Phase.ITERATE);
    }

    /** Forgets the counts, and goes back to these warnings. The clocks run on. */
    public void startAgain(List<String> kept) {
        resume(0, 0, 0);
        topics.clear();
        warnings.clear();
        warnings.addAll(kept);
    }

    /** Takes over the counts of an earlier run. */
    public void resume(long linear, long nonlinear, long evaluated) {
        linearIterations = linear;
        nonlinearIterations = nonlinear;
        evaluations = evaluated;
    }

    /** Takes over the progress of a solve that runs elsewhere. */
    public void follow(Progress progress) {
        resume(progress.linearIterations(), progress.nonlinearIterations(), evaluations);
        residual = progress.residual();
        time = progress.time();
        end = progress.end();
        step = progress.step();
        secondsLeft = progress.secondsLeft();
        enter(Phase.valueOf(progress.phase().toUpperCase(Locale.ROOT)));
    }

    /** Adds a warning, unless it has been given. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Adds a warning, unless one has been given on this topic. */
    public void warnOnce(String topic, Supplier<String> warning) {
        if (topics.add(topic)) {
            warn(warning.get());
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Those that have been warned of once. */
    public List<String> topics() {
        return List.copyOf(topics);
    }

    /** Gives no more warnings on these. */
    public void passOver(List<String> warnedOf) {
        topics.addAll(warnedOf);
    }

    public long linearIterations() {
        return linearIterations;
    }

    public long nonlinearIterations() {
        return nonlinearIterations;
    }

    public long evaluations() {
        return evaluations;
    }

    public Summary.Seconds seconds() {
        enter(phase);
        return new Summary.Seconds(
                (double) (entered - started) * 1e-9,
                seconds(Phase.MESH),
                seconds(Phase.PARTITION),
                seconds(Phase.ASSEMBLE),
                seconds(Phase.FACTOR),
                seconds(Phase.ITERATE));
    }

    private double seconds(Phase spent) {
        return nanos.getOrDefault(spent, 0L).doubleValue() * 1e-9;
    }
}
