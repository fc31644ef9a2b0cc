package org.steklov.solver.sparse;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.kernels.Kernels;
import org.steklov.solver.sparse.AssemblyTree.Task;
import org.steklov.solver.work.Scratch;
import org.steklov.solver.work.Work;

/** A factored block of a matrix, and the Schur complement on its kept nodes. It serves one solve at a time. */
public final class Factor {
    private static final Scratch STACK = new Scratch();

    /** The matrix to be factored. */
    @FunctionalInterface
    interface Entries {
        /** Adds the entries that are first needed in this front. */
        void addTo(int front, Front dense);
    }

    final AssemblyTree tree;
    final Block block;
    private final boolean definite;
    private final @Nullable Part[] parts;
    volatile boolean perturbed;

    /** One task's fronts: for each pivot, its column of L and its row of U from the diagonal on. */
    static final class Part {
        final int[] offsets;
        final int[] pivotOffsets;
        final double[] lower;
        final double[] upper;
        final int[] exchanges;
        /** What the forward substitution passes to the parent. */
        final double[] carried;
        /** An upper bound on the stack of the forward substitution. */
        final int stackLength;

        private @Nullable DenseMatrix update;

        Part(AssemblyTree tree, Task task, int width, boolean definite) {
            offsets = new int[task.root() - task.first() + 1];
            pivotOffsets = new int[offsets.length];
            long entries = 0;
            int pivots = 0;
            for (int front = task.first(); front <= task.root(); front++) {
                offsets[front - task.first()] = Factorization.checked(entries);
                pivotOffsets[front - task.first()] = pivots;
                entries += tree.entries(front, width);
                pivots += tree.pivots(front) * width;
            }
            lower = new double[Factorization.checked(entries) + Kernels.PADDING];
            upper = definite ? lower : new double[lower.length];
            exchanges = new int[definite ? 0 : pivots];
            carried = new double[(tree.size(task.root()) - tree.pivots(task.root())) * width];
            stackLength = (tree.starts[task.root() + 1] - tree.starts[task.first()]) * width + Triangles.SPARE;
        }

        DenseMatrix update(int order, boolean symmetric) {
            if (update == null) {
                update = new DenseMatrix(order, symmetric);
            }
            return update;
        }

        DenseMatrix surrenderUpdate() {
            DenseMatrix surrendered = requireNonNull(update);
            update = null;
            return surrendered;
        }
    }

    Factor(AssemblyTree tree, Block block, boolean definite) {
        this.tree = tree;
        this.block = block;
        this.definite = definite;
        parts = new Part[tree.tasks()];
    }

    Part allocate(Task task) {
        if (parts[task.number()] == null) {
            parts[task.number()] = new Part(tree, task, block.width(), definite);
        }
        return partAt(task.root());
    }

    Part partAt(int root) {
        return requireNonNull(parts[tree.taskOf[root]]);
    }

    public Block block() {
        return block;
    }

    /** Whether the matrix is symmetric and its eliminated part positive definite. */
    public boolean isDefinite() {
        return definite;
    }

    /** Whether a vanishing pivot was replaced. */
    public boolean isPerturbed() {
        return perturbed;
    }

    public DenseMatrix schurComplement() {
        return requireNonNull(partAt(tree.root()).update);
    }

    /** Likewise, and keeps it no longer. */
    public DenseMatrix surrenderSchurComplement() {
        return partAt(tree.root()).surrenderUpdate();
    }

    /** Those of one triangle. */
    public long entries() {
        return tree.entries(block.width());
    }

    /** Solves in place; there must be no kept nodes. */
    public void solve(double[] x, Work work) {
        forward(x, work);
        backward(x, work);
    }

    /** Forward substitution in place, which leaves the condensed right-hand side at the kept nodes. */
    public void forward(double[] x, Work work) {
        for (List<Task> wave : tree.waves) {
            work.forEach(wave.size(), i -> {
                Task task = wave.get(i);
                Part part = partAt(task.root());
                double[] stack = STACK.take().resize(part.stackLength);
                forward(task, part, task.root(), x, stack, 0);
                System.arraycopy(stack, tree.pivots(task.root()) * block.width(), part.carried, 0, part.carried.length);
            });
        }
    }

    private void forward(Task task, Part part, int front, double[] x, double[] stack, int at) {
        int width = block.width();
        int size = tree.size(front) * width;
        int owned = front == tree.root() ? tree.size(front) : tree.pivots(front);
        block.gather(x, tree.nodes, tree.starts[front], owned, stack, at);
        Arrays.fill(stack, at + owned * width, at + size, 0);
        for (int child = tree.firstChild(front); child >= 0; child = tree.nextSibling(child)) {
            if (child < task.first()) {
                addCarried(child, partAt(child).carried, 0, stack, at);
            } else {
                forward(task, part, child, x, stack, at + size);
                addCarried(child, stack, at + size + tree.pivots(child) * width, stack, at);
            }
        }
        int pivots = tree.pivots(front) * width;
        for (int j = 0; !definite && j < pivots; j++) {
            int row = at + part.exchanges[part.pivotOffsets[front - task.first()] + j];
            double moved = stack[row];
            stack[row] = stack[at + j];
            stack[at + j] = moved;
        }
        Triangles.forward(part.lower, part.offsets[front - task.first()], !definite, stack, at, size, pivots);
        block.scatter(stack, at, tree.nodes, tree.starts[front], owned, x);
    }

    private void addCarried(int child, double[] source, int from, double[] stack, int at) {
        int width = block.width();
        int first = tree.starts[child] + tree.pivots(child);
        int count = tree.starts[child + 1] - first;
        for (int s = 0; s < width; s++) {
            for (int i = 0; i < count; i++) {
                stack[at + tree.placesInParent[first + i] * width + s] += source[from + i * width + s];
            }
        }
    }

    /** Back substitution in place, given the solution at the kept nodes. */
    public void backward(double[] x, Work work) {
        for (int w = tree.waves.size() - 1; w >= 0; w--) {
            List<Task> wave = tree.waves.get(w);
            work.forEach(wave.size(), i -> backward(wave.get(i), x));
        }
    }

    private void backward(Task task, double[] x) {
        Part part = partAt(task.root());
        double[] dense = STACK.take().resize(part.stackLength);
        for (int front = task.root(); front >= task.first(); front--) {
            block.gather(x, tree.nodes, tree.starts[front], tree.size(front), dense, 0);
            Triangles.backward(
                    part.upper,
                    part.offsets[front - task.first()],
                    dense,
                    tree.size(front) * block.width(),
                    tree.pivots(front) * block.width());
            block.scatter(dense, 0, tree.nodes, tree.starts[front], tree.pivots(front), x);
        }
    }
}
