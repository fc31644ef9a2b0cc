package org.steklov.solver.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Vector;

/**
 * The weighted sums of species that no reaction or flux changes: the left null space of their rates, found from the
 * residuals of states that are uniform where they can be, so that diffusion plays no part.
 *
 * @param ofPieces for each of the {@link Pieces}, the sums whose integrals over it are conserved, with a weight for each of its groups
 * @param ofNodes the sums of immobile species that are conserved at every node
 */
public record Invariants(List<List<double[]>> ofPieces, List<double[]> ofNodes) {
    /** A singular value this small, beside rows and columns of unit size, is rounding. */
    private static final double NULL = 1e-13;

    /** States range over so many powers of ten either side of the scales, so that no reaction hides behind another. */
    private static final double DECADES = 2;

    /** A sum of which no more than this is left, beside the others, is one of theirs. */
    private static final double DEPENDENT = 1e-10;

    /** Every other sample lacks this share of the species, so that weak reactions show without the strong. */
    private static final double SHARE_ABSENT = 0.4;

    /** There are several times as many samples as species, so that no sum fits them by chance. */
    private static final int SAMPLES_A_SPECIES = 3;

    private static final int FURTHER_SAMPLES = 8;

    /** A state that has to vary from node to node does so down to these shares: enough to show, and with no sign lost. */
    private static final double LEAST_IF_CARRIED = 0.5;

    private static final double LEAST_IF_PRESENT = 0.1;

    /** Every further group of a piece takes more samples of the whole mesh, and a larger decomposition. */
    private static final int MOST_GROUPS = 600;

    /** Rates at one state: for each species or group, summed with their signs and without. */
    private record Sample(double[] net, double[] gross) {

        boolean isFinite() {
            return Arrays.stream(gross).allMatch(Double::isFinite);
        }
    }

    /**
     * The sums are orthonormal once each weight is multiplied by its species' scale, which is 0 for one that is absent, and by the root of the
     * share of its piece that its group {@code fills}.
     */
    public static Invariants find(DiscreteSystem system, Pieces pieces, double time, double[] scales, double[] fills) {
        Samples samples = new Samples(system, pieces, time, scales);
        List<double[]> local = atNodes(system.model(), samples.ofNodes, scales);
        return new Invariants(
                IntStream.range(0, pieces.count())
                        .mapToObj(piece -> {
                            int[] groups = pieces.groupsOf(piece).toArray();
                            double[] metric = Arrays.stream(groups)
                                    .mapToDouble(group -> scales[pieces.speciesOf(group)] * Math.sqrt(fills[group]))
                                    .toArray();
                            int[] columns = IntStream.range(0, groups.length)
                                    .filter(j -> metric[j] > 0 && !pieces.isAnchored(groups[j]))
                                    .toArray();
                            return extend(
                                    extend(List.of(), onIslands(local, pieces, groups), metric),
                                    nullSpace(samples.ofPieces.get(piece), columns, groups.length),
                                    metric);
                        })
                        .toList(),
                local);
    }

    /** Only species that live alike have the same volume at each node. */
    private static List<double[]> atNodes(Model model, List<Sample> samples, double[] scales) {
        BitSet carried = model.carried();
        boolean readsRates = model.readsRates();
        IntPredicate immobile = s -> !carried.get(s)
                && model.equations(s).allMatch(Equation::isImmobile)
                && model.hasUnitStorage(s)
                && !readsRates
                && model.dirichlet().stream().noneMatch(condition -> condition.species() == s);
        return IntStream.range(0, scales.length)
                .filter(s -> scales[s] > 0)
                .filter(immobile)
                .boxed()
                .collect(Collectors.groupingBy(model.geography()::firstAlike, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike -> extend(
                        List.of(),
                        nullSpace(samples, alike.stream().mapToInt(s -> s).toArray(), scales.length),
                        scales)
                        .stream())
                .toList();
    }

    /** Sums of species, as sums of some groups: one for each island. */
    private static List<double[]> onIslands(List<double[]> sums, Pieces pieces, int[] groups) {
        return sums.stream()
                .flatMap(sum -> Arrays.stream(groups)
                        .filter(group -> sum[pieces.speciesOf(group)] != 0)
                        .map(pieces::islandOf)
                        .distinct()
                        .mapToObj(island -> Arrays.stream(groups)
                                .mapToDouble(
                                        group -> pieces.islandOf(group) == island ? sum[pieces.speciesOf(group)] : 0)
                                .toArray()))
                .toList();
    }

    /** The rates at random states. */
    private static final class Samples {
        final List<List<Sample>> ofPieces;
        final List<Sample> ofNodes = new ArrayList<>();
        private final Pieces pieces;
        private final SplittableRandom random = new SplittableRandom(0);

        Samples(DiscreteSystem system, Pieces pieces, double time, double[] scales) {
            this.pieces = pieces;
            ofPieces = Stream.<List<Sample>>generate(ArrayList::new)
                    .limit(pieces.count())
                    .toList();
            Vector state = system.newVector();
            Vector rates = system.newVector();
            Vector earlier = system.newVector();
            // A uniform state would not show what is carried away.
            BitSet carried = system.model().carried();
            boolean byIsland = system.model().geography().hasCompartments();
            for (int trial = 0, trials = SAMPLES_A_SPECIES * Math.max(scales.length, widest()) + FURTHER_SAMPLES;
                    trial < trials;
                    trial++) {
                double absent = trial % 2 * SHARE_ABSENT;
                double[] levels = new double[byIsland ? pieces.groups() : scales.length];
                Arrays.setAll(
                        levels,
                        k -> random.nextDouble() < absent ? 0 : Math.pow(10, DECADES * random.nextDouble(-1, 1)));
                Formula level = byIsland ? pieces.spread(levels) : row -> levels[row.species()];
                long ofState = random.nextLong();
                state.setEach(row -> scales[row.species()]
                        * level.at(row)
                        * (carried.get(row.species()) ? noise(ofState + row.unknown(), LEAST_IF_CARRIED) : 1));

                system.residual(system.atRest(time, state), rates);

                add(rates, row -> 1, true);
                // Only what cancels at every node cancels under random weights.
                long ofWeights = random.nextLong();
                Formula weight = row -> noise(ofWeights + row.node(), 0);
                ofNodes.add(new Sample(
                        rates.rows().sums(row -> weight.at(row) * rates.at(row)),
                        rates.rows().sums(row -> Math.abs(weight.at(row) * rates.at(row)))));

                // What depends on the state must cancel at every node, or it would do so at uniform states alone.
                if (trial > 0 && carried.isEmpty()) {
                    add(rates, weight, true);
                    add(earlier, row -> -weight.at(row), false);
                }
                earlier.set(rates);
            }
        }

        private int widest() {
            int widest = IntStream.range(0, pieces.count())
                    .map(piece -> (int) pieces.groupsOf(piece).count())
                    .max()
                    .orElse(0);
            if (widest > MOST_GROUPS) {
                throw new SteklovException(
                        SteklovException.Kind.OVER_LIMIT,
                        "species",
                        Text.format(
                                "%,d islands of species with no Dirichlet part touch one another, which is over the limit of %,d for finding their conserved totals; follow them in [time], without then",
                                widest, MOST_GROUPS));
            }
            return widest;
        }

        /** Adds weighted rates to each piece's last sample, or to a {@code fresh} one. */
        private void add(Vector rates, Formula weight, boolean fresh) {
            double[] net = pieces.sums(row -> weight.at(row) * rates.at(row));
            double[] gross = pieces.sums(row -> Math.abs(weight.at(row) * rates.at(row)));
            for (int piece = 0; piece < ofPieces.size(); piece++) {
                List<Sample> samples = ofPieces.get(piece);
                int first = pieces.firstGroupOf(piece);
                int width = (int) pieces.groupsOf(piece).count();
                if (fresh) {
                    samples.add(new Sample(new double[width], new double[width]));
                }
                Sample last = samples.get(samples.size() - 1);
                for (int j = 0; j < width; j++) {
                    last.net()[j] += net[first + j];
                    last.gross()[j] += gross[first + j];
                }
            }
        }
    }

    /** A random value from the least to 1, which depends on the seed alone, and so not on the order in which rows are visited. */
    private static double noise(long seed, double least) {
        return new SplittableRandom(seed).nextDouble(least, 1);
    }
    /** Those of the {@code empty} species that stay so, however much there is of the others. */
    public static BitSet neverMade(DiscreteSystem system, double time, double[] scales, BitSet empty) {
        BitSet absent = (BitSet) empty.clone();
        Vector state = system.newVector();
        Vector rates = system.newVector();
        SplittableRandom random = new SplittableRandom(0);
        for (int quiet = 0; quiet < FURTHER_SAMPLES && !absent.isEmpty(); ) {
            double level = Math.pow(10, 2 * DECADES * (2.0 * quiet / (FURTHER_SAMPLES - 1) - 1));
            long seed = random.nextLong();
            state.setEach(row -> absent.get(row.species())
                    ? 0
                    : level * scales[row.species()] * noise(seed + row.unknown(), LEAST_IF_PRESENT));
            system.residual(system.atRest(time, state), rates);
            int before = absent.cardinality();
            double[] changed = rates.rows().max(row -> rates.at(row) != 0 ? 1 : 0);
            IntStream.range(0, changed.length).filter(s -> changed[s] > 0).forEach(absent::clear);
            quiet = absent.cardinality() < before ? 0 : quiet + 1;
        }
        return absent;
    }

    private static List<double[]> nullSpace(List<Sample> all, int[] columns, int species) {
        List<Sample> samples = all.stream().filter(Sample::isFinite).toList();
        if (columns.length == 0 || samples.size() <= columns.length) {
            return List.of();
        }
        double[] sizes =
                Arrays.stream(columns).mapToDouble(s -> typicalRate(samples, s)).toArray();
        SimpleMatrix matrix = new SimpleMatrix(samples.size(), columns.length);
        for (int row = 0; row < samples.size(); row++) {
            Sample sample = samples.get(row);
            double largest = IntStream.range(0, columns.length)
                    .mapToDouble(j -> sample.gross()[columns[j]] / sizes[j])
                    .reduce(Double.MIN_NORMAL, Math::max);
            for (int j = 0; j < columns.length; j++) {
                matrix.set(row, j, sample.net()[columns[j]] / sizes[j] / largest);
            }
        }
        SimpleSVD<SimpleMatrix> svd = matrix.svd(true);
        List<double[]> basis = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            if (svd.getSingleValue(k) < NULL * Math.sqrt(samples.size())) {
                double[] weights = new double[species];
                for (int j = 0; j < columns.length; j++) {
                    double weight = svd.getV().get(j, k);
                    weights[columns[j]] = Math.abs(weight) < NULL ? 0 : weight / sizes[j];
                }
                basis.add(weights);
            }
        }
        return basis;
    }

    /** The geometric mean of a species' rates that are not 0. */
    private static double typicalRate(List<Sample> samples, int species) {
        return Math.exp(samples.stream()
                .mapToDouble(sample -> sample.gross()[species])
                .filter(rate -> rate > 0)
                .map(Math::log)
                .average()
                .orElse(0));
    }

    /** What the candidates add to an orthonormal set, by Gram and Schmidt. */
    private static List<double[]> extend(List<double[]> known, List<double[]> candidates, double[] scales) {
        List<double[]> basis = new ArrayList<>(known);
        for (double[] candidate : candidates) {
            double before = Math.sqrt(dot(candidate, candidate, scales));
            for (int pass = 0; pass < 2; pass++) {
                for (double[] other : basis) {
                    double overlap = dot(candidate, other, scales);
                    Arrays.setAll(candidate, s -> candidate[s] - overlap * other[s]);
                }
            }
            double after = Math.sqrt(dot(candidate, candidate, scales));
            if (after > DEPENDENT * before) {
                basis.add(Arrays.stream(candidate).map(weight -> weight / after).toArray());
            }
        }
        return List.copyOf(basis.subList(known.size(), basis.size()));
    }

    private static double dot(double[] a, double[] b, double[] scales) {
        return IntStream.range(0, a.length)
                .mapToDouble(s -> (a[s] * scales[s]) * (b[s] * scales[s]))
                .sum();
    }
}
