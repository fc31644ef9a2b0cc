package org.steklov.solver.meshing;

import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.MeshSpec.Block;
import org.steklov.problem.MeshSpec.Disc;
import org.steklov.solver.partition.Space;

/** A mesh's counts, as reals so that they cannot overflow. */
public record MeshSize(int dimension, int order, double cells, double nodes) {
    public static MeshSize of(Space space) {
        return new MeshSize(
                space.dimension(), space.element().order(), space.mesh().cellCount(), space.nodeCount());
    }

    /** The size of a specification's mesh, from that of its {@linkplain Meshing#standIn stand-in}. */
    public static MeshSize foreseen(MeshSpec spec, Mesh standIn) {
        if (spec.source() instanceof Block block) {
            return of(block, spec);
        }
        return spec.source() instanceof Disc disc ? of(disc, spec) : of(standIn, spec);
    }

    static MeshSize of(Block block, MeshSpec spec) {
        int dimension = block.cells().size();
        double nodes = block.cells().stream()
                .mapToDouble(count -> count * divisions(spec) + 1)
                .reduce(1, (a, b) -> a * b);
        return of(dimension, boxes(block) * (dimension == 2 ? 2 : 6), nodes, spec);
    }

    static MeshSize of(Disc disc, MeshSpec spec) {
        double rings = disc.rings() * divisions(spec);
        return of(2, 6.0 * disc.rings() * disc.rings(), 1 + 3 * rings * (rings + 1), spec);
    }

    static MeshSize of(Mesh coarse, MeshSpec spec) {
        return of(coarse.dimension(), coarse.cellCount(), coarse.vertexCount(), spec);
    }

    /** Into how many parts the nodes divide an edge of the unrefined mesh. */
    private static double divisions(MeshSpec spec) {
        return Math.pow(2, spec.refine()) * spec.order();
    }

    private static MeshSize of(int dimension, double cells, double leastNodes, MeshSpec spec) {
        double children = Math.pow(1 << dimension, spec.refine());
        double nodesPerCell = Math.pow(spec.order(), dimension) / (dimension == 2 ? 2 : 6);
        return new MeshSize(
                dimension, spec.order(), cells * children, Math.max(leastNodes, cells * children * nodesPerCell));
    }

    public double bytes() {
        return 8 * nodes * dimension + 4 * cells * new Element(dimension, order).nodes() * order;
    }

    static double boxes(Block block) {
        return block.cells().stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b);
    }
}
