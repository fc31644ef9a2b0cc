package org.steklov.solver.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.model.Entry;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Invariants;
import org.steklov.solver.work.Vectors;

/**
 * Holds a closed system's conserved totals at their values in a given state. They make its Jacobian singular, so a
 * correction is defined only up to the null vectors, and just one choice keeps the totals.
 */
public final class Totals {
    private static final double NULL_VECTOR_TOLERANCE = 1e-6;

    /** The shift that makes the Jacobian regular lies between these shares of its typical rate. */
    private static final double LEAST_SHIFT = 1e-13;

    private static final double LARGEST_SHIFT = 1e-10;

    private final DiscreteSystem system;
    private final int species;
    private final Invariants invariants;
    private final int[] pieceOf;
    private final double[] scales;
    private final double[] kept;
    private final double[] pieceVolumes;

    /** Species that are not there, and that nothing makes. They stay at 0, free of the others' rounding. */
    private final int[] absent;

    private Totals(
            DiscreteSystem system, Invariants invariants, int[] pieceOf, double[] scales, double[] kept, int[] absent) {
        this.absent = absent;
        this.system = system;
        this.invariants = invariants;
        this.pieceOf = pieceOf;
        this.scales = scales;
        this.kept = kept;
        species = system.domain().species();
        pieceVolumes = new double[invariants.ofPieces().size()];
        for (int node = 0; node < pieceOf.length; node++) {
            pieceVolumes[pieceOf[node]] += system.volumes()[node * species];
        }
    }

    /** Holds nothing. */
    public static Totals none(DiscreteSystem system) {
        return new Totals(
                system, new Invariants(List.of(), List.of()), new int[0], new double[0], new double[0], new int[0]);
    }

    /** Holds the totals of these values. */
    public static Totals of(DiscreteSystem system, double time, double[] values) {
        double[] scales = Vectors.largest(values, system.domain().species());
        double largest = Arrays.stream(scales).max().orElseThrow();
        BitSet empty = new BitSet();
        IntStream.range(0, scales.length).filter(s -> scales[s] == 0).forEach(empty::set);
        empty.stream().forEach(s -> scales[s] = largest > 0 ? largest : 1);
        int[] absent =
                Invariants.neverMade(system, time, scales, empty).stream().toArray();
        Arrays.stream(absent).forEach(s -> scales[s] = 0);
        return system.pieces()
                .map(pieces -> new Totals(
                        system,
                        Invariants.find(system, pieces, time, scales),
                        pieces.pieceOf(),
                        scales,
                        values.clone(),
                        absent))
                .orElseGet(() -> none(system));
    }

    /** Whether some total is more than the mean of a floating species, and an initial value goes into it. */
    public boolean isSetByInitialValues() {
        IntPredicate reacts = s -> system.model()
                        .equations(s)
                        .anyMatch(equation ->
                                equation.isImmobile() || Structure.uses(equation.source(), Variable.Kind.SPECIES))
                || system.model().entries().stream()
                        .anyMatch(entry -> entry.species() == s
                                && entry.role() == Entry.Role.FLUX
                                && Structure.uses(entry.value(), Variable.Kind.SPECIES))
                || system.weak().coupling().feedsBack(s);
        List<double[]> sums = Stream.concat(
                        invariants.ofNodes().stream(),
                        invariants.ofPieces().stream().flatMap(List::stream))
                .toList();
        return sums.stream()
                .map(sum -> IntStream.range(0, species).filter(s -> sum[s] != 0).toArray())
                .anyMatch(members -> Arrays.stream(members).anyMatch(reacts)
                        && Arrays.stream(members).anyMatch(system.model()::hasInitial));
    }

    /** A multiple of the mass matrix that makes the Jacobian at these values regular, as near to {@code wanted} as is safe. */
    public double regularizingShift(double time, double[] values, double wanted) {
        system.linearize(system.atRest(time, values), system.newVector());
        double rate = Arrays.stream(system.rowSizes()).sum()
                / Arrays.stream(system.shares()).sum();
        return Double.isFinite(rate) ? Math.max(LEAST_SHIFT * rate, Math.min(wanted, LARGEST_SHIFT * rate)) : wanted;
    }

    /** Gives the values their totals back. */
    void restore(double[] values) {
        if (kept.length == 0) {
            return;
        }
        double[] drift = system.newVector();
        system.vectors().combine(1, values, -1, kept, drift);
        double[] conserving = drift.clone();
        removeAtNodes(conserving);
        addUniformly(totalsOf(conserving, true), -1, false, conserving);
        Arrays.setAll(values, i -> values[i] - (drift[i] - conserving[i]));
        clearAbsent(values);
    }

    /** Solves with the Jacobian, which holds this shift, for the correction that changes no total. */
    LinearSolver.Outcome solve(
            LinearSolver solver, double[] residual, double[] correction, double tolerance, double shift) {
        if (kept.length == 0) {
            return solver.solve(residual, correction, tolerance);
        }
        // No correction can remove what rounding has put into the residual's totals.
        double[] balanced = residual.clone();
        removeAtNodes(balanced);
        addUniformly(totalsOf(balanced, false), -1, true, balanced);
        LinearSolver.Outcome outcome = solver.solve(balanced, correction, tolerance);
        removeAtNodes(correction);
        int most = invariants.ofPieces().stream().mapToInt(List::size).max().orElse(0);
        removeAlong(
                IntStream.range(0, most)
                        .mapToObj(k -> nullVector(solver, k, shift))
                        .toList(),
                correction);
        clearAbsent(correction);
        return outcome;
    }

    private void clearAbsent(double[] x) {
        for (int s : absent) {
            for (int i = s; i < x.length; i += species) {
                x[i] = 0;
            }
        }
    }

    /** What is left, at equilibrium, of a uniform addition to each piece's total {@code k}. */
    private double[] nullVector(LinearSolver solver, int k, double shift) {
        double[] addition = system.newVector();
        addUniformly(
                invariants.ofPieces().stream()
                        .map(sums -> IntStream.range(0, sums.size())
                                .mapToDouble(j -> j == k ? 1 : 0)
                                .toArray())
                        .toList(),
                1,
                false,
                addition);
        double[] imbalance = system.newVector();
        system.multiply(SparseMatrix.Product.PLAIN, addition, imbalance);
        Arrays.setAll(imbalance, i -> imbalance[i] - shift * system.volumes()[i] * addition[i]);
        addUniformly(totalsOf(imbalance, false), -1, true, imbalance);
        double[] decaying = system.newVector();
        solver.solve(imbalance, decaying, NULL_VECTOR_TOLERANCE);
        system.vectors().add(-1, decaying, addition);
        removeAtNodes(addition);
        return addition;
    }

    private void removeAlong(List<double[]> nullVectors, double[] correction) {
        List<List<double[]>> carried =
                nullVectors.stream().map(vector -> totalsOf(vector, true)).toList();
        List<double[]> excesses = totalsOf(correction, true);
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
        for (int i = 0; i < correction.length; i++) {
            double[] amount = amounts.get(pieceOf[i / species]);
            for (int k = 0; k < amount.length; k++) {
                correction[i] -= amount[k] * nullVectors.get(k)[i];
            }
        }
    }

    /** Each piece's totals, over its volume: of nodal values if {@code integrate}, and else of a residual. */
    private List<double[]> totalsOf(double[] x, boolean integrate) {
        double[] volumes = system.volumes();
        double[][] sums = new double[pieceVolumes.length][species];
        for (int i = 0; i < x.length; i++) {
            sums[pieceOf[i / species]][i % species] += integrate ? volumes[i] * x[i] : x[i];
        }
        return IntStream.range(0, sums.length)
                .mapToObj(piece -> invariants.ofPieces().get(piece).stream()
                        .mapToDouble(weights -> dot(weights, sums[piece], 0) / pieceVolumes[piece])
                        .toArray())
                .toList();
    }

    /** Adds a multiple of these totals, spread evenly over their pieces: to a residual if {@code integrate}. */
    private void addUniformly(List<double[]> totals, double multiple, boolean integrate, double[] x) {
        double[] volumes = system.volumes();
        double[][] densities = new double[totals.size()][species];
        for (int piece = 0; piece < densities.length; piece++) {
            for (int k = 0; k < totals.get(piece).length; k++) {
                addAlong(invariants.ofPieces().get(piece).get(k), multiple * totals.get(piece)[k], densities[piece], 0);
            }
        }
        for (int i = 0; i < x.length; i++) {
            x[i] += densities[pieceOf[i / species]][i % species] * (integrate ? volumes[i] : 1);
        }
    }

    private void removeAtNodes(double[] x) {
        for (double[] weights : invariants.ofNodes()) {
            for (int first = 0; first < x.length; first += species) {
                addAlong(weights, -dot(weights, x, first), x, first);
            }
        }
    }

    /** Raises one sum of a node's species by an amount, and leaves the other sums as they are. */
    private void addAlong(double[] weights, double amount, double[] x, int first) {
        for (int s = 0; s < species; s++) {
            x[first + s] += amount * (weights[s] * scales[s]) * scales[s];
        }
    }

    private double dot(double[] weights, double[] x, int first) {
        double sum = 0;
        for (int s = 0; s < species; s++) {
            sum += weights[s] * x[first + s];
        }
        return sum;
    }
}
