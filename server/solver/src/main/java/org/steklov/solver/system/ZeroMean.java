package org.steklov.solver.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.Species;
import org.steklov.solver.form.AuxiliaryForms;
import org.steklov.solver.model.Equation;
import org.steklov.solver.placement.State;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;

/**
 * Makes the equations regular where a species floats: in a piece of the mesh where it has no Dirichlet part and no
 * decay, any constant may be added to it. The equations then see the species shifted to the mean of its initial
 * values. Its own mean is now free, and what that exceeds the other by stands for a uniform sink that takes up whatever
 * the sources fail to balance.
 */
public final class ZeroMean {
    static final ZeroMean NONE = new ZeroMean(new int[0], new double[0], List.of());

    private static final double EXACTLY_BALANCED = 1e-6;

    /** One species in one piece. The sink's density is {@code stiffness} times the mean's excess over {@code level}. */
    private record Floating(int firstUnknown, double volume, double level, double stiffness, double nodesAcross) {
        /** How far out quadrature and a polygonal boundary may leave sources that balance on paper. */
        double allowedImbalance() {
            return Math.min(1e-2, 0.5 * Math.pow(nodesAcross, -1.5));
        }
    }

    /** For each unknown, its place among the floating, or -1. */
    private final int[] memberOf;

    private final double[] volumes;
    private final List<Floating> floating;
    private final double[] centred;

    private ZeroMean(int[] memberOf, double[] volumes, List<Floating> floating) {
        this.memberOf = memberOf;
        this.volumes = volumes;
        this.floating = floating;
        centred = new double[memberOf.length];
    }

    /** Finds the floating species, and shifts them in {@code values} to their levels. */
    static ZeroMean find(DiscreteSystem system, double[] values) {
        State start = State.steady(0, values);
        Pieces pieces = system.pieces().orElse(null);
        if (pieces == null) {
            return NONE;
        }
        double[] vector = system.newVector();
        system.integrate(AuxiliaryForms.decay(system.weak()), Slot.JACOBIAN, start, vector);
        BitSet held = (BitSet) pieces.anchored().clone();
        for (int s = 0; s < pieces.species(); s++) {
            boolean cannotFloat = system.weak().coupling().feedsBack(s)
                    || system.model().equations(s).anyMatch(Equation::isImmobile);
            for (int unknown = s; unknown < vector.length; unknown += pieces.species()) {
                if (cannotFloat || vector[unknown] != 0) {
                    held.set(pieces.group(unknown));
                }
            }
        }
        int[] groups = IntStream.range(0, pieces.count() * pieces.species())
                .filter(group -> !held.get(group))
                .toArray();
        if (groups.length == 0) {
            return NONE;
        }
        int[] memberOf = new int[vector.length];
        Arrays.setAll(memberOf, unknown -> Math.max(-1, Arrays.binarySearch(groups, pieces.group(unknown))));
        system.linearize(start, vector);
        ZeroMean found = new ZeroMean(memberOf, system.volumes(), describe(system, groups.length, memberOf));
        system.vectors().copy(found.levelled(values), values);
        return found;
    }

    /** The stiffness is that of the slowest mode, so that the mean is of the same size as the solution. */
    private static List<Floating> describe(DiscreteSystem system, int count, int[] memberOf) {
        double[] volumes = system.volumes();
        double[] initial = system.initialValues();
        int[] first = new int[count];
        double[][] sums = new double[count][4];
        for (int unknown = memberOf.length - 1; unknown >= 0; unknown--) {
            if (memberOf[unknown] >= 0) {
                first[memberOf[unknown]] = unknown;
                sums[memberOf[unknown]][0]++;
                sums[memberOf[unknown]][1] += volumes[unknown];
                sums[memberOf[unknown]][2] += system.rowSizes()[unknown];
                sums[memberOf[unknown]][3] += volumes[unknown] * initial[unknown];
            }
        }
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double across = Math.pow(sums[i][0], 1.0 / system.model().dimension());
                    return new Floating(
                            first[i],
                            sums[i][1],
                            sums[i][3] / sums[i][1],
                            sums[i][2] / sums[i][1] / (across * across),
                            across);
                })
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
    private double[] densities(IntToDoubleFunction term) {
        double[] sums = new double[floating.size()];
        for (int unknown = 0; unknown < memberOf.length; unknown++) {
            if (memberOf[unknown] >= 0) {
                sums[memberOf[unknown]] += term.applyAsDouble(unknown);
            }
        }
        Arrays.setAll(sums, i -> sums[i] / floating.get(i).volume());
        return sums;
    }

    private double[] means(double[] x) {
        return densities(unknown -> volumes[unknown] * x[unknown]);
    }

    private double[] excesses(double[] values) {
        double[] excesses = means(values);
        Arrays.setAll(excesses, i -> excesses[i] - floating.get(i).level());
        return excesses;
    }

    /** The state that {@code values} stand for. The array is reused by the next call. */
    double[] levelled(double[] values) {
        return isEmpty() ? values : less(values, excesses(values));
    }

    /** Likewise for a change of the values. */
    double[] centred(double[] change) {
        return isEmpty() ? change : less(change, means(change));
    }

    private double[] less(double[] x, double[] constants) {
        Arrays.setAll(
                centred, unknown -> memberOf[unknown] < 0 ? x[unknown] : x[unknown] - constants[memberOf[unknown]]);
        return centred;
    }

    void addSink(double[] values, double[] residual) {
        addSinks(excesses(values), residual);
    }

    void addSinkChange(double[] change, double[] product) {
        addSinks(means(change), product);
    }

    private void addSinks(double[] excesses, double[] rows) {
        for (int unknown = 0; unknown < memberOf.length; unknown++) {
            if (memberOf[unknown] >= 0) {
                rows[unknown] +=
                        floating.get(memberOf[unknown]).stiffness() * excesses[memberOf[unknown]] * volumes[unknown];
            }
        }
    }

    /** Solves the regular equations, given a solver for the Jacobian with springs. It is exact for pure diffusion. */
    public void solve(double[] b, double[] x, BiConsumer<double[], double[]> withSprings) {
        if (isEmpty()) {
            withSprings.accept(b, x);
            return;
        }
        double[] sinks = densities(unknown -> b[unknown]);
        double[] balanced = new double[b.length];
        Arrays.setAll(
                balanced,
                unknown ->
                        memberOf[unknown] < 0 ? b[unknown] : b[unknown] - sinks[memberOf[unknown]] * volumes[unknown]);
        withSprings.accept(balanced, x);
        double[] means = means(x);
        for (int unknown = 0; unknown < x.length; unknown++) {
            int member = memberOf[unknown];
            if (member >= 0) {
                x[unknown] += sinks[member] / floating.get(member).stiffness() - means[member];
            }
        }
    }

    /** Turns a solution of the regular equations into the one at the levels, or refuses if its sink is not negligible. */
    void finish(DiscreteSystem system, double[] x) {
        if (isEmpty()) {
            return;
        }
        double[] excesses = excesses(x);
        double[] flows = system.newVector();
        system.multiply(SparseMatrix.Product.OWN, x, flows);
        double[] gross = densities(unknown -> Math.abs(flows[unknown]));
        double[] stiffness = system.newVector();
        system.multiply(SparseMatrix.Product.ABSOLUTE, x, stiffness);
        double[] noise = densities(unknown -> 1e-14 * stiffness[unknown]);
        for (int i = 0; i < excesses.length; i++) {
            Floating one = floating.get(i);
            int s = one.firstUnknown() % system.domain().species();
            Species species = system.model().species().get(s);
            String name = system.nameOf(s);
            double sink = one.stiffness() * excesses[i];
            double rounding = noise[i] + 1e-12 * one.stiffness() * Math.abs(one.level());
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
        System.arraycopy(levelled(x), 0, x, 0, x.length);
    }
}
