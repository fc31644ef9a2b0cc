package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.team.Halo;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/**
 * One member's slabs of a matrix, with the two halves of a cycle on them: the way down to the next level, and the way up again. Arrays have
 * room for all the rows that it knows. All members that hold any slabs must do the same together.
 */
final class Level {
    private final Nodes nodes;
    private final boolean symmetric;
    private final List<Slab> slabs;
    private final List<Sweeps> sweeps;
    private final Work work;
    private final int[] holders;

    /** The rows of other members' slabs that its own reach. */
    private final Halo halo;

    private final Extent held;
    private final long allRows;

    /** The solution so far, between the two halves. */
    private final double[] smoothed;

    /** All members must make theirs together. */
    Level(Source source, List<Slab> slabs) {
        nodes = source.nodes();
        symmetric = source.isSymmetric();
        this.slabs = slabs;
        sweeps = slabs.stream().map(Slab::sweeps).toList();
        work = nodes.member().work();
        holders = nodes.all().holders();
        held = nodes.held();
        halo = nodes.haloOf(reachedElsewhere());
        allRows = nodes.member().gather(held.rows()).stream()
                .mapToLong(rows -> rows)
                .sum();
        smoothed = newArray();
    }

    private int[] reachedElsewhere() {
        BitSet reached = new BitSet();
        int firstRow = held.firstRow();
        int endRow = held.endRow();
        for (Slab slab : slabs) {
            for (int column : slab.outer().columns()) {
                if (column < firstRow || column >= endRow) {
                    reached.set(column);
                }
            }
        }
        return reached.stream().toArray();
    }

    Nodes nodes() {
        return nodes;
    }

    boolean isSymmetric() {
        return symmetric;
    }

    List<Slab> slabs() {
        return slabs;
    }

    Halo halo() {
        return halo;
    }

    /** Those of all members. */
    long allRows() {
        return allRows;
    }

    double[] newArray() {
        return new double[nodes.rows().count()];
    }

    boolean hasPositivePivots() {
        return slabs.stream().allMatch(slab -> slab.inverse().hadPositivePivots());
    }

    /** Sweeps forward from zero, and sums the residual over each aggregate. No two slabs share one of the {@code coarseRows}. */
    void descend(double[] b, double[] spare, int[] coarseRows, double[] coarseLoad) {
        Arrays.fill(coarseLoad, 0);
        work.sweep(slabs.size(), i -> sweeps.get(i).forward(b, smoothed, spare));
        halo.pull(smoothed);
        work.sweep(slabs.size(), i -> {
            Slab slab = slabs.get(i);
            slab.outer().addProduct(-1, smoothed, spare);
            for (int row = slab.extent().firstRow(), end = slab.extent().endRow(); row < end; row++) {
                if (coarseRows[row] != Layout.ABSENT) {
                    coarseLoad[coarseRows[row]] += spare[row];
                }
            }
        });
    }

    /** Adds the next level's correction, and sweeps backward into {@code x}. */
    void ascend(double[] b, int[] coarseRows, double[] correction, double[] x) {
        forRows((from, to) -> {
            for (int row = from; row < to; row++) {
                if (coarseRows[row] != Layout.ABSENT) {
                    smoothed[row] += correction[coarseRows[row]];
                }
            }
        });
        halo.pull(smoothed);
        work.sweep(slabs.size(), i -> {
            Extent extent = slabs.get(i).extent();
            System.arraycopy(b, extent.firstRow(), x, extent.firstRow(), extent.rows());
            slabs.get(i).outer().addProduct(-1, smoothed, x);
            sweeps.get(i).backward(smoothed, x);
        });
    }

    void multiply(double[] x, double[] y) {
        halo.pull(x);
        work.sweep(slabs.size(), i -> {
            sweeps.get(i).multiply(x, y);
            slabs.get(i).outer().addProduct(1, x, y);
        });
    }

    /** Visits the rows of its slabs. */
    void forRows(Work.Range body) {
        int first = held.firstRow();
        work.forRanges(held.rows(), (from, to) -> body.run(first + from, first + to));
    }

    /** Some sums over all members' rows, slab by slab. */
    double[] sums(Work.PartialSum... parts) {
        double[] bySlab = new double[slabs.size() * parts.length];
        work.sweep(slabs.size(), i -> {
            Extent extent = slabs.get(i).extent();
            for (int k = 0; k < parts.length; k++) {
                bySlab[i * parts.length + k] = parts[k].of(extent.firstRow(), extent.endRow());
            }
        });
        double[] sums = new double[parts.length];
        for (double[] ofMember : nodes.member().gatherAmong(holders, bySlab)) {
            for (int at = 0; at < ofMember.length; at++) {
                sums[at % sums.length] += ofMember[at];
            }
        }
        return sums;
    }

    /** The weights of the rows' squares in a residual's norm, with which no material hides another. {@code rowScales} are by species. */
    double[] weights(double[] rowScales) {
        Layout layout = nodes.layout();
        double[] weights = newArray();
        for (Slab slab : slabs) {
            for (int node = slab.extent().firstNode(); node < slab.extent().endNode(); node++) {
                for (int row = layout.start(node); row < layout.start(node + 1); row++) {
                    weights[row] = Math.abs(slab.inverse().at(node, row, row));
                }
            }
        }
        int[] speciesOf = held.speciesByRow();
        int first = held.firstRow();
        double[] means = sums(IntStream.range(0, rowScales.length)
                .<Work.PartialSum>mapToObj(s -> (from, to) -> {
                    double sum = 0;
                    for (int row = from; row < to; row++) {
                        sum += speciesOf[row - first] == s ? weights[row] / (double) allRows : 0;
                    }
                    return sum;
                })
                .toArray(Work.PartialSum[]::new));
        for (int row = first; row < held.endRow(); row++) {
            int s = speciesOf[row - first];
            weights[row] = means[s] == 0 ? 0 : weights[row] / means[s] / rowScales[s] / rowScales[s];
        }
        return weights;
    }
}
