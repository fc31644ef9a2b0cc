package org.steklov.problem;

import java.util.List;
import org.steklov.mesh.Mesh;

/**
 * Where the mesh comes from, and the elements on it.
 *
 * @param refine the number of uniform refinements
 * @param order 1 or 2
 */
public record MeshSpec(Source source, int refine, int order) {
    /** A mesh before refinement. */
    public sealed interface Source {}

    /** A rectangle or, with three entries in each list, a box. */
    public record Block(List<Double> from, List<Double> to, List<Integer> cells) implements Source {}

    /** A disc about the origin. */
    public record Disc(double radius, int rings) implements Source {}

    /** The bytes of a Gmsh file. The name is for messages, and is never opened. */
    public record Gmsh(String name, byte[] content) implements Source {}

    /** Vertices and cells given outright. */
    public record Explicit(Mesh mesh) implements Source {}
}
