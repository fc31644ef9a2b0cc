package org.steklov.solver.run;

import java.util.List;
import org.steklov.SteklovException;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.meshing.MeshSize;

/** Into how many subdomains a mesh is cut. */
final class SubdomainCounts {
    /** The nodes of a subdomain of one species: larger ones take longer to factor, and smaller ones make more interface. */
    private static final double NODES_IN_1D = 4000;

    private static final double NODES_IN_2D = 1000;

    private static final double NODES_IN_3D = 500;

    /** Multigrid would have them larger still, but they must stay fit to be factored if it fails. */
    private static final double NODES_FOR_MULTIGRID = 2000;

    /** More species make factors dearer and so subdomains smaller, but below this size they would be mostly interface. */
    private static final double LEAST_NODES = 120;

    /** A count that is within this much of the next, in halvings or across, takes it: a mesh's nodes may fall just short. */
    private static final double ROUNDING_UP = 0.1;

    /** Within the limit on subdomains. */
    private static final int MOST = 1 << 19;

    /** With fewer, their shape matters less than that two or four threads share them evenly. */
    private static final int FEW = 16;

    private SubdomainCounts() {}

    /** One count, or one for each axis if the user gave a grid. */
    static List<Integer> of(SolverOptions options, MeshSize size, double species, boolean forMultigrid) {
        List<Integer> given = options.subdomains();
        if (given.size() > 1 && given.size() != size.element().axes()) {
            throw SteklovException.badInput(
                    "solver.subdomains", "a grid needs " + size.element().axes() + " counts, one an axis");
        }
        if (!given.isEmpty()) {
            return given;
        }
        double ofOneSpecies = switch (size.dimension()) {
            case 1 -> NODES_IN_1D;
            case 2 -> NODES_IN_2D;
            default -> forMultigrid ? NODES_FOR_MULTIGRID : NODES_IN_3D;
        };
        double nodesEach = Math.max(LEAST_NODES, ofOneSpecies / Math.cbrt(species));
        // On a short line, a subdomain's work is less than that of waking a helper.
        if (size.dimension() == 1 && size.nodes() < nodesEach) {
            return List.of(1);
        }
        double parts = Math.min(MOST, size.nodes() / nodesEach);
        if (forMultigrid || size.dimension() == 1 || parts < FEW) {
            // A power of two makes every bisection a halving.
            return List.of(1 << (int) (Footprint.log2(parts) + ROUNDING_UP));
        }
        // So many make a square or a cube of square or cubic subdomains.
        int across = (int) (Math.pow(parts, 1.0 / size.dimension()) + ROUNDING_UP);
        return List.of(Math.max(FEW, (int) Math.pow(across, size.dimension())));
    }
}
