package org.steklov.solver.work;

/** Runs of numbers that follow one another, given by the first of each and then the end of the last. */
public final class Runs {
    private Runs() {}

    /** From their lengths. */
    public static int[] of(int... lengths) {
        int[] starts = new int[lengths.length + 1];
        for (int run = 0; run < lengths.length; run++) {
            starts[run + 1] = starts[run] + lengths[run];
        }
        return starts;
    }

    /** The run that has a number. Runs may be empty. */
    public static int holding(int[] starts, int number) {
        int low = 0;
        for (int high = starts.length - 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= number) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
