package org.steklov.solver.carving;

import java.util.Arrays;
import java.util.BitSet;
import org.steklov.mesh.EdgeTable;

/** The edges along which a test changes, and where it does. */
final class Crossings {
    /** So many halvings find a place to the rounding of its coordinates. */
    private static final int HALVINGS = 50;

    private final EdgeTable edges;
    private final int[] ends;

    /** By edge, the share of the way from its lower vertex. */
    private final double[] shares;

    /** {@code holding} has the vertices at which the test holds, one of each edge. */
    Crossings(Workpiece piece, EdgeTable edges, Sampler test, BitSet holding) {
        this.edges = edges;
        ends = edges.ends();
        shares = new double[edges.size()];
        Arrays.fill(shares, 0.5);
        int axes = piece.element().axes();
        double[] starts = new double[shares.length * axes];
        double[] steps = new double[starts.length];
        for (int i = 0; i < starts.length; i++) {
            starts[i] = piece.points()[ends[i / axes * 2] * axes + i % axes];
            steps[i] = piece.points()[ends[i / axes * 2 + 1] * axes + i % axes] - starts[i];
        }
        double stride = 0.25;
        for (int halving = 0; halving < HALVINGS; halving++, stride /= 2) {
            BitSet holds = test.holding(
                    shares.length,
                    (edge, axis) -> starts[edge * axes + axis] + shares[edge] * steps[edge * axes + axis]);
            for (int edge = 0; edge < shares.length; edge++) {
                shares[edge] += holds.get(edge) == holding.get(ends[2 * edge]) ? stride : -stride;
            }
        }
    }

    /** Visits each edge once, from its lower vertex. */
    @FunctionalInterface
    interface Visitor {
        void at(int from, int to, double share);
    }

    void forEach(Visitor visitor) {
        for (int edge = 0; edge < shares.length; edge++) {
            visitor.at(ends[2 * edge], ends[2 * edge + 1], shares[edge]);
        }
    }

    /** The share of the way from one vertex to another; NaN if there is no crossing between them. */
    double share(int from, int to) {
        int edge = edges.find(from, to);
        if (edge < 0) {
            return Double.NaN;
        }
        return from < to ? shares[edge] : 1 - shares[edge];
    }
}
