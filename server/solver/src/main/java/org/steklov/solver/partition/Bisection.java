package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.List;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Mesh;
import org.steklov.solver.work.Work;
import org.steklov.util.Hashing;

/**
 * Recursive coordinate bisection. The planes are chosen on a sample of the cells, so that the whole mesh is read only
 * once, in parallel. Each plane is moved to a vertex, and so follows mesh lines where there are any.
 */
final class Bisection {

    /** So many cells a part, and so many in all, place the planes to within a few per cent. */
    private static final int SAMPLES_PER_PART = 64;

    private static final int LEAST_SAMPLES = 16_384;
    /** The aspect ratio from which cells count as flat. */
    private static final int FLAT = 8;

    /** A plane is moved to a vertex unless that shifts more than one in so many cells of the smaller side. */
    private static final int MOST_SHIFTED = 4;

    /** Fewer samples than this are split sooner than a helper would wake. */
    private static final int WORTH_A_HELPER = 4096;

    private final Mesh mesh;
    private final int dimension;
    private final int[] sample;
    /** By axis, then place in the sample. */
    private final double[][] centroids;
    /** The plane between parts {@code p - 1} and {@code p}. */
    private final int[] axes;

    private final double[] thresholds;

    private Bisection(Mesh mesh, int parts, Work work) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        int cells = mesh.cellCount();
        int size = (int) Math.min(cells, Math.max(LEAST_SAMPLES, (long) SAMPLES_PER_PART * parts));
        sample = new int[size];
        centroids = new double[mesh.axes()][size];
        work.forRanges(size, (from, to) -> {
            for (int i = from; i < to; i++) {
                int first = (int) ((long) i * cells / size);
                sample[i] = first + Math.floorMod(Hashing.mix(i), (int) ((i + 1L) * cells / size) - first);
                for (int axis = 0; axis < mesh.axes(); axis++) {
                    centroids[axis][i] = centroid(mesh, sample[i], axis);
                }
            }
        });
        axes = new int[parts];
        thresholds = new double[parts];
        split(0, size, 0, parts, work);
    }

    /** Each cell's part. A part may be empty. */
    static int[] of(Mesh mesh, int parts, Work work) {
        Bisection planes = new Bisection(mesh, parts, work);
        int[] ofVertex = new int[mesh.vertexCount()];
        work.forRanges(ofVertex.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                ofVertex[vertex] = planes.descend(mesh.points(), vertex * mesh.axes());
            }
        });
        int[] partOf = new int[mesh.cellCount()];
        work.forRanges(partOf.length, (from, to) -> planes.classify(from, to, ofVertex, partOf));
        return partOf;
    }

    /** Each cell's box in a grid over the mesh. */
    static int[] grid(Mesh mesh, List<Integer> counts, Work work) {
        Bounds bounds = Bounds.of(mesh.points(), mesh.axes());
        int[] partOf = new int[mesh.cellCount()];
        work.forRanges(partOf.length, (from, to) -> {
            for (int axis = mesh.axes() - 1; axis >= 0; axis--) {
                int count = counts.get(axis);
                for (int cell = from; cell < to; cell++) {
                    double share = (centroid(mesh, cell, axis) - bounds.low()[axis]) / bounds.extent(axis);
                    partOf[cell] = partOf[cell] * count + Math.min(count - 1, (int) (share * count));
                }
            }
        });
        return partOf;
    }

    private static double centroid(Mesh mesh, int cell, int axis) {
        int dimension = mesh.dimension();
        int first = cell * (dimension + 1);
        int[] cells = mesh.cells();
        double[] points = mesh.points();
        double sum = 0;
        for (int corner = 0; corner <= dimension; corner++) {
            sum += points[cells[first + corner] * mesh.axes() + axis];
        }
        return sum * (1.0 / (dimension + 1));
    }

    /** Parts are convex, so a cell whose corners are all in one needs no centroid. */
    private void classify(int from, int to, int[] ofVertex, int[] partOf) {
        int[] cells = mesh.cells();
        double[] centre = new double[mesh.axes()];
        for (int cell = from; cell < to; cell++) {
            int first = cell * (dimension + 1);
            int part = ofVertex[cells[first]];
            if (((ofVertex[cells[first + 1]] ^ part)
                            | (ofVertex[cells[first + dimension - 1]] ^ part)
                            | (ofVertex[cells[first + dimension]] ^ part))
                    != 0) {
                for (int axis = 0; axis < mesh.axes(); axis++) {
                    centre[axis] = centroid(mesh, cell, axis);
                }
                part = descend(centre, 0);
            }
            partOf[cell] = part;
        }
    }

    /** Without branches, which a mesher's order of vertices would make unpredictable. */
    private int descend(double[] points, int at) {
        int first = 0;
        for (int last = axes.length; last - first > 1; ) {
            int middle = (first + last) >>> 1;
            int before = (int) (Double.doubleToRawLongBits(points[at + axes[middle]] - thresholds[middle]) >> 63);
            last += (middle - last) & before;
            first += (middle - first) & ~before;
        }
        return first;
    }

    private void split(int from, int to, int firstPart, int lastPart, Work work) {
        if (lastPart - firstPart < 2 || from == to) {
            return;
        }
        int middle = (firstPart + lastPart) >>> 1;
        int axis = longestAxis(from, to);
        int wanted = from + (int) ((long) (to - from) * (middle - firstPart) / (lastPart - firstPart));
        select(axis, from, to, wanted);
        double median = centroids[axis][wanted];
        double threshold = nearestVertex(sample[wanted], axis, median);
        int cut = threshold < median ? separate(axis, from, wanted, threshold) : separate(axis, wanted, to, threshold);
        if (MOST_SHIFTED * Math.abs(cut - wanted) > Math.min(wanted - from, to - wanted)) {
            threshold = median;
            cut = separate(axis, from, to, threshold);
        }
        axes[middle] = axis;
        thresholds[middle] = threshold;
        int[] samples = {from, cut, to};
        int[] parts = {firstPart, middle, lastPart};
        Work halves = to - from > WORTH_A_HELPER ? work : Work.SERIAL;
        halves.forEach(2, half -> split(samples[half], samples[half + 1], parts[half], parts[half + 1], work));
    }

    private int longestAxis(int from, int to) {
        double[] widths = new double[mesh.axes()];
        Arrays.setAll(widths, axis -> cellWidths(from, to, axis));
        // A curved mesh may have no width at all across itself.
        double narrowest = Arrays.stream(widths)
                .sorted()
                .skip(mesh.axes() - dimension)
                .findFirst()
                .orElseThrow();
        int longest = 0;
        double most = -1;
        for (int axis = 0; axis < mesh.axes(); axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, centroids[axis][i]);
                high = Math.max(high, centroids[axis][i]);
            }
            // Across very flat cells, a short distance is many nodes.
            double length = (high - low) / Math.max(widths[axis], narrowest * FLAT);
            if (length > most) {
                most = length;
                longest = axis;
            }
        }
        return longest;
    }

    /** The summed widths of a few of the sampled cells. */
    private double cellWidths(int from, int to, int axis) {
        double sum = 0;
        for (int i = from; i < to; i += 1 + (to - from) / 8) {
            for (int corner = 0; corner <= dimension; corner++) {
                sum += Math.abs(coordinate(sample[i], corner, axis) - centroids[axis][i]);
            }
        }
        return sum;
    }

    private double coordinate(int cell, int corner, int axis) {
        return mesh.points()[mesh.cells()[cell * (dimension + 1) + corner] * mesh.axes() + axis];
    }

    private double nearestVertex(int cell, int axis, double target) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner <= dimension; corner++) {
            double coordinate = coordinate(cell, corner, axis);
            if (Math.abs(coordinate - target) < Math.abs(nearest - target)) {
                nearest = coordinate;
            }
        }
        return nearest;
    }

    /** Hoare's selection: puts the sample of rank {@code wanted} in its place. */
    private void select(int axis, int from, int to, int wanted) {
        double[] keys = centroids[axis];
        for (int left = from, right = to - 1; left < right; ) {
            double pivot = keys[left + Math.floorMod(Hashing.mix(left + 31L * right), right - left + 1)];
            int i = left;
            int j = right;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            left = j < wanted ? i : left;
            right = wanted < i ? j : right;
        }
    }

    /** Moves the samples below a threshold to the front, and returns where they end. */
    private int separate(int axis, int from, int to, double threshold) {
        int end = from;
        for (int i = from; i < to; i++) {
            if (centroids[axis][i] < threshold) {
                swap(i, end++);
            }
        }
        return end;
    }

    private void swap(int i, int j) {
        int cell = sample[i];
        sample[i] = sample[j];
        sample[j] = cell;
        for (double[] keys : centroids) {
            double key = keys[i];
            keys[i] = keys[j];
            keys[j] = key;
        }
    }
}
