package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Cancellation;
import org.steklov.mesh.EdgeTable;

/**
 * Puts a vertex on each of some edges, and halves whatever has one. Every cell and face takes its edges in the same order, the
 * longest first, so neighbours agree on the face between them.
 */
final class Splitting {
    /** An edge, the share of the way along it, and its turn: the larger the length the sooner, and then the lower the number. */
    private record Split(int from, int to, double share, double length, int number) {
        boolean precedes(Split other) {
            return length > other.length || (length == other.length && number < other.number);
        }
    }

    private final Workpiece piece;
    private final Mirrors mirrors;
    private final EdgeTable edges;
    private final List<Split> splits = new ArrayList<>();
    private final BitSet ends = new BitSet();

    /** By edge; -1 until a cell is found to have the edge. */
    private final IntArrayList vertices = new IntArrayList();

    Splitting(Workpiece piece, Mirrors mirrors) {
        this.piece = piece;
        this.mirrors = mirrors;
        edges = new EdgeTable(piece.vertexCount(), 0);
    }

    /** Lists an edge with its periodic images. Returns false if it is there already, as the image of another. */
    boolean add(int from, int to, double share) {
        if (edges.find(from, to) >= 0) {
            return false;
        }
        double length = 0;
        double[] start = piece.point(from);
        double[] end = piece.point(to);
        for (int axis = 0; axis < start.length; axis++) {
            length += (end[axis] - start[axis]) * (end[axis] - start[axis]);
        }
        int number = splits.size();
        for (int[] edge : mirrors.imagesOf(from, to)) {
            if (edges.add(edge[0], edge[1]) == splits.size()) {
                splits.add(new Split(edge[0], edge[1], share, length, number));
                vertices.add(-1);
                ends.set(edge[0]);
                ends.set(edge[1]);
            }
        }
        return true;
    }

    boolean isEmpty() {
        return splits.isEmpty();
    }

    void run(Cancellation cancellation) {
        int corners = piece.element().corners();
        for (int cell = 0, count = piece.cellCount(); cell < count; cell++) {
            int touched = 0;
            for (int at = cell * corners; at < (cell + 1) * corners; at++) {
                touched += ends.get(piece.cells()[at]) ? 1 : 0;
            }
            if (touched > 1) {
                cancellation.check();
                piece.replace(cell, partsOf(piece.cell(cell)));
            }
        }
        for (int group = 0; group < piece.boundaries().size(); group++) {
            splitAll(
                    piece.boundaries().get(group),
                    piece.original().boundaries().get(group).dimension() + 1);
        }
        for (int edge = 0; !mirrors.isEmpty() && edge < splits.size(); edge++) {
            if (vertices.get(edge) >= 0) {
                mirrors.join(
                        new int[] {splits.get(edge).from(), splits.get(edge).to()}, this::vertexOn);
            }
        }
    }

    /** -1 if it was not split. */
    int vertexOn(int... edge) {
        int number = edges.find(edge[0], edge[1]);
        return number < 0 ? -1 : vertices.get(number);
    }

    private void splitAll(IntArrayList members, int corners) {
        int[] before = members.toArray();
        members.clear();
        for (int first = 0; first < before.length; first += corners) {
            partsOf(Arrays.copyOfRange(before, first, first + corners)).forEach(members::addAll);
        }
    }

    private List<int[]> partsOf(int[] simplex) {
        List<int[]> parts = new ArrayList<>();
        halve(simplex, parts);
        return parts;
    }

    private void halve(int[] simplex, List<int[]> parts) {
        int first = -1;
        for (int a = 0; a < simplex.length; a++) {
            for (int b = a + 1; ends.get(simplex[a]) && b < simplex.length; b++) {
                int edge = ends.get(simplex[b]) ? edges.find(simplex[a], simplex[b]) : -1;
                first = edge >= 0 && (first < 0 || splits.get(edge).precedes(splits.get(first))) ? edge : first;
            }
        }
        if (first < 0) {
            parts.add(simplex);
            return;
        }
        Split split = splits.get(first);
        if (vertices.get(first) < 0) {
            vertices.set(first, piece.addVertex(split.from(), split.to(), split.share()));
        }
        for (int replaced : new int[] {split.to(), split.from()}) {
            int[] half = simplex.clone();
            for (int corner = 0; corner < half.length; corner++) {
                half[corner] = half[corner] == replaced ? vertices.get(first) : half[corner];
            }
            halve(half, parts);
        }
    }
}
