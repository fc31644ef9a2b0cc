package org.steklov.solver.multigrid;

import java.util.BitSet;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/**
 * One subdomain's share of the finest matrix, in that level's rows. Where reactions are slight beside diffusion, their entries
 * between nodes are lumped, which changes little and spares over half of the links in a box.
 */
final class Share {
    /** A row's reactions are slight if its sum is under this share of its diagonal. */
    private static final double SLIGHT = 0.02;

    private final SparseMatrix matrix;

    /** By species and then the patch's node, the row, or {@link Layout#ABSENT}. */
    private final int[][] rows;

    /** By pair and then node, the sum of the row. */
    private final double[][] sums;

    /** {@code rowOf} is by unknown of the {@code whole} layout. */
    Share(SparseMatrix matrix, Part part, Layout whole, int[] rowOf) {
        this.matrix = matrix;
        rows = new int[whole.species()][part.nodeCount()];
        for (int s = 0; s < rows.length; s++) {
            for (int node = 0; node < rows[s].length; node++) {
                int unknown = whole.unknown(part.position(node), s);
                rows[s][node] = unknown == Layout.ABSENT ? Layout.ABSENT : rowOf[unknown];
            }
        }
        sums = new double[matrix.coupling().pairs()][];
        int[] ends = matrix.graph().ends();
        for (int pair = 0; pair < sums.length; pair++) {
            double[] sum = matrix.diagonal()[pair].clone();
            double[] entries = matrix.offDiagonal()[pair];
            for (int slot = 0; slot < entries.length; slot++) {
                sum[ends[slot]] += entries[slot];
            }
            sums[pair] = sum;
        }
    }

    /** Gives the entries in a slab's rows to one sink, and the others to a second. */
    void emit(Extent home, BitSet sprungRows, Source.Sink atHome, Source.Sink abroad) {
        int firstRow = home.firstRow();
        int endRow = home.endRow();
        int[] ends = matrix.graph().ends();
        for (int pair : matrix.pairs(0, rows.length)) {
            int[] rowOf = rows[matrix.coupling().rows()[pair]];
            int[] columnOf = rows[matrix.coupling().columns()[pair]];
            double[] entries = matrix.offDiagonal()[pair];
            double[] diagonal = matrix.diagonal()[pair].clone();
            double[] lumped = mostLumped(pair);
            for (int slot = 0; slot < entries.length; slot += 2) {
                int low = ends[slot];
                int high = ends[slot + 1];
                if (isWithin(entries[slot], lumped[low]) && isWithin(entries[slot + 1], lumped[high])) {
                    diagonal[low] += entries[slot];
                    diagonal[high] += entries[slot + 1];
                } else if (pair < rows.length
                        && Math.min(rowOf[low], rowOf[high]) >= firstRow
                        && Math.max(rowOf[low], rowOf[high]) < endRow
                        && rowOf[low] != rowOf[high]) {
                    atHome.addBoth(rowOf[low], rowOf[high], entries[slot], entries[slot + 1]);
                } else {
                    route(rowOf[low], columnOf[high], entries[slot], firstRow, endRow, atHome, abroad);
                    route(rowOf[high], columnOf[low], entries[slot + 1], firstRow, endRow, atHome, abroad);
                }
            }
            for (int node = 0; node < diagonal.length; node++) {
                boolean sprung = pair < rows.length && rowOf[node] != Layout.ABSENT && sprungRows.get(rowOf[node]);
                route(rowOf[node], columnOf[node], (sprung ? 2 : 1) * diagonal[node], firstRow, endRow, atHome, abroad);
            }
        }
    }

    private static void route(
            int row, int column, double value, int firstRow, int endRow, Source.Sink atHome, Source.Sink abroad) {
        if (value != 0 && row != Layout.ABSENT && column != Layout.ABSENT) {
            (row >= firstRow && row < endRow ? atHome : abroad).add(row, column, value);
        }
    }

    /** By node, the bound on a pair's entries that are lumped. A mass's have the sign of their row's sum, and are less than half of it. */
    private double[] mostLumped(int pair) {
        double[] bounds = new double[sums[pair].length];
        int row = matrix.coupling().rows()[pair];
        int column = matrix.coupling().columns()[pair];
        for (int node = 0; node < bounds.length; node++) {
            bounds[node] = reactsSlightly(row, node) && reactsSlightly(column, node) ? sums[pair][node] / 2 : 0;
        }
        return bounds;
    }

    private boolean reactsSlightly(int species, int node) {
        return Math.abs(sums[species][node]) < SLIGHT * matrix.diagonal()[species][node];
    }

    /** Whether it lies between 0 and the bound. */
    private static boolean isWithin(double entry, double bound) {
        return bound >= 0 ? entry >= 0 && entry <= bound : entry <= 0 && entry >= bound;
    }
}
