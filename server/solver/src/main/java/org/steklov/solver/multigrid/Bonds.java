package org.steklov.solver.multigrid;

import java.util.Arrays;

/**
 * What holds a slab's nodes together, or groups of them: the symmetric part of each species' own matrix.
 *
 * @param links to earlier nodes, with a lane for each species that has the negated entry
 * @param weights by node and then species, the diagonal that the smoother sees; 0 where the species does not live
 * @param anchors likewise the rows' sums, which are what reactions and Dirichlet values add
 * @param points {@code axes} coordinates a node
 */
record Bonds(Links links, double[] weights, double[] anchors, double[] points, int axes) {
    static Bonds of(Slab slab, Nodes nodes, Entries list) {
        Extent extent = slab.extent();
        int species = extent.layout().species();
        int firstRow = extent.firstRow();
        int[] speciesByRow = extent.speciesByRow();
        int[] nodeByRow = extent.nodeByRow();
        double[] weights = new double[extent.nodes() * species];
        double[] anchors = new double[weights.length];
        slab.emit(new Source.Sink() {
            private int place(int row) {
                return node(row) * species + speciesByRow[row - firstRow];
            }

            private int node(int row) {
                return nodeByRow[row - firstRow] - extent.firstNode();
            }

            @Override
            public void add(int row, int column, double value) {
                weights[place(row)] += row == column ? value : 0;
                if (species == 1 || extent.speciesOf(column) == speciesByRow[row - firstRow]) {
                    anchors[place(row)] += value;
                }
            }

            @Override
            public void addBoth(int row, int column, double value, double mirrored) {
                if (speciesByRow[row - firstRow] == speciesByRow[column - firstRow]) {
                    anchors[place(row)] += value;
                    anchors[place(column)] += mirrored;
                    list.add(node(row), node(column), speciesByRow[row - firstRow], -(value + mirrored) / 2);
                }
            }
        });
        Arrays.setAll(weights, i -> Math.abs(weights[i]));
        Arrays.setAll(anchors, i -> Math.abs(anchors[i]));
        int axes = nodes.axes();
        return new Bonds(
                list.drain(0, extent.nodes(), species),
                weights,
                anchors,
                Arrays.copyOfRange(nodes.points(), extent.firstNode() * axes, extent.endNode() * axes),
                axes);
    }

    int nodes() {
        return points.length / axes;
    }

    /** The bonds between groups of the nodes. */
    Bonds between(Groups groups, Entries list) {
        int species = links.lanes();
        int[] groupOf = groups.of();
        for (int node = 0; node < groupOf.length; node++) {
            for (int k = links.starts()[node]; k < links.starts()[node + 1]; k++) {
                int low = Math.min(groupOf[node], groupOf[links.columns()[k]]);
                int high = Math.max(groupOf[node], groupOf[links.columns()[k]]);
                for (int s = 0; s < species && low != high && low != Groups.NONE; s++) {
                    list.add(high, low, s, links.values()[k * species + s]);
                }
            }
        }
        return new Bonds(
                list.drain(0, groups.count(), species),
                groups.sums(weights, 0, species),
                groups.sums(anchors, 0, species),
                groups.means(points, 0, axes),
                axes);
    }

    /**
     * Notay's measure of a node and the one at the end of its link as a pair: how much stiffer the smoother takes their difference to be
     * than it is, in the worst species. The largest such ratio bounds the condition of a method with two levels.
     */
    double mismatch(int node, int link) {
        int species = links.lanes();
        int other = links.columns()[link];
        double worst = 0;
        for (int s = 0; s < species; s++) {
            double seen = 2 * inSeries(weights[node * species + s], weights[other * species + s]);
            double held = links.values()[link * species + s]
                    + inSeries(anchors[node * species + s], anchors[other * species + s]);
            if (seen > 0 && seen > worst * held) {
                worst = held > 0 ? seen / held : Double.POSITIVE_INFINITY;
            }
        }
        return worst;
    }

    private static double inSeries(double a, double b) {
        return a > 0 ? a * (b / (a + b)) : 0;
    }

    double squaredDistance(int a, int b) {
        double sum = 0;
        for (int axis = 0; axis < axes; axis++) {
            double gap = points[a * axes + axis] - points[b * axes + axis];
            sum += gap * gap;
        }
        return sum;
    }
}
