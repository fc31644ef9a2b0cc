package org.steklov.solver.trust;

import java.util.Arrays;
import java.util.BitSet;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Revolution;

/**
 * Zienkiewicz and Zhu's estimate, on some cells of one material. The highest derivative that the elements have is uniform
 * in each cell; its average at the vertices differs from that by the next derivative, which sets the error.
 */
final class Recovery {
    /** On a cell, a solution's mean squared error is about this many times that of interpolation along its edges. */
    private static final double OVER_CELL = 2.5;

    /** The mean squared error, per mean square of the next derivative along the edges. */
    private static final double LINEAR = OVER_CELL / 120;

    private static final double QUADRATIC = OVER_CELL / 30_240;

    private final Patch patch;
    private final Revolution revolution;
    private final Element element;
    private final int order;
    private final int axes;
    private final int[] cells;

    /** The entries of a gradient, or of a Hessian. */
    private final int width;

    private final double[] measures;

    /** The gradients of each cell's barycentric coordinates. */
    private final double[] slopes;

    private final double[] measuresAround;

    /** With {@code order} 1, only the vertices' values are read, whatever the elements. */
    Recovery(Patch patch, Revolution revolution, int[] cells, int order) {
        this.revolution = revolution;
        this.order = order;
        this.patch = patch;
        this.cells = cells;
        element = patch.element();
        axes = element.axes();
        width = order == 1 ? axes : axes * axes;
        measures = new double[cells.length];
        slopes = new double[cells.length * element.corners() * axes];
        measuresAround = new double[patch.nodeCount()];
        Simplex simplex = new Simplex(element);
        for (int i = 0; i < cells.length; i++) {
            measures[i] = simplex.load(patch.points(), patch.cells(), cells[i] * element.nodes())
                    .measure();
            for (int corner = 0; corner < element.corners(); corner++) {
                measuresAround[node(i, corner)] += measures[i];
                for (int axis = 0; axis < axes; axis++) {
                    slopes[slope(i, corner) + axis] = simplex.gradient(corner, axis);
                }
            }
        }
    }

    int anyCell() {
        return cells[0];
    }

    private int node(int i, int a) {
        return patch.cells()[cells[i] * element.nodes() + a];
    }

    private int slope(int i, int corner) {
        return (i * element.corners() + corner) * axes;
    }

    /** The squared L2 error of a field on the patch's nodes, given the patch's cells that are cut. */
    SquaredError of(double[] field, BitSet cut) {
        double[] own = new double[cells.length * width];
        double[] recovered = new double[patch.nodeCount() * width];
        for (int i = 0; i < cells.length; i++) {
            if (order == 1) {
                gradient(i, field, own);
            } else {
                hessian(i, field, own);
            }
            for (int corner = 0; corner < element.corners(); corner++) {
                int node = node(i, corner);
                double weight = measures[i] / measuresAround[node];
                for (int k = 0; k < width; k++) {
                    recovered[node * width + k] += weight * own[i * width + k];
                }
            }
        }
        double total = 0;
        double inCut = 0;
        int cutCells = 0;
        double largest = 0;
        int worst = 0;
        double[] edge = new double[axes];
        for (int i = 0; i < cells.length; i++) {
            double error = measures[i] * weight(i) * meanSquare(i, own, recovered, edge);
            total += error;
            if (cut.get(cells[i])) {
                inCut += error;
                cutCells++;
            }
            if (error > largest) {
                largest = error;
                worst = i;
            }
        }
        int first = node(worst, 0) * axes;
        return new SquaredError(
                total, inCut, cutCells, largest, Arrays.copyOfRange(patch.points(), first, first + axes));
    }

    private double weight(int i) {
        double radii = 0;
        for (int corner = 0; corner < element.corners(); corner++) {
            radii += patch.points()[node(i, corner) * axes];
        }
        return revolution.weight(radii / element.corners());
    }

    private void gradient(int i, double[] field, double[] own) {
        for (int corner = 1; corner < element.corners(); corner++) {
            double rise = field[node(i, corner)] - field[node(i, 0)];
            for (int axis = 0; axis < axes; axis++) {
                own[i * width + axis] += rise * slopes[slope(i, corner) + axis];
            }
        }
    }

    private void hessian(int i, double[] field, double[] own) {
        for (int edge = 0; edge < element.edges(); edge++) {
            int a = Element.corner(edge, 0);
            int b = Element.corner(edge, 1);
            double bulge = 4 * field[node(i, element.corners() + edge)] - 2 * (field[node(i, a)] + field[node(i, b)]);
            for (int j = 0; j < axes; j++) {
                for (int k = 0; k < axes; k++) {
                    own[i * width + j * axes + k] += bulge
                            * (slopes[slope(i, a) + j] * slopes[slope(i, b) + k]
                                    + slopes[slope(i, b) + j] * slopes[slope(i, a) + k]);
                }
            }
        }
    }

    private double meanSquare(int i, double[] own, double[] recovered, double[] edge) {
        double sum = 0;
        for (int e = 0; e < element.edges(); e++) {
            int a = node(i, Element.corner(e, 0));
            int b = node(i, Element.corner(e, 1));
            for (int axis = 0; axis < axes; axis++) {
                edge[axis] = patch.points()[b * axes + axis] - patch.points()[a * axes + axis];
            }
            double inCell = along(edge, own, i * width);
            double atA = along(edge, recovered, a * width) - inCell;
            double atB = along(edge, recovered, b * width) - inCell;
            // Each end sees half of the change along the edge. Unlike their difference, this sees a zigzag too.
            sum += 2 * (atA * atA + atB * atB);
        }
        return (order == 1 ? LINEAR : QUADRATIC) * sum / element.edges();
    }

    private double along(double[] edge, double[] derivatives, int first) {
        double sum = 0;
        for (int k = 0; k < width; k++) {
            sum += derivatives[first + k] * (order == 1 ? edge[k] : edge[k / axes] * edge[k % axes]);
        }
        return sum;
    }
}
