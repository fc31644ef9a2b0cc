package org.steklov.solver.nonlinear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Invariants;
import org.steklov.solver.system.Pieces;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Vector;

/**
 * Holds a closed system's conserved totals at their values in a given state. They make its Jacobian singular, so a
 * correction is defined only up to the null vectors, and just one choice keeps the totals.
 */
public final class Totals {

    /** A null vector only directs a correction, whose totals are exact all the same. */
    private static final double NULL_VECTOR_TOLERANCE = 1e-6;

    private final DiscreteSystem system;
    private final int species;
    private final Invariants invariants;
    private final Pieces pieces;
    private final double[] scales;

    private final double time;

    /** The state whose totals are held; none if nothing is. */
    private final @Nullable Vector kept;

    private final double[] pieceVolumes;

    /** Species that are not there, and that nothing makes. They stay at 0, free of the others' rounding. */
    private final BitSet absent;

    private Totals(
            DiscreteSystem system,
            Invariants invariants,
            Pieces pieces,
            double[] scales,
            double time,
            @Nullable Vector kept,
            BitSet absent) {
        this.time = time;
        this.absent = absent;
        this.system = system;
        this.invariants = invariants;
        this.pieces = pieces;
        this.scales = scales;
        this.kept = kept;
        species = system.domain().species();
        pieceVolumes = kept == null ? new double[0] : volumesOf(system.volumes(), pieces);
    }

    /** The most of each piece that any of its groups fills. */
    private static double[] volumesOf(Vector volumes, Pieces pieces) {
        double[] ofGroups = pieces.sums(volumes::at);
        return IntStream.range(0, pieces.count())
                .mapToDouble(piece -> pieces.groupsOf(piece)
                        .mapToDouble(group -> ofGroups[group])
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** Each group's volume over that. */
    private static double[] fills(Vector volumes, Pieces pieces) {
        double[] ofPieces = volumesOf(volumes, pieces);
        double[] fills = pieces.sums(volumes::at);
        Arrays.setAll(fills, group -> fills[group] / ofPieces[pieces.pieceOf(group)]);
        return fills;
    }

    /** Holds nothing. */
    public static Totals none(DiscreteSystem system) {
        Pieces noPieces = Pieces.none(system.domain().unknowns().rows());
        return new Totals(system, new Invariants(List.of(), List.of()), noPieces, new double[0], 0, null, new BitSet());
    }

    /** Holds the totals of these values. */
    public static Totals of(DiscreteSystem system, double time, Vector values) {
        double[] scales = values.largest();
        double largest = Arrays.stream(scales).max().orElseThrow();
        BitSet empty = new BitSet();
        IntStream.range(0, scales.length).filter(s -> scales[s] == 0).forEach(empty::set);
        empty.stream().forEach(s -> scales[s] = largest > 0 ? largest : 1);
        BitSet absent = Invariants.neverMade(system, time, scales, empty);
        absent.stream().forEach(s -> scales[s] = 0);
        return system.pieces()
                .map(pieces -> new Totals(
                        system,
                        Invariants.find(system, pieces, time, scales, fills(system.volumes(), pieces)),
                        pieces,
                        scales,
                        time,
                        values.copy(),
                        absent))
                .orElseGet(() -> none(system));
    }

    boolean isEmpty() {
        return members().findAny().isEmpty();
    }

    /** Whether some total is more than the mean of a floating species, and an initial value goes into it. */
    boolean isSetByInitialValues() {
        Model model = system.model();
        BitSet responsive = new BitSet();
        model.entries().stream()
                .filter(entry -> entry.isSupply() && Structure.uses(entry.value(), Variable.Kind.SPECIES))
                .forEach(entry -> responsive.set(entry.species()));
        IntPredicate reacts = s -> responsive.get(s)
                || !model.diffuses(s)
                || model.drifts(s)
                || !model.hasUnitStorage(s)
                || system.weak().coupling().feedsBack(s);
        return members()
                .anyMatch(members -> Arrays.stream(members).anyMatch(reacts)
                        && Arrays.stream(members).anyMatch(model::hasInitial));
    }

    /** The species of each total. */
    private Stream<int[]> members() {
        Stream<int[]> ofPieces = IntStream.range(0, invariants.ofPieces().size())
                .boxed()
                .flatMap(piece -> invariants.ofPieces().get(piece).stream()
                        .map(sum -> pieces.groupsOf(piece)
                                .filter(group -> sum[group - pieces.firstGroupOf(piece)] != 0)
                                .map(pieces::speciesOf)
                                .toArray()));
        return Stream.concat(
                invariants.ofNodes().stream()
                        .map(sum -> IntStream.range(0, species)
                                .filter(s -> sum[s] != 0)
                                .toArray()),
                ofPieces);
    }

    /** The totals are those of the storage at the start, which is right far from there only if it stays. */
    void refuseNonlinearStorage() {
        members()
                .flatMapToInt(Arrays::stream)
                .filter(system.model()::hasNonlinearStorage)
                .findFirst()
                .ifPresent(s -> {
                    throw SteklovException.badInput(
                            system.model().species().get(s).key("storage"),
                            "the steady state keeps what is stored, and this storage changes on the way; add a [time] table with then = \"steady\"");
                });
    }

    /** Gives the values their totals back. */
    void restore(Vector values) {
        if (kept == null) {
            return;
        }
        Vector drift = system.newVector();
        drift.setSum(1, values, -1, kept);
        Vector conserving = drift.copy();
        removeAtNodes(conserving);
        removeAlong(eachTotal(this::addition), conserving);
        values.setEach(row -> values.at(row) - (drift.at(row) - conserving.at(row)));
        clearAbsent(values);
    }

    /** Solves with the Jacobian, which holds this shift, for the correction that changes no total. */
    LinearSolver.Outcome solve(
            LinearSolver solver, Vector residual, Vector correction, double tolerance, double shift) {
        if (kept == null) {
            return solver.solve(residual, correction, tolerance);
        }
        // A drift's null vector is far from uniform, and an iteration loses it among the rest.
        if (system.model().has(Entry.Role.DRIFT)) {
            solver.becomeExact();
        }
        // No correction can remove what rounding has put into the residual's totals.
        Vector balanced = residual.copy();
        removeAtNodes(balanced);
        addUniformly(totalsOf(balanced), -1, true, balanced);
        LinearSolver.Outcome outcome = solver.solve(balanced, correction, tolerance);
        removeAtNodes(correction);
        removeAlong(eachTotal(k -> nullVector(solver, k, shift)), correction);
        clearAbsent(correction);
        return outcome;
    }

    private void clearAbsent(Vector x) {
        BitSet cleared = absent;
        x.setEach(row -> cleared.get(row.species()) ? 0 : x.at(row));
    }

    /** A vector for each place in the pieces' lists of totals. */
    private List<Vector> eachTotal(IntFunction<Vector> ofTotal) {
        return IntStream.range(
                        0,
                        invariants.ofPieces().stream()
                                .mapToInt(List::size)
                                .max()
                                .orElse(0))
                .mapToObj(ofTotal)
                .toList();
    }

    /** Uniform values that add to each piece's total {@code k}. */
    private Vector addition(int k) {
        Vector addition = system.newVector();
        addUniformly(
                invariants.ofPieces().stream()
                        .map(sums -> IntStream.range(0, sums.size())
                                .mapToDouble(j -> j == k ? 1 : 0)
                                .toArray())
                        .toList(),
                1,
                false,
                addition);
        return addition;
    }

    /** What is left of that at equilibrium. */
    private Vector nullVector(LinearSolver solver, int k, double shift) {
        Vector addition = addition(k);
        Vector imbalance = system.newVector();
        system.multiply(SparseMatrix.Product.PLAIN, addition, imbalance);
        imbalance.add(-shift, stored(addition));
        addUniformly(totalsOf(imbalance), -1, true, imbalance);
        Vector decaying = system.newVector();
        solver.solve(imbalance, decaying, NULL_VECTOR_TOLERANCE);
        addition.add(-1, decaying);
        removeAtNodes(addition);
        return addition;
    }

    private void removeAlong(List<Vector> nullVectors, Vector correction) {
        List<List<double[]>> carried =
                nullVectors.stream().map(vector -> totalsOf(stored(vector))).toList();
        List<double[]> excesses = totalsOf(stored(correction));
        List<double[]> amounts = new ArrayList<>();
        for (double[] excess : excesses) {
            int piece = amounts.size();
            double[][] rows = IntStream.range(0, excess.length)
                    .mapToObj(k -> carried.get(k).get(piece))
                    .toArray(double[][]::new);
            amounts.add(
                    excess.length == 0
                            ? excess
                            : new SimpleMatrix(rows)
                                    .transpose()
                                    .pseudoInverse()
                                    .mult(new SimpleMatrix(excess))
                                    .getDDRM()
                                    .getData());
        }
        for (Vector nullVector : nullVectors) {
            int k = nullVectors.indexOf(nullVector);
            Formula amount = pieces.spread(IntStream.range(0, pieces.groups())
                    .mapToObj(group -> amounts.get(pieces.pieceOf(group)))
                    .mapToDouble(ofPiece -> k < ofPiece.length ? ofPiece[k] : 0)
                    .toArray());
            correction.setEach(row -> amount.at(row) == 0
                    ? correction.at(row)
                    : correction.at(row) - amount.at(row) * nullVector.at(row));
        }
    }

    private Vector stored(Vector change) {
        return system.stored(time, requireNonNull(kept), change);
    }

    /** Each piece's totals, over its volume, of a residual or of stored amounts. */
    private List<double[]> totalsOf(Vector x) {
        double[] sums = pieces.sums(x::at);
        return IntStream.range(0, pieceVolumes.length)
                .mapToObj(piece -> invariants.ofPieces().get(piece).stream()
                        .mapToDouble(weights -> dot(weights, sums, pieces.firstGroupOf(piece)) / pieceVolumes[piece])
                        .toArray())
                .toList();
    }

    /** Adds a multiple of these totals, spread evenly over their pieces: to a residual if {@code integrate}. */
    private void addUniformly(List<double[]> totals, double multiple, boolean integrate, Vector x) {
        Vector volumes = system.volumes();
        double[] densities = new double[pieces.groups()];
        for (int group = 0; group < densities.length; group++) {
            int piece = pieces.pieceOf(group);
            double scale = scales[pieces.speciesOf(group)];
            for (int k = 0; k < totals.get(piece).length; k++) {
                double weight = invariants.ofPieces().get(piece).get(k)[group - pieces.firstGroupOf(piece)];
                densities[group] += multiple * totals.get(piece)[k] * (weight * scale) * scale;
            }
        }
        Formula density = pieces.spread(densities);
        x.setEach(row -> x.at(row) + density.at(row) * (integrate ? volumes.at(row) : 1));
    }

    private void removeAtNodes(Vector x) {
        double[] sizes = scales;
        for (double[] weights : invariants.ofNodes()) {
            x.edit(fields -> {
                for (int node = 0; node < fields.layout().nodes(); node++) {
                    double[] state = fields.atNode(node);
                    addAlong(weights, sizes, -dot(weights, state, 0), state);
                    fields.setNode(node, state);
                }
            });
        }
    }

    /** Raises one sum of a node's species by an amount, and leaves the other sums as they are. */
    private static void addAlong(double[] weights, double[] scales, double amount, double[] state) {
        for (int s = 0; s < state.length; s++) {
            state[s] += amount * (weights[s] * scales[s]) * scales[s];
        }
    }

    private static double dot(double[] weights, double[] amounts, int first) {
        double sum = 0;
        for (int s = 0; s < weights.length; s++) {
            sum += weights[s] * amounts[first + s];
        }
        return sum;
    }
}
