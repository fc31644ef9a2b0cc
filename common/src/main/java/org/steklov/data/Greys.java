package org.steklov.data;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.steklov.expr.Interval;
import org.steklov.mesh.Bounds;

/** A picture's function: bilinear between its pixels' centres, and level beyond them. */
final class Greys extends Interpolant {
    private static final long serialVersionUID = 1;

    /** A larger box is bounded by the whole picture. */
    private static final int MOST_SEARCHED = 1024;

    /** The pixels along one axis. */
    private record Axis(double from, double to, int pixels) implements Serializable {
        /** In pixels from the first one's centre. */
        double place(double coordinate) {
            return (coordinate - from) / (to - from) * pixels - 0.5;
        }

        double held(double coordinate) {
            return Math.max(0, Math.min(pixels - 1, place(coordinate)));
        }

        /** The pixels a unit of length, or 0 where the picture is level. */
        double density(double coordinate) {
            return held(coordinate) == place(coordinate) ? pixels / (to - from) : 0;
        }
    }

    private final Axis across;
    private final Axis up;

    /** Row by row from the bottom. */
    private final float[] greys;

    private final double darkest;
    private final double lightest;

    Greys(String digest, float[] greys, int width, Bounds box) {
        super(digest);
        this.greys = greys;
        across = new Axis(box.low()[0], box.high()[0], width);
        up = new Axis(box.low()[1], box.high()[1], greys.length / width);
        DoubleSummaryStatistics all =
                IntStream.range(0, greys.length).mapToDouble(i -> greys[i]).summaryStatistics();
        darkest = all.getMin();
        lightest = all.getMax();
    }

    @Override
    public int arity() {
        return 2;
    }

    private double pixel(int column, int row) {
        return greys[Math.min(row, up.pixels() - 1) * across.pixels() + Math.min(column, across.pixels() - 1)];
    }

    @Override
    public double at(double x, double y, double z) {
        return between(across.held(x), up.held(y));
    }

    private double between(double column, double row) {
        int left = (int) column;
        int bottom = (int) row;
        double below = blend(pixel(left, bottom), pixel(left + 1, bottom), column - left);
        double above = blend(pixel(left, bottom + 1), pixel(left + 1, bottom + 1), column - left);
        return blend(below, above, row - bottom);
    }

    private static double blend(double first, double second, double share) {
        return first + share * (second - first);
    }

    @Override
    double slopeAt(int argument, double x, double y, double z) {
        double column = across.held(x);
        double row = up.held(y);
        return argument == 0
                ? across.density(x) * (between(Math.floor(column) + 1, row) - between(Math.floor(column), row))
                : up.density(y) * (between(column, Math.floor(row) + 1) - between(column, Math.floor(row)));
    }

    @Override
    Interval range(Interval x, Interval y, Interval z) {
        int left = (int) across.held(x.low());
        int right = (int) Math.ceil(across.held(x.high()));
        int bottom = (int) up.held(y.low());
        int top = (int) Math.ceil(up.held(y.high()));
        if ((right - left + 1L) * (top - bottom + 1) > MOST_SEARCHED) {
            return new Interval(darkest, lightest);
        }
        Interval range = Interval.of(pixel(left, bottom));
        for (int row = bottom; row <= top; row++) {
            for (int column = left; column <= right; column++) {
                range = range.hull(Interval.of(pixel(column, row)));
            }
        }
        return range;
    }

    @Override
    Interval slopeOver(int argument, Interval x) {
        Axis axis = argument == 0 ? across : up;
        double steepest = (lightest - darkest) * axis.pixels() / (axis.to() - axis.from());
        return new Interval(-steepest, steepest);
    }
}
