package org.steklov.solver.meshing;

import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.solver.partition.Space;

/** A mesh's counts, as reals so that they cannot overflow. */
public record MeshSize(Element element, double cells, double nodes) {
    public static MeshSize of(Space space) {
        return new MeshSize(space.element(), space.mesh().cellCount(), space.distinctNodes());
    }

    /** The size of a specification's mesh, from that of its {@linkplain Meshing#standIn stand-in}. */
    public static MeshSize foreseen(MeshSpec spec, Mesh standIn) {
        return Shape.of(spec.source()).map(shape -> of(shape, spec)).orElseGet(() -> of(standIn, spec));
    }

    static MeshSize of(Shape shape, MeshSpec spec) {
        return of(new Element(shape.dimension(), spec.order()), shape.cells(), shape.nodes(divisions(spec)), spec);
    }

    static MeshSize of(Mesh coarse, MeshSpec spec) {
        return of(
                new Element(coarse.dimension(), spec.order(), coarse.axes()),
                coarse.cellCount(),
                coarse.vertexCount(),
                spec);
    }

    /** Into how many parts the nodes divide an edge of the unrefined mesh. */
    private static double divisions(MeshSpec spec) {
        return Math.pow(2, spec.refine()) * spec.order();
    }

    private static MeshSize of(Element element, double cells, double leastNodes, MeshSpec spec) {
        int dimension = element.dimension();
        double children = Math.pow(1 << dimension, spec.refine());
        double nodesPerCell = Math.pow(spec.order(), dimension) / Element.inABox(dimension);
        return new MeshSize(element, cells * children, Math.max(leastNodes, cells * children * nodesPerCell));
    }

    /** With nodes in proportion. */
    public MeshSize withCells(double count) {
        return new MeshSize(element, count, nodes * count / cells);
    }

    public int dimension() {
        return element.dimension();
    }

    public int order() {
        return element.order();
    }

    public double bytes() {
        return 8 * nodes * element.axes() + 4 * cells * element.nodes() * order();
    }
}
