package org.steklov.solver.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/**
 * The weighted sums of species that no reaction or flux changes: the left null space of their rates, found from the
 * residuals of states that are uniform where they can be, so that diffusion plays no part.
 *
 * @param ofPieces for each piece of the mesh, the sums whose integrals over it are conserved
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

    /** Rates at one state: for each species, summed with their signs and without. */
    private record Sample(double[] net, double[] gross) {
        Sample(int species) {
            this(new double[species], new double[species]);
        }

        void add(int species, double rate) {
            net[species] += rate;
            gross[species] += Math.abs(rate);
        }

        boolean isFinite() {
            return Arrays.stream(gross).allMatch(Double::isFinite);
        }
    }

    /** The sums are orthonormal once each weight is multiplied by its species' scale. That is 0 for one that is absent. */
    public static Invariants find(DiscreteSystem system, Pieces pieces, double time, double[] scales) {
        int species = scales.length;
        List<List<Sample>> ofPieces = Stream.<List<Sample>>generate(ArrayList::new)
                .limit(pieces.count())
                .toList();
        List<Sample> ofNodes = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(0);
        Vector state = system.newVector();
        Vector rates = system.newVector();
        Vector earlier = system.newVector();
        BitSet carried = carried(system.model());
        for (int trial = 0; trial < SAMPLES_A_SPECIES * species + FURTHER_SAMPLES; trial++) {
            double absent = trial % 2 * SHARE_ABSENT;
            double[] uniform = Arrays.stream(scales)
                    .map(scale ->
                            random.nextDouble() < absent ? 0 : scale * Math.pow(10, DECADES * random.nextDouble(-1, 1)))
                    .toArray();
            draw(state, s -> uniform[s] * (carried.get(s) ? random.nextDouble(LEAST_IF_CARRIED, 1) : 1));
            system.residual(system.atRest(time, state), rates);
            ofPieces.forEach(samples -> samples.add(new Sample(species)));
            addToLast(ofPieces, pieces, node -> 1, rates);
            // Only what cancels at every node cancels under random weights.
            double[] weights = random.doubles(pieces.pieceOf().length).toArray();
            ofNodes.add(new Sample(species));
            Sample ofTrial = ofNodes.get(trial);
            add(rates.fetch(), node -> weights[node], node -> ofTrial);
            // What depends on the state must cancel at every node, or it would do so at uniform states alone.
            if (trial > 0 && carried.isEmpty()) {
                ofPieces.forEach(samples -> samples.add(new Sample(species)));
                addToLast(ofPieces, pieces, node -> weights[node], rates);
                addToLast(ofPieces, pieces, node -> -weights[node], earlier);
            }
            earlier.set(rates);
        }
        Model model = system.model();
        boolean readsRates = model.readsRates();
        int[] eligible = IntStream.range(0, species).filter(s -> scales[s] > 0).toArray();
        IntPredicate immobile = s -> !carried.get(s)
                && model.equations(s).allMatch(Equation::isImmobile)
                && model.hasUnitStorage(s)
                && !readsRates
                && model.dirichlet().stream().noneMatch(condition -> condition.species() == s);
        List<double[]> local = extend(
                List.of(),
                nullSpace(ofNodes, Arrays.stream(eligible).filter(immobile).toArray(), species),
                scales);
        List<List<double[]>> global = IntStream.range(0, pieces.count())
                .mapToObj(piece -> extend(
                        local,
                        nullSpace(
                                ofPieces.get(piece),
                                Arrays.stream(eligible)
                                        .filter(s -> !pieces.anchored().get(pieces.group(piece, s)))
                                        .toArray(),
                                species),
                        scales))
                .toList();
        return new Invariants(global, local);
    }

    private static void addToLast(
            List<List<Sample>> ofPieces, Pieces pieces, IntToDoubleFunction weight, Vector rates) {
        add(rates.fetch(), weight, node -> {
            List<Sample> samples = ofPieces.get(pieces.pieceOf()[node]);
            return samples.get(samples.size() - 1);
        });
    }

    private static void add(Fields rates, IntToDoubleFunction weight, IntFunction<Sample> sampleOf) {
        for (int node = 0; node < rates.layout().nodes(); node++) {
            for (int s = 0; s < rates.layout().species(); s++) {
                sampleOf.apply(node).add(s, weight.applyAsDouble(node) * rates.at(node, s));
            }
        }
    }

    /** Sets each unknown from its species, one after another, so that random values are the same in every run. */
    private static void draw(Vector state, IntToDoubleFunction ofSpecies) {
        state.edit(fields -> Arrays.setAll(
                fields.values(), i -> ofSpecies.applyAsDouble(fields.layout().speciesOf(i))));
    }

    /** Those of the {@code empty} species that stay so, however much there is of the others. */
    public static BitSet neverMade(DiscreteSystem system, double time, double[] scales, BitSet empty) {
        BitSet absent = (BitSet) empty.clone();
        Vector state = system.newVector();
        Vector rates = system.newVector();
        SplittableRandom random = new SplittableRandom(0);
        for (int quiet = 0; quiet < FURTHER_SAMPLES && !absent.isEmpty(); ) {
            double level = Math.pow(10, 2 * DECADES * (2.0 * quiet / (FURTHER_SAMPLES - 1) - 1));
            draw(state, s -> absent.get(s) ? 0 : level * scales[s] * random.nextDouble(LEAST_IF_PRESENT, 1));
            system.residual(system.atRest(time, state), rates);
            int before = absent.cardinality();
            double[] changed = rates.rows().max(row -> rates.at(row) != 0 ? 1 : 0);
            IntStream.range(0, changed.length).filter(s -> changed[s] > 0).forEach(absent::clear);
            quiet = absent.cardinality() < before ? 0 : quiet + 1;
        }
        return absent;
    }

    /** The species with a velocity or a drift, or a gradient in a source or flux. A uniform state would not show what that takes away. */
    private static BitSet carried(Model model) {
        BitSet carried = new BitSet();
        IntStream.range(0, model.speciesCount())
                .filter(s -> model.has(s, Entry.Role.VELOCITY) || model.has(s, Entry.Role.DRIFT))
                .forEach(carried::set);
        model.entries().stream()
                .filter(entry -> entry.isSupply() && readsGradient(entry))
                .forEach(entry -> {
                    carried.set(entry.species());
                    Structure.variables(List.of(entry.value())).stream()
                            .filter(variable -> variable.part() > 0)
                            .forEach(variable -> carried.set(variable.index()));
                });
        return carried;
    }

    private static boolean readsGradient(Entry entry) {
        return Structure.variables(List.of(entry.value())).stream().anyMatch(variable -> variable.part() > 0);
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
