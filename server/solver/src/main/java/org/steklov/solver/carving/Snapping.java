package org.steklov.solver.carving;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.Cancellation;
import org.steklov.mesh.Simplex;

/**
 * Moves vertices onto crossings that are close to them, where a split would leave a thin cell, as in Labelle and Shewchuk's
 * isosurface stuffing. A vertex moves along one of its edges, and only if that flattens no cell more than the split would.
 */
final class Snapping {
    /** A crossing within this share of an edge is close. */
    private static final double CLOSE = 0.3;

    /** A vertex that may not go to the closest may go so far to another. */
    private static final double FARTHEST = 0.5;

    private record Move(int toward, double share, double quality) {}

    private final Workpiece piece;
    private final Crossings crossings;
    private final Mirrors mirrors;
    private final BitSet on;
    private final BitSet moved = new BitSet();
    private final BitSet staying = new BitSet();
    private final IntDoubleHashMap closest = new IntDoubleHashMap();
    private final Surroundings surroundings;
    private final Simplex simplex;

    /** The cells' measures before any move, as far as they have been needed. */
    private final IntDoubleHashMap measures = new IntDoubleHashMap();

    /** Vertices that move onto the crossings are added to those that are {@code on} them. Those in {@code thin} parts stay. */
    Snapping(
            Workpiece piece,
            Crossings crossings,
            Mirrors mirrors,
            BitSet on,
            BitSet thin,
            Function<BitSet, Surroundings> around) {
        this.piece = piece;
        this.crossings = crossings;
        this.mirrors = mirrors;
        this.on = on;
        simplex = new Simplex(piece.element());
        crossings.forEach((from, to, share) -> {
            if (!on.get(from) && !on.get(to) && Math.min(share, 1 - share) < CLOSE) {
                closest.updateValue(share < 0.5 ? from : to, 1, known -> Math.min(known, Math.min(share, 1 - share)));
            }
        });
        BitSet wanted = new BitSet();
        closest.forEachKey(vertex -> mirrors.imagesOf(vertex).forEach(image -> wanted.set(image[0])));
        surroundings = around.apply(wanted);
        staying.or(thin);
    }

    /** The closest go first, since they can least bear a split. */
    void run(Cancellation cancellation) {
        Comparator<Integer> byCloseness = Comparator.comparingDouble(closest::get);
        for (int vertex : Arrays.stream(closest.keySet().toSortedArray())
                .boxed()
                .sorted(byCloseness)
                .toList()) {
            cancellation.check();
            if (mirrors.imagesOf(vertex).stream().noneMatch(image -> isSettled(image[0]) || staying.get(image[0]))) {
                bestMove(vertex).ifPresent(move -> make(vertex, move));
            }
        }
    }

    private boolean isSettled(int vertex) {
        return on.get(vertex) || moved.get(vertex);
    }

    private Optional<Move> bestMove(int vertex) {
        int[] across = neighbours(vertex)
                .select(other -> !isSettled(other) && crossings.share(vertex, other) <= FARTHEST)
                .toArray();
        double thinnest = Arrays.stream(across)
                .mapToDouble(other -> crossings.share(vertex, other))
                .min()
                .orElse(1);
        if (thinnest >= CLOSE) {
            return Optional.empty();
        }
        IntObjectHashMap<Features> features = new IntObjectHashMap<>();
        return Arrays.stream(across)
                .mapToObj(other -> rated(vertex, other))
                .filter(move -> move.quality() >= thinnest)
                .sorted(Comparator.comparingDouble(Move::quality).reversed())
                .filter(move -> isAllowed(vertex, move, features))
                .findFirst();
    }

    private IntArrayList neighbours(int vertex) {
        IntArrayList neighbours = new IntArrayList();
        int corners = piece.element().corners();
        surroundings.star(vertex).forEach(cell -> {
            for (int at = cell * corners; at < (cell + 1) * corners; at++) {
                if (piece.cells()[at] != vertex && !neighbours.contains(piece.cells()[at])) {
                    neighbours.add(piece.cells()[at]);
                }
            }
        });
        return neighbours;
    }

    private Move rated(int vertex, int toward) {
        double share = crossings.share(vertex, toward);
        double quality = Double.POSITIVE_INFINITY;
        for (int[] edge : mirrors.imagesOf(vertex, toward)) {
            quality = Math.min(quality, leastLeft(edge[0], piece.between(edge[0], edge[1], share)));
        }
        return new Move(toward, share, quality);
    }

    /** The least share of its first measure that a move leaves to any cell. It is the target's barycentric coordinate that scales one. */
    private double leastLeft(int vertex, double[] target) {
        int corners = piece.element().corners();
        double[] barycentric = new double[corners];
        double least = Double.POSITIVE_INFINITY;
        IntArrayList star = surroundings.star(vertex);
        for (int i = 0; i < star.size(); i++) {
            int first = star.get(i) * corners;
            simplex.load(piece.points(), piece.cells(), first).locate(target, barycentric);
            double left = simplex.measure() / measures.getIfAbsentPut(star.get(i), simplex.measure());
            for (int corner = 0; corner < corners; corner++) {
                least = piece.cells()[first + corner] == vertex ? Math.min(least, left * barycentric[corner]) : least;
            }
        }
        return least;
    }

    private boolean isAllowed(int vertex, Move move, IntObjectHashMap<Features> known) {
        List<int[]> edges = mirrors.imagesOf(vertex, move.toward());
        return edges.size() == mirrors.imagesOf(vertex).size()
                && edges.stream()
                        .allMatch(edge -> known.getIfAbsentPutWithKey(edge[0], surroundings::features)
                                .allow(edge[1]));
    }

    private void make(int vertex, Move move) {
        for (int[] edge : mirrors.imagesOf(vertex, move.toward())) {
            piece.move(edge[0], piece.between(edge[0], edge[1], move.share()));
            moved.set(edge[0]);
        }
        on.set(vertex);
    }
}
