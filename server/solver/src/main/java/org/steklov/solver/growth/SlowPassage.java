package org.steklov.solver.growth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.steklov.Text;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.partition.Spread;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;

/**
 * Warns when an oscillation grows out of a rest that has slowly lost its stability. It grows from whatever is left of the
 * last disturbance, and below the tolerance that is the steps' own error, so its onset and phase cannot be trusted.
 */
public final class SlowPassage implements Witness {
    /** After so many e-folds of decay, the steps' error is a good part of what is left of a disturbance. */
    private static final double FORGOTTEN = 1;

    /** A solution that stays so many radians where oscillations grow is spiralling out, and not passing by. */
    private static final double SPIRALLING = 2 * Math.PI;

    /** And its errors matter once they have grown from the tolerance to this. */
    private static final double VISIBLE = 3e-3;

    /** What is noted of a {@link Past}. */
    private record Column(String name, Each.Question<Past, double[]> part) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("passage.decays", Past::decays),
            new Column("passage.angles", Past::angles),
            new Column("passage.growths", Past::growths));

    /** Ends the name of the note on the last place, which is no node. */
    private static final String OF_LOOPS = ".loops";

    private final DiscreteSystem system;
    /** None for one species, which cannot oscillate. */
    private final Optional<Each<Past>> pasts;

    public SlowPassage(DiscreteSystem system, double tolerance) {
        this.system = system;
        double harmlessFolds = Math.log(VISIBLE / tolerance);
        pasts = system.domain().species() == 1
                ? Optional.empty()
                : Optional.of(system.domain()
                        .unknowns()
                        .shards()
                        .map(own -> new Past(own.layout().nodes() + 1, harmlessFolds)));
    }

    public void accept(Each<Rates> rates, Stride stride) {
        double length = stride.length();
        if (pasts.isPresent() && pasts.get().any(past -> past.follow(rates.here(), length))) {
            warn(stride.to());
        }
    }

    /** For each of one member's places: the e-folds of decay in all, and the angle and e-folds of the present oscillation's growth. */
    private record Past(double[] decays, double[] angles, double[] growths, double harmlessFolds) {
        Past(int places, double harmlessFolds) {
            this(new double[places], new double[places], new double[places], harmlessFolds);
        }

        /** Returns whether an oscillation has grown from too little anywhere. */
        boolean follow(Rates rates, double length) {
            return rates.work()
                    .mapRanges(decays.length, (from, to) -> follow(rates, length, from, to))
                    .contains(true);
        }

        private boolean follow(Rates rates, double length, int from, int to) {
            boolean found = false;
            for (int i = from; i < to; i++) {
                double real = rates.real()[i];
                boolean spiralling = real > 0 && rates.pace()[i] > real;
                angles[i] = spiralling ? angles[i] + rates.pace()[i] * length : 0;
                growths[i] = spiralling ? growths[i] + real * length : 0;
                decays[i] += real < 0 ? -real * length : 0;
                found |= spiralling && decays[i] > FORGOTTEN && angles[i] > SPIRALLING && growths[i] > harmlessFolds;
            }
            return found;
        }
    }

    private void warn(double time) {
        system.monitor()
                .warnOnce(
                        "slow passage",
                        () -> "an oscillation grows out of a state of rest by t = " + Text.number(time, 3)
                                + ", perhaps from less than time.tolerance resolves, so its onset and phase may be wrong; a smaller tolerance shows whether they are");
    }

    @Override
    public void note(Notes notes) {
        pasts.ifPresent(all -> COLUMNS.forEach(column -> note(column.name(), all.map(column.part()), notes)));
    }

    private void note(String name, Each<double[]> places, Notes notes) {
        if (places.any(own -> Arrays.stream(own).anyMatch(value -> value != 0))) {
            notes.put(name, spread().onMesh(places));
            double ofLoops = places.askAgreed(own -> own[own.length - 1]);
            notes.put(name + OF_LOOPS, ofLoops);
        }
    }

    @Override
    public void recall(Notes notes) {
        pasts.ifPresent(all -> COLUMNS.forEach(column -> recall(column.name(), all.map(column.part()), notes)));
    }

    private void recall(String name, Each<double[]> places, Notes notes) {
        notes.find(name).ifPresent(atNodes -> spread().fromMesh(atNodes, places));
        double ofLoops = notes.numberOr(name + OF_LOOPS, 0);
        places.run(own -> own[own.length - 1] = ofLoops);
    }

    private Spread spread() {
        return system.domain().decomposition().spread();
    }
}
