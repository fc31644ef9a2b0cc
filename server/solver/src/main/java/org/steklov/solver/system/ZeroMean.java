package org.steklov.solver.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.Species;
import org.steklov.solver.form.AuxiliaryForms;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.model.Equation;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Row;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Makes the equations regular where a species floats: in a piece of the mesh where it has no Dirichlet part and no
 * decay, any constant may be added to it. The equations then see the species shifted to the mean of its initial
 * values. Its own mean is now free, and what that exceeds the other by stands for a uniform sink that takes up whatever
 * the sources fail to balance.
 */
public final class ZeroMean {
    /** Sources that balance to this share of the flows are worth no warning. */
    private static final double EXACTLY_BALANCED = 1e-6;

    /** Rounding leaves this share of the terms in a sum of rows, and this share of a level in its mean. */
    private static final double ROUNDING_OF_TERMS = 1e-14;

    private static final double ROUNDING_OF_LEVEL = 1e-12;

    /** Sources that are further out of balance than this share of the flows are so on any mesh. */
    private static final double MOST_IMBALANCE = 1e-2;

    /** One species in one piece. The sink's density is {@code stiffness} times the mean's excess over {@code level}. */
    private record Floating(int firstUnknown, double volume, double level, double stiffness, double nodesAcross) {
        /** How far out quadrature and a polygonal boundary may leave sources that balance on paper. It falls with the cells' size. */
        double allowedImbalance() {
            return Math.min(MOST_IMBALANCE, 0.5 * Math.pow(nodesAcross, -1.5));
        }
    }

    /** Sums over the unknowns of one species in one piece. */
    private static final class Extent {
        int firstUnknown;
        int nodes;
        double volume;
        double rowSizes;
        double initialAmount;

        /** The stiffness is that of the slowest mode, so that the mean is of the same size as the solution. */
        Floating asFloating(int dimension) {
            double across = Math.pow(nodes, 1.0 / dimension);
            return new Floating(
                    firstUnknown, volume, initialAmount / volume, rowSizes / volume / (across * across), across);
        }
    }

    private final DiscreteSystem system;

    /** For each unknown, its place among the floating, or -1. */
    private final int[] memberOf;

    private final List<Floating> floating;
    private @Nullable Vector shifted;

    private ZeroMean(DiscreteSystem system, int[] memberOf, List<Floating> floating) {
        this.system = system;
        this.memberOf = memberOf;
        this.floating = floating;
    }

    /** For when nothing floats. */
    static ZeroMean none(DiscreteSystem system) {
        return new ZeroMean(system, new int[0], List.of());
    }

    /** Finds the floating species, and shifts them in {@code values} to their levels. */
    static ZeroMean find(DiscreteSystem system, Vector values) {
        State start = State.steady(0, values);
        Pieces pieces = system.pieces().orElse(null);
        if (pieces == null) {
            return none(system);
        }
        Vector vector = system.newVector();
        system.integrate(AuxiliaryForms.decay(system.weak()), Slot.JACOBIAN, start, vector);
        double[] decaying = vector.rows()
                .sums(pieces.groups(), row -> pieces.group(row.unknown()), row -> vector.at(row) != 0 ? 1 : 0);
        int[] groups = IntStream.range(0, system.domain().species())
                .filter(s -> mayFloat(system, s))
                .flatMap(s -> IntStream.range(0, pieces.count()).map(piece -> pieces.group(piece, s)))
                .filter(group -> !pieces.anchored().get(group) && decaying[group] == 0)
                .sorted()
                .toArray();
        if (groups.length == 0) {
            return none(system);
        }
        int[] memberOf = new int[vector.layout().size()];
        Arrays.setAll(memberOf, unknown -> Math.max(-1, Arrays.binarySearch(groups, pieces.group(unknown))));
        system.linearize(start, vector);
        ZeroMean found = new ZeroMean(system, memberOf, describe(system, groups.length, memberOf));
        values.set(found.levelled(values));
        return found;
    }

    private static boolean mayFloat(DiscreteSystem system, int species) {
        return !system.weak().coupling().feedsBack(species)
                && system.model().equations(species).noneMatch(Equation::isImmobile);
    }

    private static List<Floating> describe(DiscreteSystem system, int count, int[] memberOf) {
        double[] volumes = system.volumes().fetch().values();
        double[] initial = system.initialValues().fetch().values();
        double[] rowSizes = system.rowSizes().fetch().values();
        List<Extent> extents = Stream.generate(Extent::new).limit(count).toList();
        for (int unknown = memberOf.length - 1; unknown >= 0; unknown--) {
            if (memberOf[unknown] >= 0) {
                Extent extent = extents.get(memberOf[unknown]);
                extent.firstUnknown = unknown;
                extent.nodes++;
                extent.volume += volumes[unknown];
                extent.rowSizes += rowSizes[unknown];
                extent.initialAmount += volumes[unknown] * initial[unknown];
            }
        }
        return extents.stream()
                .map(extent -> extent.asFloating(system.model().dimension()))
                .toList();
    }

    public boolean isEmpty() {
        return floating.isEmpty();
    }

    /** One unknown of each floating species and piece. A spring there makes the Jacobian invertible. */
    public int[] springs() {
        return floating.stream().mapToInt(Floating::firstUnknown).toArray();
    }

    /** For each floating species and piece, a sum over its unknowns divided by its volume. */
    private double[] densities(Formula term) {
        double[] sums = system.volumes().rows().sums(floating.size(), row -> memberOf[row.unknown()], term);
        Arrays.setAll(sums, i -> sums[i] / floating.get(i).volume());
        return sums;
    }

    private double[] means(Vector x) {
        Vector volumes = system.volumes();
        return densities(row -> volumes.at(row) * x.at(row));
    }

    private double[] excesses(Vector values) {
        double[] excesses = means(values);
        Arrays.setAll(excesses, i -> excesses[i] - floating.get(i).level());
        return excesses;
    }

    /** The state that {@code values} stand for. The vector is reused by the next call. */
    Vector levelled(Vector values) {
        return isEmpty() ? values : less(values, excesses(values));
    }

    /** Likewise for a change of the values. */
    Vector centred(Vector change) {
        return isEmpty() ? change : less(change, means(change));
    }

    private Vector less(Vector x, double[] constants) {
        if (shifted == null) {
            shifted = x.zeros();
        }
        addWhereFloating(shifted, x, (row, member) -> -constants[member]);
        return shifted;
    }

    /** A value for a row of the floating species and piece with this number. */
    @FunctionalInterface
    private interface Addend {
        double at(Row row, int member);
    }

    /** {@code result = x}, plus the addend in the rows that float. */
    private void addWhereFloating(Vector result, Vector x, Addend addend) {
        result.setEach(row -> {
            int member = memberOf[row.unknown()];
            return member < 0 ? x.at(row) : x.at(row) + addend.at(row, member);
        });
    }

    void addSink(Vector values, Vector residual) {
        if (!isEmpty()) {
            addSinks(excesses(values), residual);
        }
    }

    void addSinkChange(Vector change, Vector product) {
        if (!isEmpty()) {
            addSinks(means(change), product);
        }
    }

    private void addSinks(double[] excesses, Vector rows) {
        Vector volumes = system.volumes();
        addWhereFloating(
                rows, rows, (row, member) -> floating.get(member).stiffness() * excesses[member] * volumes.at(row));
    }

    /** Solves the regular equations, given a solver for the Jacobian with springs. It is exact for pure diffusion. */
    public void solve(Vector b, Vector x, Operator withSprings) {
        if (isEmpty()) {
            withSprings.apply(b, x);
            return;
        }
        double[] sinks = densities(b::at);
        Vector volumes = system.volumes();
        Vector balanced = b.zeros();
        addWhereFloating(balanced, b, (row, member) -> -sinks[member] * volumes.at(row));
        withSprings.apply(balanced, x);
        double[] means = means(x);
        addWhereFloating(
                x, x, (row, member) -> sinks[member] / floating.get(member).stiffness() - means[member]);
    }

    /** Turns a solution of the regular equations into the one at the levels, or refuses if its sink is not negligible. */
    void finish(Vector x) {
        if (isEmpty()) {
            return;
        }
        double[] excesses = excesses(x);
        Vector flows = system.newVector();
        system.multiply(SparseMatrix.Product.OWN, x, flows);
        double[] gross = densities(row -> Math.abs(flows.at(row)));
        Vector stiffness = system.newVector();
        system.multiply(SparseMatrix.Product.ABSOLUTE, x, stiffness);
        double[] noise = densities(row -> ROUNDING_OF_TERMS * stiffness.at(row));
        for (int i = 0; i < excesses.length; i++) {
            Floating one = floating.get(i);
            int s = x.layout().speciesOf(one.firstUnknown());
            Species species = system.model().species().get(s);
            String name = system.nameOf(s);
            double sink = one.stiffness() * excesses[i];
            double rounding = noise[i] + ROUNDING_OF_LEVEL * one.stiffness() * Math.abs(one.level());
            if (Math.abs(sink) > one.allowedImbalance() * gross[i] + rounding) {
                throw SteklovException.badInput(
                        species.key("source"),
                        "no steady state exists: " + name
                                + " has no Dirichlet part and no decay in the piece of the mesh at "
                                + system.placeOf(one.firstUnknown()) + ", and its sources there add up to "
                                + Text.number(sink * one.volume())
                                + ", not 0; add a Dirichlet part, a decay or a [time] table");
            }
            if (!system.model().hasInitial(s)) {
                system.monitor()
                        .warn(
                                name
                                        + " has no Dirichlet part and no decay, so it is fixed only up to a constant; this is the solution with zero mean in each such piece of the mesh, and an 'initial' would set another mean");
            }
            if (Math.abs(sink) > EXACTLY_BALANCED * gross[i] + rounding) {
                system.monitor()
                        .warn("the sources of " + name + " add up to " + Text.number(sink * one.volume(), 3)
                                + " on this mesh, not 0; a uniform sink takes that up");
            }
        }
        x.set(levelled(x));
    }
}
