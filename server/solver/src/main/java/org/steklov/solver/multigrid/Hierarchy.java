package org.steklov.solver.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** Ever coarser levels of the sum of the subdomains' matrices, down to one that is factored. It serves one solve at a time. */
public final class Hierarchy {
    /** A level is factored if it has at most so many times the cube root of the finest's nodes, which costs little of a cycle. */
    private static final double COARSEST = 30;

    /** Coarsening has stalled if it leaves more than this share of the nodes. */
    private static final double STALLED = 0.8;

    /** A level is cycled through twice only if its work in all is within the finest's times this, for each level down. */
    private static final double FALLING_WORK = 0.6;

    private final Work work;

    /** By unknown, its row on the finest level, or {@link Layout#ABSENT}. */
    private final int[] rows;

    private final List<Level> levels = new ArrayList<>();
    private final int coarsestRows;

    /** Absent if the coarsest level is empty, or too large because coarsening stalled. */
    private final Optional<Factor> factor;

    private final boolean definite;
    private final double[] rowScales;
    private final Cycle cycle;
    private final double[] load;
    private final double[] solution;

    private record Coarsened(Slab slab, Groups aggregates) {}

    private record Lists(Entries inner, Entries outer) {}

    /**
     * Makes the levels.
     *
     * @param fixed the unknowns that have Dirichlet values
     * @param springs those whose diagonal counts twice
     */
    public Hierarchy(Unknowns unknowns, List<SparseMatrix> matrices, BitSet fixed, int[] springs, Work work) {
        this.work = work;
        Finest finest = new Finest(unknowns, matrices, Numbering.of(unknowns, fixed, work), springs, work);
        rows = finest.rows();
        double fewEnough = COARSEST * Math.cbrt(nodesOf(finest));
        Source last = coarsen(finest, fewEnough);
        coarsestRows = last.nodes().layout().size();
        factor = coarsestRows > 0 && nodesOf(last) <= fewEnough
                ? Optional.of(Coarsest.factor(last, work))
                : Optional.empty();
        definite = last.isSymmetric()
                && levels.stream().allMatch(Level::hasPositivePivots)
                && factor.map(Factor::isDefinite).orElse(true);
        rowScales = levels.get(0).rowScales();
        cycle = cycleFrom(0, 1);
        load = new double[levels.get(0).rows()];
        solution = new double[load.length];
    }

    private static int nodesOf(Source source) {
        return source.nodes().layout().nodes();
    }

    /** Adds a level for each source, and returns the first that is to have none. */
    private Source coarsen(Source source, double fewEnough) {
        Source next = addLevel(source);
        boolean done = nodesOf(next) <= fewEnough || nodesOf(next) > STALLED * nodesOf(source);
        return done ? next : coarsen(next, fewEnough);
    }

    private Source addLevel(Source source) {
        Queue<Lists> idle = new ConcurrentLinkedQueue<>();
        List<Coarsened> made = work.map(source.nodes().slabs(), index -> {
            Lists lists = Optional.ofNullable(idle.poll()).orElseGet(() -> new Lists(new Entries(), new Entries()));
            Slab slab = SlabBuilder.build(source, index, lists.inner(), lists.outer());
            Groups aggregates = Aggregation.of(slab, source.nodes(), lists.inner());
            idle.add(lists);
            return new Coarsened(slab, aggregates);
        });
        List<Slab> slabs = made.stream().map(Coarsened::slab).toList();
        Galerkin next = new Galerkin(
                source, slabs, made.stream().map(Coarsened::aggregates).toList(), work);
        levels.add(new Level(slabs, next.coarseRows(), work));
        return next;
    }

    /** The cycle from a level down, which is gone through so many times in one of the finest's. */
    private Cycle cycleFrom(int depth, int visits) {
        Level level = levels.get(depth);
        boolean last = depth + 1 == levels.size();
        Cycle below = last ? this::solveCoarsest : accelerated(depth + 1, visits);
        double[] coarseLoad =
                new double[last ? coarsestRows : levels.get(depth + 1).rows()];
        double[] correction = new double[coarseLoad.length];
        return (b, x) -> {
            level.descend(b, x, coarseLoad);
            below.solve(coarseLoad, correction);
            level.ascend(b, correction, x);
        };
    }

    private Cycle accelerated(int depth, int visits) {
        Level level = levels.get(depth);
        boolean twice = 2.0 * visits * level.rows()
                <= Math.pow(FALLING_WORK, depth) * levels.get(0).rows();
        return new KCycle(level, cycleFrom(depth, twice ? 2 * visits : visits), definite, twice, rowScales, work);
    }

    private void solveCoarsest(double[] b, double[] x) {
        if (factor.isPresent()) {
            System.arraycopy(b, 0, x, 0, b.length);
            factor.get().solve(x, work);
        } else {
            Arrays.fill(x, 0);
        }
    }

    /** Whether the matrix is symmetric, and nothing shows that it is not positive definite. */
    public boolean isDefinite() {
        return definite;
    }

    /** By species, what to divide its rows by, so that a small error in one makes no large residual in another. None is over 1. */
    public double[] rowScales() {
        return rowScales;
    }

    /** Whether the coarsest level had a pivot that vanished. */
    public boolean isPerturbed() {
        return factor.filter(Factor::isPerturbed).isPresent();
    }

    /** One cycle, on whole vectors. It is not linear in {@code b}. */
    public void solve(double[] b, double[] x) {
        work.forRanges(rows.length, (from, to) -> {
            for (int unknown = from; unknown < to; unknown++) {
                if (rows[unknown] != Layout.ABSENT) {
                    load[rows[unknown]] = b[unknown];
                }
            }
        });
        cycle.solve(load, solution);
        work.forRanges(rows.length, (from, to) -> {
            for (int unknown = from; unknown < to; unknown++) {
                x[unknown] = rows[unknown] == Layout.ABSENT ? b[unknown] : solution[rows[unknown]];
            }
        });
    }
}
