package org.steklov.solver.meshing;

import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.solver.partition.Space;

/** A mesh's counts, as reals so that they cannot overflow. */
public record MeshSize(int dimension, int order, double cells, double nodes) {
    public static MeshSize of(Space space) {
        return new MeshSize(
                space.dimension(), space.element().order(), space.mesh().cellCount(), space.distinctNodes());
    }

    /** The size of a specification's mesh, from that of its {@linkplain Meshing#standIn stand-in}. */
    public static MeshSize foreseen(MeshSpec spec, Mesh standIn) {
        return Shape.of(spec.source()).map(shape -> of(shape, spec)).orElseGet(() -> of(standIn, spec));
    }

    static MeshSize of(Shape shape, MeshSpec spec) {
        return of(shape.dimension(), shape.cells(), shape.nodes(divisions(spec)), spec);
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
        double nodesPerCell = Math.pow(spec.order(), dimension) / Element.inABox(dimension);
        return new MeshSize(
                dimension, spec.order(), cells * children, Math.max(leastNodes, cells * children * nodesPerCell));
    }

    public double bytes() {
        return 8 * nodes * dimension + 4 * cells * new Element(dimension, order).nodes() * order;
    }
}
