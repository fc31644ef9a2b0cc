package org.steklov.solver.system;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.assembly.Watch;

/** A form's totals and watches, over all subdomains. */
public record Tally(List<Readings> byProvince) {
    public double total(int index) {
        double sum = 0;
        for (Readings readings : byProvince) {
            sum += readings.totals()[index];
        }
        return sum;
    }

    /** The place at which a watched value is most negative, if it is negative anywhere. */
    public Optional<String> negative(int index) {
        return watches(index)
                .filter(watch -> watch.least() < 0)
                .min(Comparator.comparingDouble(Watch::least))
                .map(watch -> Text.point(watch.place()));
    }

    /** How far below 0 a watched value goes; 0 if it does not. */
    public double depth(int index) {
        return watches(index)
                .filter(watch -> watch.least() < 0)
                .mapToDouble(watch -> -watch.least())
                .reduce(0, Math::max);
    }

    /** A place at which a watched value is NaN. */
    public Optional<String> undefined(int index) {
        return watches(index)
                .filter(watch -> Double.isNaN(watch.least()))
                .reduce((earlier, later) -> later)
                .map(watch -> Text.point(watch.place()));
    }

    private Stream<Watch> watches(int index) {
        return byProvince.stream().map(readings -> readings.watches()[index]);
    }
}
