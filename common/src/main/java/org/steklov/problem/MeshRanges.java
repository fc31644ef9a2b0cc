package org.steklov.problem;

import static org.steklov.problem.Ranges.require;

import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.mesh.Span;

/** Checks the numbers of a {@link MeshSpec}. */
final class MeshRanges {
    /** Beyond these, squares of volumes leave the range of a double. */
    private static final double SHORTEST = 1e-40;

    private static final double LONGEST = 1e40;

    /** A cell must be this share of its distance from the origin, so that rounding leaves it some digits. */
    private static final double RESOLVED = 1e-12;

    private static final double STEEPEST_GRADING = 1e12;

    private MeshRanges() {}

    static void check(MeshSpec mesh) {
        require(mesh.order() == 1 || mesh.order() == 2, "mesh.order", "must be 1 or 2");
        require(mesh.refine() >= 0, "mesh.refine", "cannot be negative");
        for (String axis : mesh.periodic()) {
            require(
                    Scope.COORDINATES.contains(axis),
                    "mesh.periodic",
                    "unknown axis " + Text.quote(axis) + Text.suggest(axis, Scope.COORDINATES));
        }
        require(
                mesh.symmetry() == MeshSpec.Symmetry.NONE || !mesh.periodic().contains("x"),
                "mesh.periodic",
                "x is the radius, and cannot be periodic");
        if (mesh.source() instanceof MeshSpec.Disc disc) {
            round(disc.radius(), disc.rings(), "mesh.disc.");
        } else if (mesh.source() instanceof MeshSpec.Ball ball) {
            round(ball.radius(), ball.rings(), "mesh.ball.");
        } else if (mesh.source() instanceof MeshSpec.Block block) {
            block(block);
        } else if (mesh.source() instanceof MeshSpec.Interval interval) {
            interval(interval);
        }
    }

    private static void round(double radius, int rings, String key) {
        length(radius, key + "radius");
        require(rings > 0, key + "rings", "must be at least 1");
    }

    private static void block(MeshSpec.Block block) {
        int axes = block.cells().size();
        String key = axes == 3 ? "mesh.box." : "mesh.rectangle.";
        require(
                (axes == 2 || axes == 3)
                        && block.from().size() == axes
                        && block.to().size() == axes,
                key + "cells",
                "from, to and cells need one entry an axis");
        require(block.grading().isEmpty() || block.grading().size() == axes, key + "grading", "give one ratio an axis");
        for (Span span : Span.of(block.from(), block.to(), block.cells(), block.grading())) {
            require(span.to() > span.from(), key + "to", "each coordinate must be larger than that in 'from'");
            span(span, key, "to");
        }
    }

    private static void interval(MeshSpec.Interval interval) {
        String key = "mesh.interval.";
        int layers = interval.points().size() - 1;
        require(layers > 0, key + "points", "give at least two");
        require(interval.cells().size() == layers, key + "cells", "give one count a layer");
        require(
                interval.grading().isEmpty() || interval.grading().size() == layers,
                key + "grading",
                "give one ratio a layer");
        String ends = layers == 1 ? "to" : "points";
        for (Span span : Span.layers(interval.points(), interval.cells(), interval.grading())) {
            require(span.to() > span.from(), key + ends, "each point must be larger than the one before");
            span(span, key, ends);
        }
    }

    private static void span(Span span, String key, String ends) {
        require(span.cells() > 0, key + "cells", "each count must be at least 1");
        length(span.to() - span.from(), key + ends);
        require(
                span.grading() >= 1 / STEEPEST_GRADING && span.grading() <= STEEPEST_GRADING,
                key + "grading",
                "a ratio of widths must lie between 1e-12 and 1e12");
        require(
                span.firstWidth() > RESOLVED * Math.abs(span.from())
                        && span.firstWidth() * span.grading() > RESOLVED * Math.abs(span.to()),
                key + "cells",
                "the cells are too small for their distance from the origin");
    }

    private static void length(double length, String key) {
        require(length >= SHORTEST && length <= LONGEST, key, "a length must lie between 1e-40 and 1e40");
    }
}
