package org.steklov.problem;

import static java.util.Objects.requireNonNull;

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
 * @param periodic the axes, such as {@code "x"}, along which opposite sides are joined
 * @param keep the condition for what is kept of the mesh, which is cut to fit it; empty to keep all
 */
public record MeshSpec(Source source, int refine, int order, Symmetry symmetry, List<String> periodic, String keep) {
    /** The boundary that {@code keep} makes. */
    public static final String CUT = "cut";

    public MeshSpec {
        periodic = List.copyOf(periodic);
    }

    /** Whole, with no symmetry and no periodic sides. */
    public MeshSpec(Source source, int refine, int order) {
        this(source, refine, order, Symmetry.NONE, List.of(), "");
    }

    /** The body that a mesh stands for. Under a symmetry, x is the radius. */
    public enum Symmetry {
        NONE,
        CYLINDRICAL,
        SPHERICAL
    }

    /** A mesh before refinement. */
    public sealed interface Source {}

    /**
     * A line in one or more layers.
     *
     * @param points the ends of the layers, ascending
     * @param cells for each layer
     * @param grading for each layer, its last cell's width over its first's; empty for even cells
     */
    public record Interval(List<Double> points, List<Integer> cells, List<Double> grading) implements Source {}

    /**
     * A rectangle or, with three entries in each list, a box.
     *
     * @param grading for each axis, the last cell's width over the first's; empty for even cells
     */
    public record Block(List<Double> from, List<Double> to, List<Integer> cells, List<Double> grading)
            implements Source {
        /** With even cells. */
        public Block(List<Double> from, List<Double> to, List<Integer> cells) {
            this(from, to, cells, List.of());
        }
    }

    /** A disc about the origin. */
    public record Disc(double radius, int rings) implements Source {}

    /** A ball about the origin. */
    public record Ball(double radius, int rings) implements Source {}

    /** The bytes of a Gmsh file. The name is for messages, and is never opened. */
    public record Gmsh(String name, byte[] content) implements Source {}

    /** Vertices and cells given outright. */
    public record Explicit(Mesh mesh) implements Source {}

    public static Builder interval(double from, double to, int cells) {
        return layers(List.of(from, to), List.of(cells));
    }

    /** An interval with so many cells between each two points. */
    public static Builder layers(List<Double> points, List<Integer> cells) {
        return starting(new Interval(List.copyOf(points), List.copyOf(cells), List.of()));
    }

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

    public static Builder ball(double radius, int rings) {
        return starting(new Ball(radius, rings));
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
        private Symmetry symmetry;
        private List<String> periodic;
        private String keep;

        private Builder(MeshSpec start) {
            source = start.source;
            refine = start.refine;
            order = start.order;
            symmetry = start.symmetry;
            periodic = start.periodic;
            keep = start.keep;
        }

        /** A rectangle's or box's lowest corner. */
        public Builder from(double... corner) {
            Block block = block("from");
            source = new Block(Arrays.stream(corner).boxed().toList(), block.to(), block.cells(), block.grading());
            return this;
        }

        /** Its highest. */
        public Builder to(double... corner) {
            Block block = block("to");
            source = new Block(block.from(), Arrays.stream(corner).boxed().toList(), block.cells(), block.grading());
            return this;
        }

        /** The last cell's width over the first's, for each layer of an interval, or each axis of a rectangle or box. */
        public Builder grading(double... ratios) {
            List<Double> grading = Arrays.stream(ratios).boxed().toList();
            if (source instanceof Interval interval) {
                source = new Interval(interval.points(), interval.cells(), grading);
            } else if (source instanceof Block block) {
                source = new Block(block.from(), block.to(), block.cells(), grading);
            } else {
                throw SteklovException.badInput("mesh", "only an interval, a rectangle or a box has a grading");
            }
            return this;
        }

        public Builder symmetry(Symmetry value) {
            symmetry = requireNonNull(value);
            return this;
        }

        public Builder periodic(String... axes) {
            periodic = List.of(axes);
            return this;
        }

        public Builder keep(String condition) {
            keep = requireNonNull(condition);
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
            return new MeshSpec(source, refine, order, symmetry, periodic, keep);
        }
    }
}
