package org.steklov.solver.nodal;

import org.steklov.solver.work.Work;

/** Cuts the rows into blocks that stay in a core's first cache, and visits them on all threads. */
final class Blocks {
    static final int ROWS = 256;

    /** A thread takes about so many unknowns at a time: a few microseconds' work, for which one atomic claim is little. */
    private static final int UNKNOWNS_A_TASK = 2048;

    /** Work on the rows of one block. */
    @FunctionalInterface
    interface Body {
        void run(int first, int count);
    }

    /** Puts what it finds in one block into an array. */
    @FunctionalInterface
    interface Search {
        void run(int first, int count, double[] found);
    }

    private final int rows;
    private final int rowsATask;
    private final Work work;

    Blocks(int rows, int species, Work work) {
        this.rows = rows;
        this.work = work;
        rowsATask = ROWS * Math.max(1, UNKNOWNS_A_TASK / (ROWS * species));
    }

    int count() {
        return (rows + ROWS - 1) / ROWS;
    }

    /** The largest that any block has of each of so many numbers; at least 0. */
    double[] largest(int numbers, Search search) {
        double[][] byBlock = new double[count()][];
        sweep((first, count) -> {
            byBlock[first / ROWS] = new double[numbers];
            search.run(first, count, byBlock[first / ROWS]);
        });
        double[] largest = new double[numbers];
        for (double[] found : byBlock) {
            for (int k = 0; k < numbers; k++) {
                largest[k] = Math.max(largest[k], found[k]);
            }
        }
        return largest;
    }

    void sweep(Body body) {
        work.sweep((rows + rowsATask - 1) / rowsATask, task -> {
            int end = Math.min(rows, (task + 1) * rowsATask);
            for (int first = task * rowsATask; first < end; first += ROWS) {
                body.run(first, Math.min(ROWS, end - first));
            }
        });
    }
}
