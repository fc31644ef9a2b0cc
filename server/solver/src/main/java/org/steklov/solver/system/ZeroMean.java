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
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;

/**
 * Makes the equations regular where a species floats: in a piece of the mesh where it has no Dirichlet part and no
 * decay, any constant may be added to it. The equations then see the species less its mean, and the mean, now free,
 * stands for a uniform sink that takes up whatever the sources fail to balance.
 */
public final class ZeroMean {
    static final ZeroMean NONE = new ZeroMean(new int[0], new double[0], List.of());

    private static final double EXACTLY_BALANCED = 1e-6;

    /** One species in one piece. The sink's density is {@code stiffness} times the mean. */
    private record Floating(int firstUnknown, double volume, double stiffness, double nodesAcross) {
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

    static ZeroMean find(DiscreteSystem system, State start) {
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
        double[] volumes = system.assembleMass();
        system.linearize(start, vector);
        return new ZeroMean(memberOf, volumes, describe(system, groups.length, memberOf, volumes));
    }

    /** The stiffness is that of the slowest mode, so that the mean is of the same size as the solution. */
    private static List<Floating> describe(DiscreteSystem system, int count, int[] memberOf, double[] volumes) {
        int[] first = new int[count];
        double[][] sums = new double[count][3];
        for (int unknown = memberOf.length - 1; unknown >= 0; unknown--) {
            if (memberOf[unknown] >= 0) {
                first[memberOf[unknown]] = unknown;
                sums[memberOf[unknown]][0]++;
                sums[memberOf[unknown]][1] += volumes[unknown];
                sums[memberOf[unknown]][2] += system.rowSizes()[unknown];
            }
        }
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double across = Math.pow(sums[i][0], 1.0 / system.model().dimension());
                    return new Floating(first[i], sums[i][1], sums[i][2] / sums[i][1] / (across * across), across);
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

    /** The values that {@code x} stands for. The array is reused by the next call. */
    public double[] centred(double[] x) {
        if (isEmpty()) {
            return x;
        }
        double[] means = means(x);
        Arrays.setAll(centred, unknown -> memberOf[unknown] < 0 ? x[unknown] : x[unknown] - means[memberOf[unknown]]);
        return centred;
    }

    void addImbalance(double[] x, double[] residual) {
        double[] means = means(x);
        for (int unknown = 0; unknown < memberOf.length; unknown++) {
            if (memberOf[unknown] >= 0) {
                residual[unknown] +=
                        floating.get(memberOf[unknown]).stiffness() * means[memberOf[unknown]] * volumes[unknown];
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

    /** Turns a solution of the regular equations into the zero-mean one, or refuses if its sink is not negligible. */
    void finish(DiscreteSystem system, double[] x) {
        if (isEmpty()) {
            return;
        }
        double[] means = means(x);
        double[] flows = system.newVector();
        system.multiply(SparseMatrix.Product.OWN, x, flows);
        double[] gross = densities(unknown -> Math.abs(flows[unknown]));
        double[] stiffness = system.newVector();
        system.multiply(SparseMatrix.Product.ABSOLUTE, x, stiffness);
        double[] noise = densities(unknown -> 1e-14 * stiffness[unknown]);
        Decomposition decomposition = system.domain().decomposition();
        for (int i = 0; i < means.length; i++) {
            Floating one = floating.get(i);
            Species species = system.model()
                    .species()
                    .get(one.firstUnknown() % system.domain().species());
            String name = Text.quote(species.name());
            double sink = one.stiffness() * means[i];
            if (Math.abs(sink) > one.allowedImbalance() * gross[i] + noise[i]) {
                int position = one.firstUnknown() / system.domain().species();
                int node = IntStream.range(0, decomposition.positions().length)
                        .filter(n -> decomposition.positions()[n] == position)
                        .findFirst()
                        .orElseThrow();
                throw SteklovException.badInput(
                        species.key("source"),
                        "no steady state exists: " + name
                                + " has no Dirichlet part and no decay in the piece of the mesh at "
                                + Text.point(decomposition.space().point(node)) + ", and its sources there add up to "
                                + Text.number(sink * one.volume())
                                + ", not 0; add a Dirichlet part, a decay or a [time] table");
            }
            system.monitor()
                    .warn(
                            name
                                    + " has no Dirichlet part and no decay, so it is fixed only up to a constant; this is the solution with zero mean in each such piece of the mesh");
            if (Math.abs(sink) > EXACTLY_BALANCED * gross[i] + noise[i]) {
                system.monitor()
                        .warn("the sources of " + name + " add up to " + Text.number(sink * one.volume(), 3)
                                + " on this mesh, not 0; a uniform sink takes that up");
            }
        }
        System.arraycopy(centred(x), 0, x, 0, x.length);
    }
}
