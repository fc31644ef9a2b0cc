package org.steklov.solver.facet;

import java.util.stream.IntStream;
import org.steklov.mesh.Simplex;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/** The linear element on one point, edge or triangle of the interface. Reusable, and so for one thread. */
final class Facet {
    private final Patch patch;
    private final Facets facets;
    private final int corners;
    private final double[][] sides = new double[3][3];
    private final double[] normal = new double[3];
    private final double[][] gradients = new double[3][3];
    private int index;
    private double measure;

    Facet(Patch patch, Facets facets) {
        this.patch = patch;
        this.facets = facets;
        corners = patch.element().dimension();
    }

    void load(int facet) {
        index = facet;
        if (corners == 1) {
            measure = 1;
            return;
        }
        int axes = patch.element().axes();
        for (int side = 0; side < corners; side++) {
            int from = (patch.interior() + node(side)) * axes;
            int to = (patch.interior() + node((side + 1) % corners)) * axes;
            for (int axis = 0; axis < axes; axis++) {
                sides[side][axis] = patch.points()[to + axis] - patch.points()[from + axis];
            }
        }
        if (corners == 3) {
            Simplex.cross(sides[0], sides[1], normal);
        }
        double square = corners == 3 ? Simplex.dot(normal, normal) : Simplex.dot(sides[0], sides[0]);
        measure = Math.sqrt(square) / (corners - 1);
        for (int corner = 0; corner < corners; corner++) {
            if (corners == 3) {
                Simplex.cross(normal, sides[(corner + 1) % 3], gradients[corner]);
            } else {
                System.arraycopy(sides[1 - corner], 0, gradients[corner], 0, 3);
            }
            for (int axis = 0; axis < axes; axis++) {
                gradients[corner][axis] /= square;
            }
        }
    }

    private int node(int corner) {
        return facets.corners()[index * corners + corner];
    }

    private int edges() {
        return corners * (corners - 1) / 2;
    }

    private int slot(int edge) {
        return facets.slots()[index * edges() + edge];
    }

    /** Whether all its nodes have a species. */
    boolean has(Layout layout, int species) {
        return IntStream.range(0, corners).allMatch(corner -> layout.has(node(corner), species));
    }

    void addLumpedMass(double factor, SparseMatrix matrix, int pair) {
        for (int corner = 0; corner < corners; corner++) {
            matrix.diagonal()[pair][node(corner)] += factor * measure / corners;
        }
    }

    void addMass(double factor, SparseMatrix matrix, int pair) {
        addLumpedMass(factor, matrix, pair);
        for (int edge = 0; edge < edges(); edge++) {
            couple(edge, factor * measure / (corners * (corners + 1)), matrix, pair);
        }
    }

    void addStiffness(double factor, SparseMatrix matrix, int pair) {
        for (int edge = 0; edge < edges(); edge++) {
            couple(
                    edge,
                    factor * measure * Simplex.dot(gradients[edge], gradients[(edge + 1) % corners]),
                    matrix,
                    pair);
        }
    }

    /** Adds to an edge's two entries, and takes as much from its ends' diagonals. */
    private void couple(int edge, double value, SparseMatrix matrix, int pair) {
        if (slot(edge) < 0) {
            return;
        }
        matrix.offDiagonal()[pair][slot(edge)] += value;
        matrix.offDiagonal()[pair][slot(edge) ^ 1] += value;
        matrix.diagonal()[pair][node(edge)] -= value;
        matrix.diagonal()[pair][node((edge + 1) % corners)] -= value;
    }

    /** Adds the convection along the facet. */
    void addConvection(double factor, double[] velocity, SparseMatrix matrix, int pair) {
        double share = factor * measure / corners;
        for (int corner = 0; corner < corners; corner++) {
            matrix.diagonal()[pair][node(corner)] += share * Simplex.dot(velocity, gradients[corner]);
        }
        for (int edge = 0; edge < edges() && slot(edge) >= 0; edge++) {
            matrix.offDiagonal()[pair][slot(edge)] += share * Simplex.dot(velocity, gradients[(edge + 1) % corners]);
            matrix.offDiagonal()[pair][slot(edge) ^ 1] += share * Simplex.dot(velocity, gradients[edge]);
        }
    }
}
