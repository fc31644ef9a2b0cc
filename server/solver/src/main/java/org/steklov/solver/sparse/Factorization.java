package org.steklov.solver.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.solver.sparse.AssemblyTree.Task;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Scratch;
import org.steklov.solver.work.Work;

/** The numeric multifrontal factorization of one task's fronts, which nest on one stack. */
final class Factorization {
    private static final Scratch STACK = new Scratch();

    /** So many doubles are cleared between two looks for a cancellation. */
    private static final int CLEARED_AT_ONCE = 1 << 20;

    /** A JVM's longest array is a few entries short of the largest int. */
    private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final Factor factor;
    private final AssemblyTree tree;
    private final int width;
    private final Factor.Entries entries;
    private final Factor.Part part;
    private final Task task;
    private final Work work;
    private int[] places = new int[0];

    private Factorization(Factor factor, Task task, Factor.Entries entries, Work work) {
        this.factor = factor;
        this.task = task;
        this.entries = entries;
        this.work = work;
        tree = factor.tree;
        width = factor.block.width();
        part = factor.allocate(task);
    }

    /** Tries Cholesky on a symmetric matrix, and otherwise, or if that fails, LU. */
    static Factor of(
            AssemblyTree tree,
            Block block,
            boolean symmetric,
            Factor.Entries entries,
            @Nullable Factor recycled,
            Work work) {
        boolean fits = recycled != null && recycled.isDefinite() == symmetric && recycled.tree.equals(tree);
        Factor factor = recycled != null && fits ? recycled : new Factor(tree, block, symmetric);
        AtomicBoolean failed = new AtomicBoolean();
        factor.perturbed = false;
        for (List<Task> wave : tree.waves) {
            work.forEach(wave.size(), i -> {
                if (!failed.get() && !new Factorization(factor, wave.get(i), entries, work).run()) {
                    failed.set(true);
                }
            });
        }
        return failed.get() ? of(tree, block, false, entries, recycled, work) : factor;
    }

    private boolean run() {
        Buffer stack = STACK.take();
        try {
            Front front = eliminate(task.root(), stack.resize(checked(depth(task.root()))), 0);
            if (front != null) {
                front.packUpdate(part.update(front.size() - front.pivots(), front.symmetric()));
            }
            return front != null;
        } finally {
            STACK.release(stack);
        }
    }

    static int checked(long length) {
        if (length + length / 8 > LARGEST_ARRAY) {
            throw new SteklovException(
                    SteklovException.Kind.OVER_LIMIT,
                    "solver.subdomains",
                    "a dense block of the factorization is over the limit of a Java array; use more subdomains");
        }
        return (int) length;
    }

    private long depth(int index) {
        long deepest = 0;
        for (int child = tree.firstChild(index); child >= task.first(); child = tree.nextSibling(child)) {
            deepest = Math.max(deepest, depth(child));
        }
        int size = tree.size(index) * width;
        if (size > places.length) {
            places = new int[size];
        }
        return deepest + (long) size * Front.stride(size);
    }

    private @Nullable Front eliminate(int index, double[] stack, int origin) {
        int size = tree.size(index) * width;
        Front front =
                new Front(stack, origin, Front.stride(size), size, tree.pivots(index) * width, factor.isDefinite());
        // Clearing a large front takes long enough, on memory that is not yet mapped, to hold up a cancellation.
        for (int from = origin; from < front.end(); from += Math.min(CLEARED_AT_ONCE, front.end() - from)) {
            if (from > origin) {
                work.cancellation().check();
            }
            Arrays.fill(stack, from, from + Math.min(CLEARED_AT_ONCE, front.end() - from), 0);
        }
        for (int child = tree.firstChild(index); child >= 0; child = tree.nextSibling(child)) {
            if (child < task.first()) {
                front.extendAdd(factor.partAt(child).surrenderUpdate(), placesOf(child));
                continue;
            }
            Front eliminated = eliminate(child, stack, front.end());
            if (eliminated == null) {
                return null;
            }
            front.extendAdd(eliminated, placesOf(child));
        }
        entries.addTo(index, front);
        return store(index, front) ? front : null;
    }

    private int[] placesOf(int child) {
        int pivots = tree.pivots(child);
        Front.expand(
                tree.placesInParent, tree.starts[child] + pivots, (tree.size(child) - pivots) * width, width, places);
        return places;
    }

    /** Fronts are stored in the order in which they lie, since packing one spoils the start of the next. */
    private boolean store(int index, Front front) {
        int offset = part.offsets[index - task.first()];
        if (front.symmetric()) {
            if (!Cholesky.eliminate(front, work)) {
                return false;
            }
        } else {
            if (Lu.eliminate(front, part.exchanges, part.pivotOffsets[index - task.first()], work)) {
                factor.perturbed = true;
            }
            Triangles.packUpper(front, part.upper, offset);
        }
        Triangles.packLower(front, part.lower, offset);
        return true;
    }
}
