package org.steklov.solver.run;

/** The memory and the work of multigrid on a graph with so many edges. The constants were fitted to measured heaps and times. */
record LevelCosts(Demand demand, double edges) {
    /** All the levels over the finest. */
    private static final double ALL_LEVELS = 1.25;

    /** A box's stiffness has under half of its edges, and a mesher's has them all. */
    private static final double EDGES_KEPT = 0.75;

    /** A slow reaction is lumped, and a fast one links its species along every edge. Only assembly tells which, so this share counts. */
    private static final double FAST_SHARE = 0.3;

    /** While a level is made, the links of two slabs or so lie in lists. */
    private static final double NODES_LISTED = 8000;

    private static final double BYTES_A_LISTED_LINK = 60;

    /** Those of the cycle, with the numberings, and those of conjugate gradients or of GMRES. */
    private static final double VECTORS = 6;

    private static final int VECTORS_IF_SYMMETRIC = 4;
    private static final int VECTORS_OTHERWISE = 17;

    /** Nanoseconds of an iteration on a typical core: for an entry of the Jacobian, of a node's block, and for an unknown. */
    private static final double CYCLE_AN_EDGE = 7;

    private static final double CYCLE_A_BLOCK_ENTRY = 5;
    private static final double CYCLE_AN_UNKNOWN = 60;

    /** The iterations of a solve, with as many as its set-up costs; and those of a step's dozen solves. */
    private static final int CYCLES_TO_SOLVE = 25;

    private static final int CYCLES_TO_STEP = 35;

    private double unknowns() {
        return demand.crowd().mean() * demand.size().nodes();
    }

    private double blockEntries() {
        return demand.crowd().meanSquare() * demand.size().nodes();
    }

    double bytes() {
        double aLink = Integer.BYTES + Double.BYTES * (demand.symmetric() ? 1 : 2);
        double matrices = aLink * EDGES_KEPT * edges * linksAnEdge() + 2 * Double.BYTES * blockEntries();
        double vectors = VECTORS + (demand.symmetric() ? VECTORS_IF_SYMMETRIC : VECTORS_OTHERWISE);
        return ALL_LEVELS * matrices + Double.BYTES * vectors * unknowns() + listsOfCouplings();
    }

    private double linksAnEdge() {
        return demand.crowd().mean() + FAST_SHARE * couplings();
    }

    private double listsOfCouplings() {
        double listedEdges = edges * Math.min(1, NODES_LISTED / demand.size().nodes());
        return BYTES_A_LISTED_LINK * listedEdges * couplings();
    }

    private double couplings() {
        return Math.max(0, demand.pairs() - demand.crowd().mean());
    }

    double cycleWork() {
        return CYCLE_AN_EDGE * edges * demand.pairs()
                + CYCLE_A_BLOCK_ENTRY * blockEntries()
                + CYCLE_AN_UNKNOWN * unknowns();
    }

    double solveWork() {
        return CYCLES_TO_SOLVE * cycleWork();
    }

    double stepWork() {
        return CYCLES_TO_STEP * cycleWork();
    }
}
