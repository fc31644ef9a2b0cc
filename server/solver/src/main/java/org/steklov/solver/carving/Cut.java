package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.Cancellation;
import org.steklov.expr.Expr;
import org.steklov.mesh.EdgeTable;
import org.steklov.mesh.Element;

/** Fits a mesh to the edge of one test, so that no cell that matters has vertices on both sides of it. */
final class Cut {
    /** A crossing within this share of an edge is at its vertex, but for the rounding in a mesh file. */
    private static final double AT_VERTEX = 1e-8;

    /** On a periodic side, what is split for the opposite side's sake may have a crossing of its own, which takes a further round. */
    private static final int MOST_ROUNDS = 8;

    private final Workpiece piece;
    private final Mirrors mirrors;
    private final Sampler test;
    private final IntPredicate matters;
    private final Cancellation cancellation;

    /** The vertices at which the test holds, which means nothing for those that are on its edge. */
    private BitSet holding = new BitSet();

    private final BitSet on = new BitSet();

    /** Only a cell that {@code matters} is cut for its own sake. */
    Cut(Workpiece piece, Mirrors mirrors, Expr holds, IntPredicate matters, Cancellation cancellation) {
        this.piece = piece;
        this.mirrors = mirrors;
        this.matters = matters;
        this.cancellation = cancellation;
        test = new Sampler(holds, cancellation);
    }

    Surroundings.Seam make(Function<BitSet, Surroundings> around) {
        Crossings crossings = crossings();
        new Snapping(piece, crossings, mirrors, on, inThinParts(crossings), around).run(cancellation);
        if (mirrors.isEmpty()) {
            split(crossings);
        } else {
            int round = 0;
            while (round < MOST_ROUNDS && split(crossings())) {
                round++;
            }
        }
        return new Surroundings.Seam(on, inside());
    }

    private Crossings crossings() {
        int axes = piece.element().axes();
        double[] points = piece.points();
        holding = test.holding(piece.vertexCount(), (vertex, axis) -> points[vertex * axes + axis]);
        EdgeTable edges = new EdgeTable(piece.vertexCount(), 0);
        for (int cell = 0; cell < piece.cellCount(); cell++) {
            if (has(cell, true) && has(cell, false) && matters.test(cell)) {
                addCrossedEdges(piece.cell(cell), edges);
            }
        }
        Crossings crossings = new Crossings(piece, edges, test, holding);
        crossings.forEach((from, to, share) -> {
            if (Math.min(share, 1 - share) < AT_VERTEX) {
                on.set(share < 0.5 ? from : to);
            }
        });
        return crossings;
    }

    /** The vertices whose side of the test ends again within an edge's length, opposite their closest crossing. Only they show that part of the shape. */
    private BitSet inThinParts(Crossings crossings) {
        IntArrayList near = new IntArrayList();
        IntArrayList far = new IntArrayList();
        DoubleArrayList closeness = new DoubleArrayList();
        crossings.forEach((from, to, share) -> {
            near.add(share < 0.5 ? from : to);
            far.add(share < 0.5 ? to : from);
            closeness.add(Math.min(share, 1 - share));
        });
        int axes = piece.element().axes();
        double[] points = piece.points();
        BitSet behind = test.holding(
                near.size(), (i, axis) -> 2 * points[near.get(i) * axes + axis] - points[far.get(i) * axes + axis]);
        IntIntHashMap closest = new IntIntHashMap();
        for (int i = 0; i < near.size(); i++) {
            if (closeness.get(i) <= closeness.get(closest.getIfAbsent(near.get(i), i))) {
                closest.put(near.get(i), i);
            }
        }
        BitSet thin = new BitSet();
        closest.forEachKeyValue((vertex, i) -> thin.set(vertex, behind.get(i) != holding.get(vertex)));
        return thin;
    }

    /** Whether a cell has a vertex on one side. */
    private boolean has(int cell, boolean side) {
        int corners = piece.element().corners();
        int[] cells = piece.cells();
        for (int at = cell * corners; at < (cell + 1) * corners; at++) {
            if (holding.get(cells[at]) == side && !on.get(cells[at])) {
                return true;
            }
        }
        return false;
    }

    private void addCrossedEdges(int[] cell, EdgeTable edges) {
        for (int edge = 0; edge < piece.element().edges(); edge++) {
            int a = cell[Element.corner(edge, 0)];
            int b = cell[Element.corner(edge, 1)];
            if (holding.get(a) != holding.get(b) && !on.get(a) && !on.get(b)) {
                edges.add(a, b);
            }
        }
    }

    /** Returns whether there was anything to split. */
    private boolean split(Crossings crossings) {
        Splitting splitting = new Splitting(piece, mirrors);
        List<int[]> crossed = new ArrayList<>();
        crossings.forEach((from, to, share) -> {
            if (!on.get(from) && !on.get(to) && splitting.add(from, to, share)) {
                crossed.add(new int[] {from, to});
            }
        });
        if (splitting.isEmpty()) {
            return false;
        }
        splitting.run(cancellation);
        crossed.forEach(edge -> on.set(splitting.vertexOn(edge)));
        return true;
    }

    /** A cell goes with its vertices that are off the edge, and if it has none, by its centre. */
    private BitSet inside() {
        BitSet inside = new BitSet(piece.cellCount());
        IntArrayList undecided = new IntArrayList();
        for (int cell = 0; cell < piece.cellCount(); cell++) {
            if (has(cell, true)) {
                inside.set(cell);
            } else if (!has(cell, false)) {
                undecided.add(cell);
            }
        }
        Element element = piece.element();
        test
                .holding(
                        undecided.size(),
                        (i, axis) -> Carving.centre(element, piece.points(), piece.cells(), undecided.get(i), axis))
                .stream()
                .forEach(i -> inside.set(undecided.get(i)));
        return inside;
    }
}
