package org.steklov.mesh;

import java.io.Serializable;
import java.util.Arrays;

/** An axis-aligned box. */
public record Bounds(double[] low, double[] high) implements Serializable {
    public static Bounds of(double[] points, int dimension) {
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = axis; i < points.length; i += dimension) {
                if (points[i] < least) {
                    least = points[i];
                }
                if (points[i] > most) {
                    most = points[i];
                }
            }
            low[axis] = least;
            high[axis] = most;
        }
        return new Bounds(low, high);
    }

    /** Fills in the corners of the box round a cell, which is wider by a share of itself on each side. */
    public static void enclose(Mesh mesh, int cell, double margin, double[] low, double[] high) {
        int dimension = mesh.dimension();
        for (int axis = 0; axis < mesh.axes(); axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner <= dimension; corner++) {
                double coordinate = mesh.points()[mesh.cells()[cell * (dimension + 1) + corner] * mesh.axes() + axis];
                least = Math.min(least, coordinate);
                most = Math.max(most, coordinate);
            }
            low[axis] = least - margin * (most - least);
            high[axis] = most + margin * (most - least);
        }
    }

    public Bounds union(Bounds other) {
        double[] least = new double[low.length];
        double[] most = new double[low.length];
        Arrays.setAll(least, axis -> Math.min(low[axis], other.low[axis]));
        Arrays.setAll(most, axis -> Math.max(high[axis], other.high[axis]));
        return new Bounds(least, most);
    }

    public double extent(int axis) {
        return high[axis] - low[axis];
    }

    public double centre(int axis) {
        return (low[axis] + high[axis]) / 2;
    }

    public double diagonal() {
        double length = 0;
        for (int axis = 0; axis < low.length; axis++) {
            length = Math.hypot(length, extent(axis));
        }
        return length;
    }

    public int longestAxis() {
        int longest = 0;
        for (int axis = 1; axis < low.length; axis++) {
            if (extent(axis) > extent(longest)) {
                longest = axis;
            }
        }
        return longest;
    }

    public boolean contains(double[] point, double margin) {
        for (int axis = 0; axis < low.length; axis++) {
            if (point[axis] < low[axis] - margin || point[axis] > high[axis] + margin) {
                return false;
            }
        }
        return true;
    }
}
