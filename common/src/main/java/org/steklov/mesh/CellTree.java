package org.steklov.mesh;

import java.io.Serializable;
import java.util.Arrays;

/** A tree of boxes round a mesh's cells, which finds the cell at a point or the nearest to it. Any number of threads may ask. */
public final class CellTree implements Serializable {
    private static final long serialVersionUID = 1;

    /** A point whose barycentric coordinates are no further below 0 is in the cell, but for rounding. */
    private static final double INSIDE = -1e-10;

    /** A point of a cell, and its squared distance from the one that was sought. */
    public record Spot(int cell, double[] barycentric, double squaredDistance) {}

    private final Element element;
    private final double[] points;
    private final int[] cells;

    /** The cells as a {@link PointTree} of their centres orders them, whose nodes this tree has too. */
    private final int[] order;

    private final double[] lows;
    private final double[] highs;

    public CellTree(Element element, double[] points, int[] cells) {
        this.element = element;
        this.points = points;
        this.cells = cells;
        int axes = element.axes();
        double[] centres = new double[cells.length / element.nodes() * axes];
        for (int i = 0; i < centres.length; i++) {
            for (int corner = 0; corner < element.corners(); corner++) {
                centres[i] += coordinate(i / axes, corner, i % axes) / element.corners();
            }
        }
        order = new PointTree(centres, axes).order();
        lows = new double[axes * PointTree.nodesFor(order.length)];
        highs = new double[lows.length];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        enclose(0, 0, order.length);
    }

    private double coordinate(int cell, int corner, int axis) {
        return points[cells[cell * element.nodes() + corner] * element.axes() + axis];
    }

    private void enclose(int node, int from, int to) {
        int axes = element.axes();
        if (to - from > PointTree.LEAF) {
            int middle = (from + to) >>> 1;
            enclose(2 * node + 1, from, middle);
            enclose(2 * node + 2, middle, to);
            for (int at = axes * (2 * node + 1); at < axes * (2 * node + 3); at++) {
                widen(node, at % axes, lows[at], highs[at]);
            }
            return;
        }
        for (int i = from; i < to; i++) {
            for (int k = 0; k < axes * element.corners(); k++) {
                double coordinate = coordinate(order[i], k / axes, k % axes);
                widen(node, k % axes, coordinate, coordinate);
            }
        }
    }

    private void widen(int node, int axis, double low, double high) {
        int at = node * element.axes() + axis;
        lows[at] = Math.min(lows[at], low);
        highs[at] = Math.max(highs[at], high);
    }

    /** The point must be finite. */
    public Spot nearest(double[] point) {
        Simplex simplex = new Simplex(element);
        return search(0, 0, order.length, point, simplex, spot(order[0], point, simplex));
    }

    private Spot search(int node, int from, int to, double[] point, Simplex simplex, Spot known) {
        Spot best = known;
        if (squaredDistance(node, point) >= best.squaredDistance()) {
            return best;
        }
        if (to - from <= PointTree.LEAF) {
            for (int i = from; i < to && best.squaredDistance() > 0; i++) {
                Spot spot = spot(order[i], point, simplex);
                best = spot.squaredDistance() < best.squaredDistance() ? spot : best;
            }
            return best;
        }
        int[] ends = {from, (from + to) >>> 1, to};
        int nearer = squaredDistance(2 * node + 1, point) <= squaredDistance(2 * node + 2, point) ? 0 : 1;
        for (int half : new int[] {nearer, 1 - nearer}) {
            best = search(2 * node + 1 + half, ends[half], ends[half + 1], point, simplex, best);
        }
        return best;
    }

    private double squaredDistance(int node, double[] point) {
        double sum = 0;
        for (int axis = 0, at = node * element.axes(); axis < element.axes(); axis++, at++) {
            double gap = Math.max(0, Math.max(lows[at] - point[axis], point[axis] - highs[at]));
            sum += gap * gap;
        }
        return sum;
    }

    /** Outside a cell, the point that its coordinates give once the negative ones are dropped. */
    private Spot spot(int cell, double[] point, Simplex simplex) {
        double[] barycentric = new double[element.corners()];
        if (simplex.load(points, cells, cell * element.nodes()).locate(point, barycentric) >= INSIDE) {
            return new Spot(cell, barycentric, Math.pow(simplex.distanceAside(point), 2));
        }
        double total = 0;
        for (double weight : barycentric) {
            total += Math.max(0, weight);
        }
        for (int corner = 0; corner < barycentric.length; corner++) {
            barycentric[corner] = Math.max(0, barycentric[corner]) / total;
        }
        double sum = 0;
        for (int axis = 0; axis < element.axes(); axis++) {
            double gap = -point[axis];
            for (int corner = 0; corner < barycentric.length; corner++) {
                gap += barycentric[corner] * coordinate(cell, corner, axis);
            }
            sum += gap * gap;
        }
        return new Spot(cell, barycentric, sum);
    }
}
