package org.steklov.harness.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.result.Statistics;

/** Random mass-action networks in a stirred vessel. Each species has a mass, and every reaction keeps the total. */
final class Networks {
    private static final double ACCURACY = 5e-3;

    /** A species is judged beside at least this share of the total. */
    private static final double TRACE = 1e-4;

    private static final double TOTAL_ACCURACY = 1e-6;

    /** The reference runs this long to stand for the steady state, which rates near 1 reach far sooner. */
    private static final double FOR_EVER = 3000;

    private record Reaction(int[] from, int[] to, double constant) {
        double rate(double[] amounts) {
            return Arrays.stream(from).mapToDouble(s -> amounts[s]).reduce(constant, (a, b) -> a * b);
        }

        long yields(int species) {
            return Arrays.stream(to).filter(s -> s == species).count()
                    - Arrays.stream(from).filter(s -> s == species).count();
        }

        String text(int species) {
            return yields(species) * constant
                    + Arrays.stream(from).mapToObj(s -> "*s" + s).collect(Collectors.joining());
        }
    }

    private final Draws draws;
    private final int[] masses;
    private final List<Reaction> reactions = new ArrayList<>();

    private Networks(Draws draws) {
        this.draws = draws;
        masses = IntStream.range(0, draws.whole(3, 8))
                .map(s -> s < 2 ? 1 : draws.whole(1, 3))
                .toArray();
    }

    static Trial draw(Draws draws) {
        Networks network = new Networks(draws);
        boolean steady = draws.chance(0.3);
        network.addReactions(steady);
        double[] start = IntStream.range(0, network.masses.length)
                .mapToDouble(s -> s > 0 && draws.chance(0.4) ? 0 : draws.decades(steady ? -0.5 : -3, 0.3))
                .toArray();
        double end = draws.decades(-1, 1.3);
        double[] truth = Reference.integrate(network::rates, start, steady ? FOR_EVER : end);
        String file = "[mesh]\nrectangle = { from = [0, 0], to = [1, 1], cells = [2, 2] }\n[time]\nend = " + end
                + (steady ? "\nthen = 'steady'\n" : "\n")
                + IntStream.range(0, start.length)
                        .mapToObj(s -> network.table(s, start[s]))
                        .collect(Collectors.joining());
        return new Trial(
                file,
                summary -> network.fault(
                        summary.species().stream()
                                .mapToDouble(Statistics::integral)
                                .toArray(),
                        truth));
    }

    /** With {@code balanced}, each reaction has its reverse, in detailed balance, so that there is one steady state. */
    private void addReactions(boolean balanced) {
        double[] equilibrium = Arrays.stream(masses)
                .mapToDouble(mass -> draws.decades(-0.5, 0.5))
                .toArray();
        for (int wanted = draws.whole(2, 9); reactions.size() < wanted; ) {
            Reaction forward = new Reaction(side(), side(), balanced ? draws.decades(0, 1.3) : draws.decades(-2, 3.5));
            if (mass(forward.from()) == mass(forward.to()) && !Arrays.equals(forward.from(), forward.to())) {
                reactions.add(forward);
                if (balanced) {
                    reactions.add(new Reaction(
                            forward.to(),
                            forward.from(),
                            forward.rate(equilibrium)
                                    / new Reaction(forward.to(), forward.from(), 1).rate(equilibrium)));
                }
            }
        }
    }

    private int[] side() {
        return IntStream.range(0, draws.whole(1, 2))
                .map(i -> draws.whole(0, masses.length - 1))
                .sorted()
                .toArray();
    }

    private int mass(int[] side) {
        return Arrays.stream(side).map(s -> masses[s]).sum();
    }

    private double[] rates(double[] amounts) {
        double[] rates = new double[amounts.length];
        for (Reaction reaction : reactions) {
            double rate = reaction.rate(amounts);
            for (int s : reaction.from()) {
                rates[s] -= rate;
            }
            for (int s : reaction.to()) {
                rates[s] += rate;
            }
        }
        return rates;
    }

    private String table(int species, double initial) {
        String source = reactions.stream()
                .filter(reaction -> reaction.yields(species) != 0)
                .map(reaction -> " + " + reaction.text(species))
                .collect(Collectors.joining("", "0", ""));
        return Text.format(
                "[species.s%d]%ndiffusion = %s%ninitial = %s%nsource = '%s'%n",
                species, draws.chance(0.2) ? 0 : draws.decades(-1, 1), initial, source);
    }

    private double total(double[] amounts) {
        return IntStream.range(0, amounts.length)
                .mapToDouble(s -> masses[s] * amounts[s])
                .sum();
    }

    private Optional<String> fault(double[] amounts, double[] truth) {
        double total = total(truth);
        return Trial.unlessNear("the total", total(amounts), total, TOTAL_ACCURACY * total)
                .or(() -> IntStream.range(0, truth.length)
                        .mapToObj(s -> Trial.unlessNear(
                                "s" + s, amounts[s], truth[s], ACCURACY * Math.max(truth[s], TRACE * total)))
                        .flatMap(Optional::stream)
                        .findFirst());
    }
}
