package org.steklov.solver.sparse;

import java.util.Arrays;
import org.steklov.solver.vector.Layout;

/** A matrix that couples species but not nodes, on a run of a layout's nodes. Rows and columns are the layout's unknowns. */
public final class NodeBlocks {
    private final Layout layout;
    private final int firstNode;
    private final int endNode;

    /** Where each node's block starts; empty if they are all of one size. A block has a row and a column for each species at its node. */
    private final int[] starts;

    /** By node, then row, then column. */
    private final double[] entries;

    private boolean positivePivots = true;

    /** Zeros, for the nodes from one up to another. */
    public NodeBlocks(Layout layout, int firstNode, int endNode) {
        this.layout = layout;
        this.firstNode = firstNode;
        this.endNode = endNode;
        starts = new int[layout.isUniform() ? 0 : endNode - firstNode + 1];
        for (int i = 0; i + 1 < starts.length; i++) {
            starts[i + 1] = Math.addExact(starts[i], width(firstNode + i) * width(firstNode + i));
        }
        entries = new double[start(endNode)];
    }

    private int width(int node) {
        return layout.start(node + 1) - layout.start(node);
    }

    private int start(int node) {
        return starts.length == 0 ? (node - firstNode) * layout.start(1) * layout.start(1) : starts[node - firstNode];
    }

    private int index(int node, int row, int column) {
        int first = layout.start(node);
        return start(node) + (row - first) * width(node) + column - first;
    }

    public double at(int node, int row, int column) {
        return entries[index(node, row, column)];
    }

    public void add(int node, int row, int column, double value) {
        entries[index(node, row, column)] += value;
    }

    public void scale(int node, double factor) {
        for (int i = start(node), end = start(node + 1); i < end; i++) {
            entries[i] *= factor;
        }
    }

    /** All the blocks, one after another. With one unknown a node, that is the diagonal. */
    public double[] entries() {
        return entries;
    }

    public NodeBlocks inverse() {
        NodeBlocks inverse = new NodeBlocks(layout, firstNode, endNode);
        Arrays.setAll(inverse.entries, i -> entries[i]);
        for (int node = firstNode; node < endNode; node++) {
            inverse.invert(start(node), width(node));
        }
        return inverse;
    }

    /** Gauss-Jordan in place. Diffusion dominates these blocks, so there is no search for pivots. */
    private void invert(int at, int width) {
        for (int k = 0; k < width; k++) {
            int pivotRow = at + k * width;
            positivePivots &= entries[pivotRow + k] > 0;
            double reciprocal = entries[pivotRow + k] == 0 ? 0 : 1 / entries[pivotRow + k];
            entries[pivotRow + k] = 1;
            for (int j = 0; j < width; j++) {
                entries[pivotRow + j] *= reciprocal;
            }
            for (int row = at; row < at + width * width; row += width) {
                double factor = entries[row + k];
                if (row != pivotRow && factor != 0) {
                    entries[row + k] = 0;
                    for (int j = 0; j < width; j++) {
                        entries[row + j] -= factor * entries[pivotRow + j];
                    }
                }
            }
        }
    }

    /** Of an inverse. If the blocks are symmetric, that makes them positive definite. */
    public boolean hadPositivePivots() {
        return positivePivots;
    }

    /** Writes one node's block times its part of {@code x} into {@code y}, from index {@code to} on. */
    public void multiply(int node, double[] x, double[] y, int to) {
        int first = layout.start(node);
        int width = width(node);
        for (int row = 0, at = start(node); row < width; row++) {
            double sum = 0;
            for (int column = 0; column < width; column++) {
                sum += entries[at++] * x[first + column];
            }
            y[to + row] = sum;
        }
    }
}
