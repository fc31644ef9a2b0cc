package org.steklov.solver.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.steklov.solver.work.Work;

/** The rows of {@link ArrayVector}s. */
record ArrayRows(Layout layout, Work work) implements Rows {
    @Override
    public List<Peak> peaks(Formula formula) {
        Peak[] peaks = new Peak[layout.species()];
        Arrays.fill(peaks, new Peak(Double.NEGATIVE_INFINITY, -1));
        for (Peak[] ofRange : work.mapRanges(layout.nodes(), (from, to) -> peaks(formula, from, to))) {
            Arrays.setAll(peaks, s -> ofRange[s].value() > peaks[s].value() ? ofRange[s] : peaks[s]);
        }
        return List.of(peaks);
    }

    private Peak[] peaks(Formula formula, int from, int to) {
        Cursor row = new Cursor(layout);
        Peak[] peaks = new Peak[layout.species()];
        for (int s = 0; s < peaks.length; s++) {
            double greatest = Double.NEGATIVE_INFINITY;
            int unknown = -1;
            for (int node = from; node < to; node++) {
                double value = row.moveTo(node, s) ? formula.at(row) : Double.NaN;
                if (value > greatest) {
                    greatest = value;
                    unknown = row.unknown();
                }
            }
            peaks[s] = new Peak(greatest, unknown);
        }
        return peaks;
    }

    @Override
    public double[] sums(Formula term) {
        return sums(layout.species(), Row::species, term);
    }

    /** On one thread, since there may be as many groups as nodes. */
    @Override
    public double[] sums(int groups, ToIntFunction<Row> groupOf, Formula term) {
        Cursor row = new Cursor(layout);
        double[] sums = new double[groups];
        for (int node = 0; node < layout.nodes(); node++) {
            for (int s = 0; s < layout.species(); s++) {
                int group = row.moveTo(node, s) ? groupOf.applyAsInt(row) : -1;
                if (group >= 0) {
                    sums[group] += term.at(row);
                }
            }
        }
        return sums;
    }
}
