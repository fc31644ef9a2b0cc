package org.steklov.solver.run;

import java.util.List;
import org.steklov.solver.meshing.MeshSize;

/**
 * The bytes of each part of a solve, from the size of its mesh. The growth is that of nested dissection on square or cubic
 * subdomains, and the constants were fitted to measured heaps.
 *
 * @param across the nodes along one edge of a subdomain
 * @param bytesPerEntry of a factor, which has two triangles unless it is symmetric
 * @param distinct the share of the subdomains whose cells are like no earlier one's; the others hold no indices of their own
 */
record Footprint(MeshSize size, double parts, double across, double bytesPerEntry, double distinct) {
    /** The entries a node in a subdomain's factor: so many times the logarithm of its nodes in 2D, and linear in its width in 3D. */
    private static final double FILL_IN_2D = 3.2;

    private static final double FILL_IN_3D = 14;
    private static final double LEAST_FILL_IN_3D = 10;

    /** On a line, the dense leaves of the dissection are nearly all of it. */
    private static final double FILL_IN_1D = 12;

    /** Likewise in a band's factor: a constant on the interface's lines, and a multiple of the logarithm on its surfaces. */
    private static final double BAND_FILL_IN_2D = 14;

    private static final double BAND_FILL_IN_3D = 9;

    /** Two bands are factored. Subdomains wide enough for a third have an interface that hardly counts. */
    private static final int BANDS = 2;

    /** The threads' stacks hold about so many of the largest front. */
    private static final int FRONTS = 6;

    /** The edges of a patch's graph for each cell, and how many times more order 2 has. */
    private static final double EDGES_IN_2D = 1.6;

    private static final double EDGES_IN_3D = 1.4;
    private static final double QUADRATIC_EDGES_IN_1D = 3;
    private static final double QUADRATIC_EDGES_IN_2D = 7.5;
    private static final double QUADRATIC_EDGES_IN_3D = 15;

    /** The bytes of indices: in plans for each edge and node, and in a patch's lists for each cell. */
    private static final int INDICES_AN_EDGE = 16;

    private static final int INDICES_A_NODE = 40;
    private static final int INDICES_A_CELL = 10;
    private static final int INDICES_TO_REMAKE_A_NODE = 20;

    /** A block's subdomains differ by the sides that they touch, and by a cell more or less across: about so many ways. */
    private static final int FORMS_IN_2D = 25;

    private static final int FORMS_IN_3D = 60;

    static Footprint of(MeshSize size, List<Integer> counts, boolean symmetric) {
        double parts = Math.min(
                size.cells(), counts.stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b));
        double across = Math.pow(size.nodes() / parts, 1.0 / size.dimension());
        return new Footprint(size, parts, across, Double.BYTES * (symmetric ? 1 : 2), 1);
    }

    /** The same for a rectangle or a box. Each of so many processes has its own of every form. */
    Footprint ofBlock(int processes) {
        double forms = processes * byDimension(parts, FORMS_IN_2D, FORMS_IN_3D);
        return new Footprint(size, parts, across, bytesPerEntry, Math.min(1, forms / parts));
    }

    private double byDimension(double onLine, double onPlane, double inSpace) {
        return switch (size.dimension()) {
            case 1 -> onLine;
            case 2 -> onPlane;
            default -> inSpace;
        };
    }

    /** The nodes on one side of a subdomain. */
    private double side() {
        return byDimension(1, across, across * across);
    }

    /** The nodes that a subdomain shares: its sides, but for those on the mesh's boundary, and a line's two ends. */
    private double shared() {
        double inner = 1 - Math.pow(parts, -1.0 / size.dimension());
        return parts == 1 ? 0 : 2 * size.dimension() * side() * inner + 2;
    }

    double interfaceNodes() {
        return Math.min(size.nodes(), parts * shared() / 2);
    }

    /** Of one species, with the Schur complements. */
    double factorEntries() {
        double fill =
                byDimension(FILL_IN_1D, FILL_IN_2D * log2(across * across), FILL_IN_3D * across + LEAST_FILL_IN_3D);
        return size.nodes() * fill + parts * shared() * shared() / 2;
    }

    double separateFactors(double species) {
        return bytesPerEntry * species * factorEntries();
    }

    double coupledFactors(Crowd crowd) {
        double largestFront = crowd.width() * (shared() + side());
        return separateFactors(crowd.meanSquare()) + FRONTS * Double.BYTES * largestFront * largestFront;
    }

    /** Those of the {@code sobolev} preconditioner. */
    double bands(Crowd crowd) {
        double fill = byDimension(0, BAND_FILL_IN_2D, BAND_FILL_IN_3D * log2(interfaceNodes() + 2));
        return BANDS * bytesPerEntry * crowd.meanSquare() * interfaceNodes() * fill;
    }

    double edges() {
        double edges = size.cells() * byDimension(1, EDGES_IN_2D, EDGES_IN_3D);
        return size.order() == 2
                ? edges * byDimension(QUADRATIC_EDGES_IN_1D, QUADRATIC_EDGES_IN_2D, QUADRATIC_EDGES_IN_3D)
                : edges;
    }

    /** One matrix of the equations at the nodes, with its indices. */
    double nodalMatrix() {
        return (Double.BYTES + Integer.BYTES) * 2 * edges();
    }

    /** The subdomains' matrices, for so many coupled pairs of species. */
    double matrixEntries(double pairs) {
        return pairs * Double.BYTES * (size.nodes() + 2 * edges());
    }

    /** The same, with their graphs; and with the cells' slots, which are kept if they are wanted {@code again} or by another. */
    double matrices(double pairs, boolean again) {
        int cellNodes = size.element().nodes();
        double slots = again || distinct < 1 ? size.cells() * cellNodes * (cellNodes - 1) / 2 : 0;
        return matrixEntries(pairs) + distinct * Integer.BYTES * (slots + 2 * edges());
    }

    /** Those of the subdomains' factorizations. */
    double plans() {
        return distinct * (INDICES_AN_EDGE * edges() + INDICES_A_NODE * size.nodes());
    }

    /** The lists from which the subdomains' own meshes can be made. */
    double cuts() {
        return INDICES_A_CELL * size.cells() + INDICES_TO_REMAKE_A_NODE * size.nodes();
    }

    /** The subdomains' own meshes. */
    double patches() {
        double spared =
                (1 - distinct) * Integer.BYTES * size.cells() * size.element().nodes();
        return size.bytes() + INDICES_A_CELL * size.cells() - spared;
    }

    /** At least 1. */
    static double log2(double value) {
        return Math.log(Math.max(2, value)) / Math.log(2);
    }
}
