package org.steklov.solver.multigrid;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** The next coarser level. Its unknowns are constant on aggregates, so each of its entries is a sum of finer ones. */
final class Galerkin implements Source {
    private final List<Slab> finer;
    private final boolean symmetric;

    /** Each slab's first among the finer ones, and then their number. */
    private final int[] firstFiner;

    private final Nodes nodes;

    /** By finer row, the row here, or {@link Layout#ABSENT}. */
    private final int[] coarseRows;

    Galerkin(Source source, List<Slab> finer, List<Groups> aggregates, Work work) {
        this.finer = finer;
        symmetric = source.isSymmetric();
        Nodes fine = source.nodes();
        int[] counts = aggregates.stream().mapToInt(Groups::count).toArray();
        int[] firstNodes = new int[counts.length + 1];
        for (int slab = 0; slab < counts.length; slab++) {
            firstNodes[slab + 1] = firstNodes[slab] + counts[slab];
        }
        firstFiner = Nodes.slabsOf(counts);
        int axes = fine.axes();
        nodes = new Nodes(
                layout(fine, aggregates, firstNodes),
                new double[firstNodes[counts.length] * axes],
                axes,
                IntStream.of(firstFiner).map(slab -> firstNodes[slab]).toArray());
        coarseRows = new int[fine.layout().size()];
        work.forEach(counts.length, slab -> {
            Extent extent = fine.extent(slab);
            double[] centres = aggregates.get(slab).means(fine.points(), extent.firstNode() * axes, axes);
            System.arraycopy(centres, 0, nodes.points(), firstNodes[slab] * axes, centres.length);
            numberRows(extent, aggregates.get(slab), firstNodes[slab]);
        });
    }

    /** An aggregate has each species that any of its nodes has. */
    private static Layout layout(Nodes fine, List<Groups> aggregates, int[] firstNodes) {
        Layout layout = fine.layout();
        int count = firstNodes[aggregates.size()];
        if (layout.isFull()) {
            return new Layout(count, layout.species());
        }
        List<BitSet> bySpecies =
                Stream.generate(BitSet::new).limit(layout.species()).toList();
        for (int slab = 0; slab < aggregates.size(); slab++) {
            int[] groupOf = aggregates.get(slab).of();
            for (int i = 0; i < groupOf.length; i++) {
                for (int s = 0; s < layout.species() && groupOf[i] != Groups.NONE; s++) {
                    if (layout.has(fine.slabStarts()[slab] + i, s)) {
                        bySpecies.get(s).set(firstNodes[slab] + groupOf[i]);
                    }
                }
            }
        }
        return Layout.of(count, bySpecies);
    }

    private void numberRows(Extent extent, Groups groups, int firstNode) {
        Layout fine = extent.layout();
        for (int s = 0; s < fine.species(); s++) {
            for (int node = extent.firstNode(); node < extent.endNode(); node++) {
                int group = groups.of()[node - extent.firstNode()];
                if (fine.has(node, s)) {
                    coarseRows[fine.unknown(node, s)] = group == Groups.NONE
                            ? Layout.ABSENT
                            : nodes.layout().unknown(firstNode + group, s);
                }
            }
        }
    }

    int[] coarseRows() {
        return coarseRows;
    }

    @Override
    public Nodes nodes() {
        return nodes;
    }

    @Override
    public boolean isSymmetric() {
        return symmetric;
    }

    @Override
    public void emit(int slab, Sink sink) {
        Sink summing = new Sink() {
            @Override
            public void add(int row, int column, double value) {
                if (coarseRows[row] != Layout.ABSENT && coarseRows[column] != Layout.ABSENT) {
                    sink.add(coarseRows[row], coarseRows[column], value);
                }
            }

            @Override
            public void addBoth(int row, int column, double value, double mirrored) {
                if (coarseRows[row] != Layout.ABSENT && coarseRows[column] != Layout.ABSENT) {
                    sink.addBoth(coarseRows[row], coarseRows[column], value, mirrored);
                }
            }
        };
        finer.subList(firstFiner[slab], firstFiner[slab + 1]).forEach(one -> one.emit(summing));
    }
}
