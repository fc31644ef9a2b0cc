package org.steklov.solver.meshing;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.steklov.Cancellation;
import org.steklov.mesh.BallMesh;
import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.mesh.Span;
import org.steklov.problem.MeshSpec;

/** A built-in mesh, whose size is known before it is made. */
interface Shape {
    /** A stand-in has about this many boxes or rings at most, which take a moment and a megabyte. */
    int STAND_IN_BOXES = 4096;

    int STAND_IN_RINGS = 32;
    int STAND_IN_SHELLS = 8;

    /** None for a mesh from outside. */
    static Optional<Shape> of(MeshSpec.Source source) {
        if (source instanceof MeshSpec.Interval interval) {
            return Optional.of(new Line(interval));
        }
        if (source instanceof MeshSpec.Block block) {
            return Optional.of(new Boxes(block));
        }
        if (source instanceof MeshSpec.Disc disc) {
            return Optional.of(new Rings(disc));
        }
        return source instanceof MeshSpec.Ball ball ? Optional.of(new Shells(ball)) : Optional.empty();
    }

    int dimension();

    double cells();

    /** Once each edge has been divided into so many parts. */
    double nodes(double divisions);

    Mesh make(Cancellation cancellation);

    /** A coarse one with the same groups. */
    MeshSpec.Source standIn();

    /** Moves the new vertices of a refinement onto a curved boundary. */
    default void round(Mesh refined) {}

    private static List<Integer> scaled(List<Integer> counts, double scale) {
        return counts.stream()
                .map(count -> (int) Math.max(1, Math.round(count * Math.min(1, scale))))
                .toList();
    }

    record Line(MeshSpec.Interval interval) implements Shape {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double cells() {
            return interval.cells().stream().mapToDouble(count -> count).sum();
        }

        @Override
        public double nodes(double divisions) {
            return cells() * divisions + 1;
        }

        @Override
        public Mesh make(Cancellation cancellation) {
            return Shapes.interval(Span.layers(interval.points(), interval.cells(), interval.grading()));
        }

        @Override
        public MeshSpec.Source standIn() {
            return new MeshSpec.Interval(
                    interval.points(), scaled(interval.cells(), STAND_IN_BOXES / cells()), interval.grading());
        }
    }

    record Boxes(MeshSpec.Block block) implements Shape {
        @Override
        public int dimension() {
            return block.cells().size();
        }

        @Override
        public double cells() {
            return product(count -> count) * Element.inABox(dimension());
        }

        @Override
        public double nodes(double divisions) {
            return product(count -> count * divisions + 1);
        }

        private double product(ToDoubleFunction<Integer> ofCount) {
            return block.cells().stream().mapToDouble(ofCount).reduce(1, (a, b) -> a * b);
        }

        @Override
        public Mesh make(Cancellation cancellation) {
            return Shapes.block(Span.of(block.from(), block.to(), block.cells(), block.grading()), cancellation);
        }

        @Override
        public MeshSpec.Source standIn() {
            double scale = Math.pow(STAND_IN_BOXES / product(count -> count), 1.0 / dimension());
            return new MeshSpec.Block(block.from(), block.to(), scaled(block.cells(), scale), block.grading());
        }
    }

    record Rings(MeshSpec.Disc disc) implements Shape {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double cells() {
            return 6.0 * disc.rings() * disc.rings();
        }

        @Override
        public double nodes(double divisions) {
            double rings = disc.rings() * divisions;
            return 1 + 3 * rings * (rings + 1);
        }

        @Override
        public Mesh make(Cancellation cancellation) {
            return Shapes.disc(disc.radius(), disc.rings(), cancellation);
        }

        @Override
        public MeshSpec.Source standIn() {
            return new MeshSpec.Disc(disc.radius(), Math.min(disc.rings(), STAND_IN_RINGS));
        }

        @Override
        public void round(Mesh refined) {
            Shapes.roundRim(refined, disc.radius());
        }
    }

    record Shells(MeshSpec.Ball ball) implements Shape {
        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public double cells() {
            return Element.inABox(3) * Math.pow(2.0 * ball.rings(), 3);
        }

        @Override
        public double nodes(double divisions) {
            return Math.pow(2 * divisions * ball.rings() + 1, 3);
        }

        @Override
        public Mesh make(Cancellation cancellation) {
            return BallMesh.of(ball.radius(), ball.rings(), cancellation);
        }

        @Override
        public MeshSpec.Source standIn() {
            return new MeshSpec.Ball(ball.radius(), Math.min(ball.rings(), STAND_IN_SHELLS));
        }

        @Override
        public void round(Mesh refined) {
            Shapes.roundRim(refined, ball.radius());
        }
    }
}
