package org.steklov.solver.growth;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.Text;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Vector;

/**
 * Warns when a species grows back from values that were too small for the steps to resolve. Their relative error, which
 * did not matter then, grows back with them.
 */
public final class Regrowth implements Witness {
    /** With a species' number. */
    private static final String NOTE = "doubts.";

    /** A value whose error in one step is over this share of it is not resolved. */
    private static final double UNRESOLVED = 0.01;

    /** The scheme's relative error in a step that decays by a factor of e. It grows with the fifth power. */
    private static final double ERROR_OF_ONE_FOLD = 1e-3;

    /** A relative error beyond this would show in the answer once the value has grown back. */
    private static final double DOUBTFUL = 0.05;

    /** A value shows from this share of its species' largest on. */
    private static final double VISIBLE = 0.05;

    /** A value of this many times the tolerance, beside its species' peak, is more than a step's error. */
    private static final double CLEARLY = 10;

    private final DiscreteSystem system;
    private final double tolerance;
    private final BitSet multiplying;

    /** The relative error that each unknown may have kept from its lowest values. */
    private @Nullable Vector doubts;

    public Regrowth(DiscreteSystem system, BitSet multiplying, double tolerance) {
        this.system = system;
        this.tolerance = tolerance;
        this.multiplying = multiplying;
    }

    /** {@code sizes} are the species' largest magnitudes after the step, and {@code peaks} the largest that they have had. */
    public void accept(
            Vector before,
            Vector after,
            double[] sizes,
            double[] peaks,
            Vector error,
            Each<Rates> rates,
            Stride stride) {
        if (multiplying.isEmpty()) {
            return;
        }
        if (doubts == null) {
            doubts = system.newVector();
        }
        Formula growth = row -> {
            Rates own = rates.here();
            return Math.max(own.real()[own.ofLoops()], own.real()[row.nodeHere()]);
        };
        double length = stride.length();
        double elapsed = stride.to();
        updateDoubts(doubts, before, after, peaks, error, row -> growth.at(row) * length);
        findRegrown(doubts, before, after, sizes, row -> growth.at(row) * elapsed)
                .forEach(unknown -> warn(unknown, stride.to()));
    }

    private void updateDoubts(Vector doubt, Vector before, Vector after, double[] peaks, Vector error, Formula folds) {
        double clear = CLEARLY * tolerance;
        BitSet mayRegrow = multiplying;
        doubt.setEach(row -> {
            double was = Math.abs(before.at(row));
            double now = Math.abs(after.at(row));
            if (before.at(row) * after.at(row) < 0 && now > clear * peaks[row.species()]) {
                // It has been driven through 0, as by a passing front, and has not decayed to it.
                return 0;
            }
            if (now < was && mayRegrow.get(row.species())) {
                return Math.min(1, doubt.at(row) + unresolved(was, now, error.at(row)));
            }
            // What has come in from elsewhere dilutes the doubt. A rise that may be the step's error does not.
            double surely = now - Math.abs(error.at(row));
            boolean diluted = doubt.at(row) > 0 && surely > was && was > 0;
            return diluted ? doubt.at(row) * Math.min(1, Math.exp(folds.at(row)) * was / surely) : doubt.at(row);
        });
    }

    /** Each species' first unknown that is doubtful, is growing by more than noise, and has come to show. */
    private static IntStream findRegrown(
            Vector doubt, Vector before, Vector after, double[] sizes, Formula foldsInRun) {
        if (doubt.maxNorm() <= DOUBTFUL) {
            return IntStream.empty();
        }
        Formula.Test regrown = row -> {
            double now = Math.abs(after.at(row));
            boolean growing = foldsInRun.at(row) > DOUBTFUL && now > Math.abs(before.at(row));
            return doubt.at(row) > DOUBTFUL && growing && now > VISIBLE * sizes[row.species()];
        };
        return after.rows().firsts(regrown).stream().flatMapToInt(OptionalInt::stream);
    }

    /** The relative error of a falling value. The estimate has a blind spot at steep falls, whose error is known without it. */
    private static double unresolved(double was, double now, double error) {
        double estimated = Math.abs(error) > UNRESOLVED * now ? Math.abs(error) / now : 0;
        return was > Math.E * now
                ? Math.max(estimated, ERROR_OF_ONE_FOLD * Math.pow(Math.log(was / now), 5))
                : estimated;
    }

    private void warn(int unknown, double time) {
        int s = system.domain().unknowns().layout().speciesOf(unknown);
        system.monitor()
                .warnOnce(
                        "regrowth of " + s,
                        () -> system.nameOf(s) + " grows back near " + system.placeOf(unknown) + ", by t = "
                                + Text.number(time, 3)
                                + ", from values too small for time.tolerance to resolve, so it may do so far too early; a smaller tolerance shows whether it does");
    }

    @Override
    public void note(Notes notes) {
        if (doubts != null && doubts.maxNorm() > 0) {
            List<double[]> fields = system.domain().onMesh(doubts);
            multiplying.stream().forEach(s -> notes.put(NOTE + s, fields.get(s)));
        }
    }

    @Override
    public void recall(Notes notes) {
        if (multiplying.stream().anyMatch(s -> notes.find(NOTE + s).isPresent())) {
            double[] none = new double[system.domain().decomposition().space().nodeCount()];
            doubts = system.domain()
                    .fromMesh(IntStream.range(0, system.domain().species())
                            .mapToObj(s -> notes.find(NOTE + s).orElse(none))
                            .toList());
        }
    }
}
