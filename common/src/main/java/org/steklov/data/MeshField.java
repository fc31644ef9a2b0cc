package org.steklov.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.steklov.expr.Interval;
import org.steklov.mesh.CellTree;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;

/** An earlier result's function: its finite element field, and outside its mesh the value nearby. */
final class MeshField extends Interpolant {
    private static final long serialVersionUID = 1;

    private final Element element;
    private final double[] points;
    private final int[] cells;
    private final double[] values;
    private final CellTree tree;
    private final double least;
    private final double most;

    MeshField(String digest, Element element, double[] points, int[] cells, double[] values) {
        super(digest);
        this.element = element;
        this.points = points;
        this.cells = cells;
        this.values = values;
        tree = new CellTree(element, points, cells);
        // Nodes outside the species' region are in none of the cells, and have no values.
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        least = known.getMin();
        most = known.getMax();
    }

    @Override
    public int arity() {
        return element.axes();
    }

    /** A quadratic field is kept within its nodes' extremes, so that one which was not negative does not become so. */
    @Override
    public double at(double x, double y, double z) {
        if (!Double.isFinite(x + y + z)) {
            return Double.NaN;
        }
        CellTree.Spot spot = tree.nearest(new double[] {x, y, z});
        return Math.max(least, Math.min(most, inCell(spot.cell(), spot.barycentric())));
    }

    private double inCell(int cell, double[] barycentric) {
        double value = 0;
        for (int node = 0; node < element.nodes(); node++) {
            value += element.shape(node, barycentric) * values[cells[cell * element.nodes() + node]];
        }
        return value;
    }

    /** A central difference is exact for a quadratic, at any step. */
    @Override
    double slopeAt(int argument, double x, double y, double z) {
        if (!Double.isFinite(x + y + z)) {
            return Double.NaN;
        }
        CellTree.Spot spot = tree.nearest(new double[] {x, y, z});
        Simplex simplex = new Simplex(element).load(points, cells, spot.cell() * element.nodes());
        double step = Math.pow(simplex.measure(), 1.0 / element.dimension());
        DoubleUnaryOperator moved = distance -> inCell(
                spot.cell(),
                IntStream.range(0, element.corners())
                        .mapToDouble(
                                corner -> spot.barycentric()[corner] + distance * simplex.gradient(corner, argument))
                        .toArray());
        return (moved.applyAsDouble(step) - moved.applyAsDouble(-step)) / (2 * step);
    }

    @Override
    Interval range(Interval x, Interval y, Interval z) {
        return new Interval(least, most);
    }

    @Override
    Interval slopeOver(int argument, Interval x) {
        return Interval.ALL;
    }
}
