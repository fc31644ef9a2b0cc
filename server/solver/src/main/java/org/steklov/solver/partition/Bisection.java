package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.List;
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

    /** So many points are classified together, which stay in the nearest cache. */
    private static final int BATCH = 512;

    private final Mesh mesh;
    private final int dimension;
    private final int[] sample;
    /** By axis, then place in the sample. */
    private final double[][] centroids;
    /** By the nodes of a tree. Node p is part p, and node {@code parts + p} the plane between parts {@code p - 1} and {@code p}. */
    private final int[] axes;

    private final double[] thresholds;

    /** Two for each node: what lies before its plane, and what beyond. A part has itself for both. */
    private final int[] halves;

    /** As in a {@link Parting}. */
    private final int[] depths;

    private final Branch root;

    private record Branch(int node, int depth) {}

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
        axes = new int[2 * parts];
        thresholds = new double[axes.length];
        halves = new int[2 * axes.length];
        Arrays.setAll(halves, half -> half / 2);
        depths = new int[parts];
        Arrays.fill(depths, Integer.MAX_VALUE);
        root = split(0, size, 0, parts, 0, work);
    }

    static Parting of(Mesh mesh, int parts, Work work) {
        Bisection planes = new Bisection(mesh, parts, work);
        int[] ofVertex = new int[mesh.vertexCount()];
        work.forRanges(ofVertex.length, (from, to) -> {
            for (int first = from; first < to; first += BATCH) {
                planes.descend(mesh.points(), first, Math.min(to, first + BATCH), ofVertex);
            }
        });
        int[] partOf = new int[mesh.cellCount()];
        work.forRanges(partOf.length, (from, to) -> planes.classify(from, to, ofVertex, partOf));
        return new Parting(partOf, planes.depths);
    }

    static double centroid(Mesh mesh, int cell, int axis) {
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
        int[] straddling = new int[BATCH];
        double[] centres = new double[BATCH * mesh.axes()];
        int[] found = new int[BATCH];
        for (int first = from; first < to; first += BATCH) {
            int count = listStraddling(first, Math.min(to, first + BATCH), ofVertex, partOf, straddling);
            for (int axis = 0; axis < mesh.axes(); axis++) {
                for (int i = 0; i < count; i++) {
                    centres[i * mesh.axes() + axis] = centroid(mesh, straddling[i], axis);
                }
            }
            descend(centres, 0, count, found);
            for (int i = 0; i < count; i++) {
                partOf[straddling[i]] = found[i];
            }
        }
    }

    /** Gives each cell the part of its first corner, lists those with a corner in another, and returns how many they are. */
    private int listStraddling(int from, int to, int[] ofVertex, int[] partOf, int[] straddling) {
        int[] cells = mesh.cells();
        int count = 0;
        for (int cell = from; cell < to; cell++) {
            int first = cell * (dimension + 1);
            int part = ofVertex[cells[first]];
            int differences = (ofVertex[cells[first + 1]] ^ part)
                    | (ofVertex[cells[first + dimension - 1]] ^ part)
                    | (ofVertex[cells[first + dimension]] ^ part);
            partOf[cell] = part;
            straddling[count] = cell;
            count += Integer.signum(differences);
        }
        return count;
    }

    /**
     * Finds the parts of a run of points. They go down the tree together and without branches, so that the processor works on many at
     * once, in whatever order a mesher has left them.
     */
    private void descend(double[] points, int from, int to, int[] parts) {
        int stride = mesh.axes();
        Arrays.fill(parts, from, to, root.node());
        for (int depth = 0; depth < root.depth(); depth++) {
            for (int i = from; i < to; i++) {
                int node = parts[i];
                long before = Double.doubleToRawLongBits(points[i * stride + axes[node]] - thresholds[node]) >> 63;
                parts[i] = halves[2 * node + 1 + (int) before];
            }
        }
    }

    private Branch split(int from, int to, int firstPart, int lastPart, int depth, Work work) {
        if (lastPart - firstPart < 2 || from == to) {
            return new Branch(firstPart, 0);
        }
        double[] lengths = lengths(from, to);
        int axis = 0;
        for (int other = 1; other < lengths.length; other++) {
            axis = lengths[other] > lengths[axis] ? other : axis;
        }
        int middle = firstPart + partsBefore(lastPart - firstPart, lengths);
        int wanted = from + (int) ((long) (to - from) * (middle - firstPart) / (lastPart - firstPart));
        select(axis, from, to, wanted);
        double median = centroids[axis][wanted];
        double threshold = nearestVertex(sample[wanted], axis, median);
        int cut = threshold < median ? separate(axis, from, wanted, threshold) : separate(axis, wanted, to, threshold);
        if (MOST_SHIFTED * Math.abs(cut - wanted) > Math.min(wanted - from, to - wanted)) {
            threshold = median;
            cut = separate(axis, from, to, threshold);
        }
        int plane = axes.length / 2 + middle;
        axes[plane] = axis;
        thresholds[plane] = threshold;
        depths[middle] = depth;
        int[] samples = {from, cut, to};
        int[] parts = {firstPart, middle, lastPart};
        List<Branch> both = (to - from > WORTH_A_HELPER ? work : Work.SERIAL)
                .map(2, half -> split(samples[half], samples[half + 1], parts[half], parts[half + 1], depth + 1, work));
        halves[2 * plane] = both.get(0).node();
        halves[2 * plane + 1] = both.get(1).node();
        return new Branch(plane, 1 + Math.max(both.get(0).depth(), both.get(1).depth()));
    }

    /** Parts twice as long as wide take a third more iterations than square ones. So the plane lies between two layers of cubes. */
    private int partsBefore(int parts, double[] lengths) {
        if (Integer.bitCount(parts) == 1) {
            return parts / 2;
        }
        double[] sorted = Arrays.stream(lengths).sorted().toArray();
        double longest = sorted[sorted.length - 1];
        double layers = parts;
        double volume = 1;
        // An axis that is shorter than a part has one layer, and does not count.
        for (int counted = 2; counted <= dimension; counted++) {
            volume *= sorted[sorted.length - counted] / longest;
            layers = Math.min(layers, Math.pow(parts / volume, 1.0 / counted));
        }
        long whole = Math.max(2, Math.round(layers));
        long before = whole / 2;
        return (int) Math.max(1, Math.round((double) (parts * before) / (double) whole));
    }

    /** Those of some samples' box. */
    private double[] lengths(int from, int to) {
        double[] widths = new double[mesh.axes()];
        Arrays.setAll(widths, axis -> cellWidths(from, to, axis));
        // A curved mesh may have no width at all across itself.
        double narrowest = Arrays.stream(widths)
                .sorted()
                .skip(mesh.axes() - dimension)
                .findFirst()
                .orElseThrow();
        double[] lengths = new double[widths.length];
        for (int axis = 0; axis < mesh.axes(); axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, centroids[axis][i]);
                high = Math.max(high, centroids[axis][i]);
            }
            // Across very flat cells, a short distance is many nodes.
            lengths[axis] = (high - low) / Math.max(widths[axis], narrowest * FLAT);
        }
        return lengths;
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
