package org.steklov.solver.multigrid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.steklov.solver.team.Member;

/**
 * How a residual in one species shows in another's rows, once it has been solved for roughly. In unlike units that can be a
 * billionfold, and a method that makes the plain residual least would then dare no step at all.
 */
final class Gains implements Source.Sink {
    /** A gain up to this costs GMRES a step or two. */
    private static final double HARMLESS = 10;

    /** By the row's species and then the column's: the entries' sum, which is what a level does, and their magnitudes'. */
    private record Sums(double[] plain, double[] magnitudes) implements Serializable {}

    private final Nodes nodes;
    private final int species;

    private final double[] sums;

    private final double[] magnitudes;

    private Gains(Nodes nodes) {
        this.nodes = nodes;
        species = nodes.layout().species();
        sums = new double[species * species];
        magnitudes = new double[sums.length];
    }

    /** By species, what to divide its rows by so that all gains are harmless. The largest is 1. All members must call it. */
    static double[] rowScales(Level level) {
        Gains all = new Gains(level.nodes());
        if (all.species > 1 && !level.isSymmetric()) {
            Member member = level.nodes().member();
            List<Sums> bySlab = member.work().map(level.slabs().size(), slab -> {
                Gains own = new Gains(level.nodes());
                level.slabs().get(slab).emit(own);
                return new Sums(own.sums, own.magnitudes);
            });
            member.gather(bySlab).stream().flatMap(List::stream).forEach(all::include);
        }
        return all.rowScales();
    }

    @Override
    public void add(int row, int column, double value) {
        int pair = nodes.rows().speciesOf(row) * species + nodes.rows().speciesOf(column);
        sums[pair] += value;
        magnitudes[pair] += Math.abs(value);
    }

    private void include(Sums part) {
        Arrays.setAll(sums, pair -> sums[pair] + part.plain()[pair]);
        Arrays.setAll(magnitudes, pair -> magnitudes[pair] + part.magnitudes()[pair]);
    }

    /** A chain of species may be as long as there are species. */
    private double[] rowScales() {
        double[] scales = new double[species];
        Arrays.fill(scales, 1);
        for (int round = 1; round < species; round++) {
            for (int pair = 0; pair < sums.length; pair++) {
                int fed = pair / species;
                int feeder = pair % species;
                scales[fed] = Math.max(scales[fed], scales[feeder] * gain(fed, feeder) / HARMLESS);
            }
        }
        double largest = Arrays.stream(scales).max().orElseThrow();
        Arrays.setAll(scales, s -> Double.isFinite(largest) ? scales[s] / largest : 1);
        return scales;
    }

    /** The rate of an equilibrium has no entries of its own, and each sweep solves its rows exactly. */
    private double gain(int fed, int feeder) {
        int pair = fed * species + feeder;
        int own = feeder * species + feeder;
        if (magnitudes[own] == 0 || magnitudes[fed * species + fed] == 0) {
            return 0;
        }
        // Where its own entries add up to nothing, something else holds the species, or its slowest wave counts.
        double hold =
                Math.max(Math.abs(sums[own]), magnitudes[own] / nodes.all().nodes());
        return Math.max(Math.abs(sums[pair]) / hold, magnitudes[pair] / magnitudes[own]);
    }
}
