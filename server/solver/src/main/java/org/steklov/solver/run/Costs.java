package org.steklov.solver.run;

import java.util.List;
import org.steklov.data.DataFiles;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.linear.Prospects;
import org.steklov.solver.linear.Prospects.Price;
import org.steklov.solver.linear.Prospects.Way;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.model.Regions;

/** The memory and the work of a problem that is cut to suit the way with which it starts. Work is in nanoseconds on a typical core. */
final class Costs {
    /** What even the smallest solve holds, such as its kernels and their registers. */
    static final double FIXED_BYTES = 4e6;

    /** The whole vectors that each kind of solve holds. */
    private static final int VECTORS_IF_LINEAR = 8;

    private static final int VECTORS_IF_NONLINEAR = 18;
    private static final int VECTORS_IN_TIME = 30;

    /** A leader holds so many at a time: the values as they arrive and whole, and as a frame or a checkpoint has them. */
    private static final int VECTORS_OF_LEADER = 3;

    /** Where species are factored separately, GMRES keeps two more for each of its steps. */
    private static final int VECTORS_IF_SEPARATE = 80;

    /** Enough for the steps that GMRES usually takes on the interface. */
    private static final int INTERFACE_VECTORS = 60;

    /** Where a species does not live, it still has a value in a result, and about so many at a node in the interface's matrices. */
    private static final int BLANKS_ON_INTERFACE = 20;

    /** For an entry of the factors: to make it and iterate with it; and in a step's dozen solves, with their share of a factorization. */
    private static final double SOLVE_AN_ENTRY = 28;

    private static final double STEP_AN_ENTRY = 15;

    /** What else a step takes, for an unknown and at least. */
    private static final double STEP_AN_UNKNOWN = 500;

    private static final double STEP_AT_LEAST = 1e5;

    /** In 3D the top of the elimination takes so much times the square of the nodes, as a step's share. */
    private static final double STEP_A_PAIR_OF_NODES = 0.05;

    /** Where species are factored separately, a solve takes about so many iterations. */
    private static final int ITERATIONS_IF_SEPARATE = 8;

    private final Demand demand;
    private final Problem problem;
    private final MeshSize size;
    private final Crowd crowd;
    private final Way first;
    private final List<Integer> counts;
    private final Footprint footprint;
    private final LevelCosts levels;

    Costs(Demand demand, Way first) {
        this(demand, first, /* processes= */ 1);
    }

    private Costs(Demand demand, Way first, int processes) {
        this.demand = demand;
        this.first = first;
        problem = demand.problem();
        size = demand.size();
        crowd = demand.crowd();
        counts = SubdomainCounts.of(problem.solver(), size, crowd.width(), first == Way.MULTIGRID);
        Footprint apart = Footprint.of(size, counts, demand.symmetric());
        boolean block = problem.mesh().source() instanceof MeshSpec.Block && !Regions.areIn(problem);
        footprint = block ? apart.ofBlock(processes) : apart;
        levels = new LevelCosts(demand, footprint.edges());
    }

    List<Integer> counts() {
        return counts;
    }

    Footprint footprint() {
        return footprint;
    }

    /** All that a solve in one process needs. */
    double bytes() {
        return meshBytes()
                + footprint.patches()
                + Double.BYTES * crowd.mean() * vectors() * size.nodes()
                + preconditioner(first)
                + subdomainBytes();
    }

    /** The mesh, with what else every solve holds. Where a species does not live, it still has a value in a result. */
    private double meshBytes() {
        return size.bytes()
                + Double.BYTES * (crowd.all() - crowd.mean()) * size.nodes()
                + FIXED_BYTES
                + DataFiles.bytes(problem.data())
                + Integer.BYTES * size.cells() * problem.regions().size();
    }

    /** What stays with the leader of workers: the mesh, how it was cut, and the results. */
    double leaderBytes() {
        return meshBytes() + footprint.cuts() + Double.BYTES * VECTORS_OF_LEADER * crowd.mean() * size.nodes();
    }

    /** What so many workers need together for what would take so many bytes in one process. They have their nodes, and not the whole mesh. */
    double onWorkers(double bytes, int workers) {
        int used = (int) Math.min(workers, footprint.parts());
        double ownNodes = (Double.BYTES * size.element().axes() + 2 * Integer.BYTES) * size.nodes();
        double repeated = new Costs(demand, first, used).bytes()
                - bytes()
                + (used - 1) * (FIXED_BYTES + DataFiles.bytes(problem.data()));
        return bytes - size.bytes() + ownNodes + repeated;
    }

    private int vectors() {
        if (problem.time().isPresent()) {
            return VECTORS_IN_TIME;
        }
        return demand.linear() ? VECTORS_IF_LINEAR : VECTORS_IF_NONLINEAR;
    }

    /** With the vectors of its Krylov method. */
    private double preconditioner(Way way) {
        double onInterface = Double.BYTES
                * footprint.interfaceNodes()
                * (INTERFACE_VECTORS * crowd.mean() + BLANKS_ON_INTERFACE * (crowd.all() - crowd.mean()));
        return switch (way) {
            case COUPLED -> onInterface + footprint.bands(crowd);
            case SEPARATE ->
                onInterface
                        + footprint.separateFactors(crowd.mean())
                        + Double.BYTES * VECTORS_IF_SEPARATE * crowd.mean() * size.nodes();
            case MULTIGRID -> levels.bytes();
        };
    }

    /** The subdomains' matrices and factors. */
    private double subdomainBytes() {
        double bytes = footprint.matrices(
                        demand.pairs(),
                        /* again= */ !demand.linear() || problem.time().isPresent())
                + factors(first);
        // Each species is factored again on its own, and so is its interface.
        return problem.solver().preconditioner() == Preconditioning.SCHUR_DIAGONAL
                ? bytes + 2 * footprint.separateFactors(crowd.mean())
                : bytes;
    }

    private double factors(Way way) {
        return switch (way) {
            case COUPLED -> footprint.plans() + footprint.coupledFactors(crowd);
            case SEPARATE -> footprint.plans() + footprint.separateFactors(crowd.mean());
            case MULTIGRID -> 0;
        };
    }

    /** That of the set-up and one solve. */
    double solveWork(Way way) {
        return way == Way.MULTIGRID ? levels.solveWork() : SOLVE_AN_ENTRY * (entriesRead(way) + bandsRead(way));
    }

    /** An iteration goes through them forward and back. */
    private double bandsRead(Way way) {
        return way == Way.COUPLED ? 2 * footprint.bands(crowd) / footprint.bytesPerEntry() : 0;
    }

    private double entriesRead(Way way) {
        return footprint.factorEntries()
                * crowd.mean()
                * (way == Way.SEPARATE ? ITERATIONS_IF_SEPARATE : crowd.width());
    }

    /** That of an implicit step in time. */
    double stepWork() {
        double solves =
                first == Way.MULTIGRID ? levels.stepWork() : STEP_AN_ENTRY * entriesRead(first) + topOfElimination();
        return solves + STEP_AN_UNKNOWN * crowd.mean() * size.nodes() + STEP_AT_LEAST;
    }

    private double topOfElimination() {
        double widths = crowd.mean() * (first == Way.SEPARATE ? 1 : crowd.meanSquare());
        return size.dimension() == 3 ? STEP_A_PAIR_OF_NODES * widths * size.nodes() * size.nodes() : 0;
    }

    Prospects prospects() {
        return new Prospects(
                first,
                demand.hasManySpecies(),
                price(Way.COUPLED),
                price(Way.SEPARATE),
                price(Way.MULTIGRID),
                levels.cycleWork());
    }

    private Price price(Way way) {
        return new Price((long) (preconditioner(way) + factors(way)), solveWork(way));
    }
}
