package org.steklov.solver.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The symbolic part of a multifrontal factorization, by nodes: it serves any number of unknowns a node. A front lists
 * its pivots and then its border, in the order of elimination. The last front's border is all the kept nodes.
 */
public final class AssemblyTree {
    /** Subtrees up to this many entries, at one unknown a node, are one task. */
    private static final long TASK_ENTRIES = 100_000;

    private final Ordering ordering;
    private final int[] firstChildren;
    private final int[] nextSiblings;
    /** Where each front's list starts in {@link #nodes}. */
    final int[] starts;

    final int[] nodes;
    /** For each border entry of {@link #nodes}, its place in the parent front. */
    final int[] placesInParent;
    /** For each seed, its place in its front. */
    final int[] seedPlaces;

    /** Runs of fronts that one thread takes together. The tasks of a wave need only those of earlier waves. */
    final List<List<Task>> waves = new ArrayList<>();

    /** The fronts from {@code first} to {@code root}: a whole subtree, or one front above such subtrees. */
    record Task(int number, int first, int root) {}

    /** For each front, the task whose root it is, or -1. */
    final int[] taskOf;

    private int tasks;

    /**
     * Finds the fronts.
     *
     * @param seeds the nodes that each front's own entries touch, from {@code seedStarts[front]}
     */
    AssemblyTree(Ordering ordering, int[] ranks, int[] seedStarts, int[] seeds) {
        this.ordering = ordering;
        int fronts = ordering.fronts();
        firstChildren = new int[fronts];
        nextSiblings = new int[fronts];
        linkChildren();
        starts = new int[fronts + 1];
        seedPlaces = new int[seeds.length];
        IntArrayList members = new IntArrayList(4 * ranks.length);
        IntArrayList border = new IntArrayList();
        int[] seenIn = new int[ranks.length];
        for (int front = 0; front < fronts; front++) {
            int end = front == root() ? ranks.length : ordering.ends()[front];
            for (int rank = ordering.start(front); rank < end; rank++) {
                members.add(rank);
            }
            border.clear();
            for (int seed = seedStarts[front]; seed < seedStarts[front + 1]; seed++) {
                include(ranks[seeds[seed]], end, front, seenIn, border);
            }
            for (int child = firstChild(front); child >= 0; child = nextSibling(child)) {
                for (int at = starts[child] + pivots(child); at < starts[child + 1]; at++) {
                    include(members.get(at), end, front, seenIn, border);
                }
            }
            members.addAll(border.sortThis());
            starts[front + 1] = members.size();
        }
        nodes = members.toArray();
        placesInParent = new int[nodes.length];
        place(ranks, seedStarts, seeds);
        for (int at = 0; at < nodes.length; at++) {
            nodes[at] = ordering.order()[nodes[at]];
        }
        taskOf = new int[fronts];
        schedule();
    }

    /** A tree whose nodes are a block's unknowns at another's. {@code offsets} has, for each entry of its lists, the unknowns before it in its front. */
    AssemblyTree(AssemblyTree byNodes, Block block, int[] offsets) {
        firstChildren = byNodes.firstChildren;
        nextSiblings = byNodes.nextSiblings;
        seedPlaces = new int[0];
        int fronts = firstChildren.length;
        starts = new int[fronts + 1];
        int[] ends = new int[fronts];
        for (int front = 0; front < fronts; front++) {
            int first = byNodes.starts[front];
            starts[front + 1] = starts[front] + byNodes.unknownsIn(block, first, byNodes.starts[front + 1]);
            ends[front] = (front == 0 ? 0 : ends[front - 1])
                    + byNodes.unknownsIn(block, first, first + byNodes.pivots(front));
        }
        ordering = new Ordering(new int[0], ends, byNodes.ordering.firstDescendants());
        nodes = new int[starts[fronts]];
        placesInParent = new int[nodes.length];
        spellOut(byNodes, block, offsets, root(), -1);
        for (int parent = 0; parent < fronts; parent++) {
            for (int child = firstChild(parent); child >= 0; child = nextSibling(child)) {
                spellOut(byNodes, block, offsets, child, parent);
            }
        }
        taskOf = new int[fronts];
        schedule();
    }

    private int unknownsIn(Block block, int from, int to) {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += block.widthAt(nodes[at]);
        }
        return count;
    }

    private void spellOut(AssemblyTree byNodes, Block block, int[] offsets, int front, int parent) {
        int border = byNodes.starts[front] + byNodes.pivots(front);
        for (int at = byNodes.starts[front]; at < byNodes.starts[front + 1]; at++) {
            int first = starts[front] + offsets[at];
            int inParent =
                    parent >= 0 && at >= border ? offsets[byNodes.starts[parent] + byNodes.placesInParent[at]] : 0;
            for (int k = 0, width = block.widthAt(byNodes.nodes[at]); k < width; k++) {
                nodes[first + k] = block.startAt(byNodes.nodes[at]) + k;
                placesInParent[first + k] = inParent + k;
            }
        }
    }

    private static void include(int rank, int end, int front, int[] seenIn, IntArrayList border) {
        if (rank >= end && seenIn[rank] != front + 1) {
            seenIn[rank] = front + 1;
            border.add(rank);
        }
    }

    /** Runs while {@link #nodes} still holds ranks. */
    private void place(int[] ranks, int[] seedStarts, int[] seeds) {
        int[] places = new int[ranks.length];
        for (int front = 0; front <= root(); front++) {
            for (int at = starts[front]; at < starts[front + 1]; at++) {
                places[nodes[at]] = at - starts[front];
            }
            for (int seed = seedStarts[front]; seed < seedStarts[front + 1]; seed++) {
                seedPlaces[seed] = places[ranks[seeds[seed]]];
            }
            for (int child = firstChild(front); child >= 0; child = nextSibling(child)) {
                for (int at = starts[child] + pivots(child); at < starts[child + 1]; at++) {
                    placesInParent[at] = places[nodes[at]];
                }
            }
        }
    }

    private void schedule() {
        long[] entriesBefore = new long[root() + 2];
        for (int front = 0; front <= root(); front++) {
            entriesBefore[front + 1] = entriesBefore[front] + entries(front, 1);
        }
        Arrays.fill(taskOf, -1);
        schedule(root(), entriesBefore);
    }

    /** Returns the wave in which the front is done. */
    private int schedule(int front, long[] entriesBefore) {
        int first = ordering.firstDescendants()[front];
        int wave = 0;
        if (entriesBefore[front + 1] - entriesBefore[first] > TASK_ENTRIES) {
            first = front;
            for (int child = firstChild(front); child >= 0; child = nextSibling(child)) {
                wave = Math.max(wave, 1 + schedule(child, entriesBefore));
            }
        }
        if (wave == waves.size()) {
            waves.add(new ArrayList<>());
        }
        taskOf[front] = tasks;
        waves.get(wave).add(new Task(tasks++, first, front));
        return wave;
    }

    int tasks() {
        return tasks;
    }

    int root() {
        return ordering.fronts() - 1;
    }

    /** A front's first child, or -1. */
    int firstChild(int front) {
        return firstChildren[front];
    }

    /** The next child of the same parent, or -1. */
    int nextSibling(int child) {
        return nextSiblings[child];
    }

    private void linkChildren() {
        int[] firstDescendants = ordering.firstDescendants();
        nextSiblings[root()] = -1;
        for (int front = 0; front <= root(); front++) {
            int next = -1;
            for (int child = front - 1; child >= firstDescendants[front]; child = firstDescendants[child] - 1) {
                nextSiblings[child] = next;
                next = child;
            }
            firstChildren[front] = next;
        }
    }

    int pivots(int front) {
        return ordering.ends()[front] - ordering.start(front);
    }

    int size(int front) {
        return starts[front + 1] - starts[front];
    }

    /** The entries of a front's part of one triangular factor. */
    long entries(int front, int width) {
        long pivots = (long) pivots(front) * width;
        return pivots * size(front) * width - pivots * (pivots - 1) / 2;
    }

    /** The entries of one triangular factor. */
    public long entries(int width) {
        return IntStream.rangeClosed(0, root())
                .mapToLong(front -> entries(front, width))
                .sum();
    }

    /** The floating-point operations of a symmetric factorization; an unsymmetric one takes twice as many. */
    public double operations(int width) {
        return IntStream.rangeClosed(0, root())
                        .mapToDouble(front -> (Math.pow(size(front), 3) - Math.pow(size(front) - pivots(front), 3)) / 3)
                        .sum()
                * Math.pow(width, 3);
    }

    /** The most nodes in a front. */
    public int largestFront() {
        return IntStream.rangeClosed(0, root()).map(this::size).max().orElseThrow();
    }
}
