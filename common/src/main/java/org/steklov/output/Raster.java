package org.steklov.output;

import java.util.Arrays;
import org.steklov.Cancellation;
import org.steklov.mesh.Simplex;

/** Draws points, lines and triangles as a camera sees them, and keeps the nearest at each pixel. Rows are counted from the bottom. */
final class Raster {
    /** The way to the lamp, from the eye's upper left. */
    private static final double[] LAMP = {-0.36, 0.48, 0.8};

    /** A neighbour that is so many pixels further away is behind an outline, and one whose normal differs by this cosine is beyond a crease. */
    private static final double STEP = 12;

    private static final double CREASE = 0.6;

    /** So many pixels beyond a triangle still count, so that rounding leaves no gap between two. */
    private static final double OVERLAP = 1e-6;

    /** The line along an edge fades out over so many pixels. */
    private static final double EDGE_WIDTH = 0.8;

    /** Is told of a pixel that a cell has taken. */
    @FunctionalInterface
    interface Taker {
        void take(int pixel, int cell, double[] barycentric);
    }

    private final int width;
    private final int height;
    private final float[] nearness;

    /** Three at each pixel, toward the eye. */
    private final float[] normals;

    /** At each pixel, how many pixels away its triangle's nearest edge is. */
    private final float[] margins;

    private final Cancellation cancellation;

    Raster(int width, int height) {
        this(width, height, Cancellation.NEVER);
    }

    Raster(int width, int height, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.width = width;
        this.height = height;
        nearness = new float[width * height];
        Arrays.fill(nearness, Float.NEGATIVE_INFINITY);
        normals = new float[3 * nearness.length];
        margins = new float[nearness.length];
    }

    /** A point or a line is drawn with this radius. */
    void draw(Cells cells, Camera camera, double radius, Taker taker) {
        for (int cell = 0; cell < cells.count(); cell++) {
            cancellation.check();
            double[][] corners = camera.corners(cells, cell);
            if (corners.length == 3) {
                triangle(cell, corners, taker);
            } else {
                stroke(cell, corners[0], corners[corners.length - 1], radius, taker);
            }
        }
    }

    private void triangle(int cell, double[][] corners, Taker taker) {
        double[][] sides = new double[3][3];
        for (int side = 0; side < 3; side++) {
            for (int k = 0; k < 3; k++) {
                sides[side][k] = corners[(side + 2) % 3][k] - corners[(side + 1) % 3][k];
            }
        }
        double[] normal = new double[3];
        Simplex.cross(sides[0], sides[1], normal);
        double area = normal[2];
        double unit = Math.signum(area) / Math.sqrt(Simplex.dot(normal, normal));
        Arrays.setAll(normal, k -> unit * normal[k]);
        double[] barycentric = new double[3];
        for (int y = first(corners, 1, 0), top = last(corners, 1, 0); area != 0 && y <= top; y++) {
            double[][] span = span(corners, y);
            for (int x = first(span, 0, 0), end = last(span, 0, 0); x <= end; x++) {
                double near = 0;
                double margin = Double.POSITIVE_INFINITY;
                for (int corner = 0; corner < 3; corner++) {
                    double[] from = corners[(corner + 1) % 3];
                    double[] side = sides[corner];
                    barycentric[corner] = (side[0] * (y - from[1]) - side[1] * (x - from[0])) / area;
                    near += barycentric[corner] * corners[corner][2];
                    margin = Math.min(
                            margin,
                            barycentric[corner] * Math.abs(area) / Math.sqrt(side[0] * side[0] + side[1] * side[1]));
                }
                if (margin > -OVERLAP && take(y * width + x, near, normal, margin)) {
                    taker.take(y * width + x, cell, barycentric);
                }
            }
        }
    }

    /** The two ends of a triangle in a row of pixels, which for a slanting sliver are far closer than those of its box. */
    private static double[][] span(double[][] corners, int y) {
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 3; corner++) {
            double[] from = corners[corner];
            double[] to = corners[(corner + 1) % 3];
            double along = Math.abs(y - from[1]) <= OVERLAP ? 0 : (y - from[1]) / (to[1] - from[1]);
            if (along >= 0 && along <= 1) {
                left = Math.min(left, from[0] + along * (to[0] - from[0]));
                right = Math.max(right, from[0] + along * (to[0] - from[0]));
            }
        }
        return left <= right ? new double[][] {{left}, {right}} : corners;
    }

    /** As a tube, so that where two strokes overlap, a pixel goes to the one whose middle is closer. */
    private void stroke(int cell, double[] from, double[] to, double radius, Taker taker) {
        double dx = to[0] - from[0];
        double dy = to[1] - from[1];
        double[][] ends = {from, to};
        for (int y = first(ends, 1, radius); y <= last(ends, 1, radius); y++) {
            for (int x = first(ends, 0, radius), end = last(ends, 0, radius); x <= end; x++) {
                double along = Math.max(
                        0,
                        Math.min(
                                1,
                                ((x - from[0]) * dx + (y - from[1]) * dy)
                                        / Math.max(dx * dx + dy * dy, Double.MIN_NORMAL)));
                double off = Math.hypot(x - from[0] - along * dx, y - from[1] - along * dy);
                if (off <= radius
                        && take(
                                y * width + x,
                                from[2] + along * (to[2] - from[2]) + radius - off,
                                LAMP,
                                Double.POSITIVE_INFINITY)) {
                    taker.take(y * width + x, cell, new double[] {1 - along, along});
                }
            }
        }
    }

    private static int first(double[][] corners, int k, double radius) {
        double least = Math.min(corners[0][k], Math.min(corners[1][k], corners[corners.length - 1][k]));
        return (int) Math.max(0, Math.ceil(least - radius - OVERLAP));
    }

    private int last(double[][] corners, int k, double radius) {
        double most = Math.max(corners[0][k], Math.max(corners[1][k], corners[corners.length - 1][k]));
        return (int) Math.min((k == 0 ? width : height) - 1, Math.floor(most + radius + OVERLAP));
    }

    private boolean take(int pixel, double near, double[] normal, double margin) {
        if (near <= nearness[pixel]) {
            return false;
        }
        nearness[pixel] = (float) near;
        margins[pixel] = (float) margin;
        for (int k = 0; k < 3; k++) {
            normals[3 * pixel + k] = (float) normal[k];
        }
        return true;
    }

    boolean isCovered(int pixel) {
        return nearness[pixel] > Float.NEGATIVE_INFINITY;
    }

    /** From 0 in the shade to 1 in full light. */
    double light(int pixel) {
        return Math.max(
                0, LAMP[0] * normals[3 * pixel] + LAMP[1] * normals[3 * pixel + 1] + LAMP[2] * normals[3 * pixel + 2]);
    }

    /** How much of a pixel an edge of its triangle covers, from 0 to 1. */
    double edge(int pixel) {
        return Math.max(0, 1 - margins[pixel] / EDGE_WIDTH);
    }

    /** Whether a pixel is on the outline of what is drawn, or on a crease of it. */
    boolean isOnOutline(int pixel) {
        int x = pixel % width;
        return (x + 1 < width && differs(pixel, pixel + 1))
                || (pixel + width < nearness.length && differs(pixel, pixel + width));
    }

    private boolean differs(int pixel, int other) {
        if (!isCovered(pixel) || !isCovered(other)) {
            return isCovered(pixel) != isCovered(other);
        }
        double cosine = 0;
        for (int k = 0; k < 3; k++) {
            cosine += normals[3 * pixel + k] * normals[3 * other + k];
        }
        return Math.abs(nearness[pixel] - nearness[other]) > STEP || cosine < CREASE;
    }
}
