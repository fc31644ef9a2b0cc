package org.steklov.solver.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.steklov.solver.sparse.Equilibration;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Vector;

/**
 * Shows without a solve that no total is conserved, as when each compartment drains through a membrane to a Dirichlet part. A total has one
 * weight for each group of a piece, so it would make the Jacobian's sums over those groups a singular matrix.
 */
public final class Drainage {
    /** Each group of a piece takes two products with the Jacobian, so beyond these a solve is cheaper. */
    private static final int MOST_GROUPS = 12;

    /** Sums that keep this share of their terms are well above rounding. */
    private static final double CLEAR = 1e-12;

    private Drainage() {}

    public static boolean isEvident(DiscreteSystem system, Pieces pieces) {
        int[] widths = IntStream.range(0, pieces.count())
                .map(piece -> pieces.isAnchored(pieces.firstGroupOf(piece))
                        ? 0
                        : (int) pieces.groupsOf(piece).count())
                .toArray();
        int widest = Arrays.stream(widths).max().orElse(0);
        if (widest > MOST_GROUPS) {
            return false;
        }
        List<double[]> net = sums(system, pieces, widest, SparseMatrix.Product.PLAIN);
        List<double[]> gross = sums(system, pieces, widest, SparseMatrix.Product.ABSOLUTE);
        return IntStream.range(0, widths.length)
                .filter(piece -> widths[piece] > 0)
                .allMatch(piece -> {
                    SimpleMatrix sums = block(net, pieces.firstGroupOf(piece), widths[piece]);
                    Equilibration.of(block(gross, pieces.firstGroupOf(piece), widths[piece]))
                            .applyTo(sums);
                    return !sums.hasUncountable()
                            && Arrays.stream(sums.svd(true).getSingularValues()).allMatch(value -> value > CLEAR);
                });
    }

    /** By a group's place in its piece, each group's sum of the product with 1 on such groups. Pieces do not touch, so one product serves them all. */
    private static List<double[]> sums(DiscreteSystem system, Pieces pieces, int widest, SparseMatrix.Product product) {
        Vector ones = system.newVector();
        Vector image = system.newVector();
        return IntStream.range(0, widest)
                .mapToObj(place -> {
                    double[] byGroup = new double[pieces.groups()];
                    Arrays.setAll(
                            byGroup,
                            group -> !pieces.isAnchored(group)
                                            && group - pieces.firstGroupOf(pieces.pieceOf(group)) == place
                                    ? 1
                                    : 0);
                    ones.setEach(pieces.spread(byGroup));

                    system.multiply(product, ones, image);
                    return pieces.sums(image::at);
                })
                .toList();
    }

    private static SimpleMatrix block(List<double[]> columns, int first, int width) {
        return new SimpleMatrix(columns.stream()
                        .limit(width)
                        .map(column -> Arrays.copyOfRange(column, first, first + width))
                        .toArray(double[][]::new))
                .transpose();
    }
}
