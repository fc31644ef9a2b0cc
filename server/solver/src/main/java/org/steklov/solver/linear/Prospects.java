package org.steklov.solver.linear;

/**
 * What each way to solve is expected to cost, reckoned from sizes alone before anything is factored.
 *
 * @param first the way with which {@code auto} starts
 * @param manySpecies whether species had better be factored separately, if at all
 * @param cycle the work of one iteration with multigrid, in nanoseconds on a typical core
 */
public record Prospects(Way first, boolean manySpecies, Price coupled, Price separate, Price multigrid, double cycle) {
    /** The ways to solve that differ in what they keep. */
    public enum Way {
        /** The subdomains are factored with all their species together. */
        COUPLED,
        /** Each species is factored on its own. */
        SEPARATE,
        MULTIGRID
    }

    /**
     * The cost of one way.
     *
     * @param bytes what it needs beyond the Jacobian
     * @param work of its set-up and a solve, in nanoseconds on a typical core
     */
    public record Price(long bytes, double work) {
        public static final Price NOTHING = new Price(0, 0);
    }

    /** For a caller that has no estimate: every way seems free. */
    public static Prospects startingWith(Way first) {
        return new Prospects(first, first == Way.SEPARATE, Price.NOTHING, Price.NOTHING, Price.NOTHING, 1);
    }

    /** That of the factors that would take over from multigrid. */
    Price factoring() {
        return manySpecies ? separate : coupled;
    }
}
