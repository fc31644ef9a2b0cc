package org.steklov.problem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.steklov.Limit;
import org.steklov.SteklovException;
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

    /** The unit square, until it is given other corners. */
    public static Builder rectangle(int cellsInX, int cellsInY) {
        return unitBlock(List.of(cellsInX, cellsInY));
    }

    /** The unit cube, likewise. */
    public static Builder box(int cellsInX, int cellsInY, int cellsInZ) {
        return unitBlock(List.of(cellsInX, cellsInY, cellsInZ));
    }

    public static Builder disc(double radius, int rings) {
        return starting(new Disc(radius, rings));
    }

    /** A Gmsh file, which is read now. */
    public static Builder file(Path path) {
        return starting(new Gmsh(
                String.valueOf(path.getFileName()), ProblemFile.bytes(path, "mesh.file", Limit.MESH_BYTES, "")));
    }

    public static Builder of(Mesh mesh) {
        return starting(new Explicit(mesh));
    }

    private static Builder unitBlock(List<Integer> cells) {
        return starting(
                new Block(Collections.nCopies(cells.size(), 0.0), Collections.nCopies(cells.size(), 1.0), cells));
    }

    private static Builder starting(Source source) {
        return new MeshSpec(source, 0, 1).toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** The {@code [mesh]} table. */
    public static final class Builder {
        private Source source;
        private int refine;
        private int order;

        private Builder(MeshSpec start) {
            source = start.source;
            refine = start.refine;
            order = start.order;
        }

        /** A rectangle's or box's lowest corner. */
        public Builder from(double... corner) {
            Block block = block("from");
            source = new Block(Arrays.stream(corner).boxed().toList(), block.to(), block.cells());
            return this;
        }

        /** Its highest. */
        public Builder to(double... corner) {
            Block block = block("to");
            source = new Block(block.from(), Arrays.stream(corner).boxed().toList(), block.cells());
            return this;
        }

        private Block block(String key) {
            if (source instanceof Block block) {
                return block;
            }
            throw SteklovException.badInput("mesh", "only a rectangle or a box has a corner '" + key + "'");
        }

        public Builder refine(int value) {
            refine = value;
            return this;
        }

        public Builder order(int value) {
            order = value;
            return this;
        }

        public MeshSpec build() {
            return new MeshSpec(source, refine, order);
        }
    }
}
