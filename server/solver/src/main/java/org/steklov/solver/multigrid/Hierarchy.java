package org.steklov.solver.multigrid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.team.Halo;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/**
 * One member's share of ever coarser levels of the sum of the subdomains' matrices, down to one that is factored. As slabs merge they
 * gather on fewer members, and the first has the coarsest. All members must make and use theirs together, for one solve at a time.
 */
public final class Hierarchy {
    /** A level is factored if it has at most so many times the cube root of the finest's nodes, which costs little of a cycle. */
    private static final double COARSEST = 30;

    /** Coarsening has stalled if it leaves more than this share of the nodes. */
    private static final double STALLED = 0.8;

    /** A level is cycled through twice only if its work in all is within the finest's times this, for each level down. */
    private static final double FALLING_WORK = 0.6;

    /**
     * What the levels show of the matrix.
     *
     * @param definite whether it is symmetric, and nothing shows that it is not positive definite
     * @param perturbed whether the coarsest level had a pivot that vanished
     * @param rowScales by species, what to divide its rows by, so that a small error in one makes no large residual in another. None is over 1
     */
    public record Findings(boolean definite, boolean perturbed, double[] rowScales) implements Serializable {}

    /** A level, and where its rows go on the next. */
    private record Tier(Level level, int[] coarseRows, Nodes coarser) {}

    private record Coarsened(Slab slab, Groups aggregates) {}

    private record Lists(Entries inner, Entries outer) {}

    private final Member member;
    private final Work work;

    /** By unknown, its row on the finest level, or {@link Layout#ABSENT}. Those before the first of its own are of ghosts. */
    private final int[] rows;

    private final int firstOwn;
    private final List<Tier> tiers = new ArrayList<>();

    /** Absent if the coarsest level is another member's, or empty, or too large because coarsening stalled. */
    private final Optional<Factor> factor;

    private final Findings findings;
    private final Cycle cycle;
    private final double[] load;
    private final double[] solution;

    /**
     * Makes the levels.
     *
     * @param fixed the unknowns that have Dirichlet values
     * @param springs those whose diagonal counts twice
     */
    public Hierarchy(ShardUnknowns unknowns, List<SparseMatrix> matrices, BitSet fixed, BitSet springs) {
        member = unknowns.member();
        work = member.work();
        firstOwn = unknowns.layout().start(unknowns.shard().purview().ghosts().length);
        Finest finest = new Finest(unknowns, matrices, Numbering.of(unknowns, fixed), springs);
        rows = finest.rows();
        double fewEnough = COARSEST * Math.cbrt(nodesOf(finest));
        Source last = coarsen(finest, fewEnough);
        factor = last.nodes().held().rows() > 0 && nodesOf(last) <= fewEnough
                ? Optional.of(Coarsest.factor(last, work))
                : Optional.empty();
        boolean definite = last.isSymmetric()
                && tiers.stream().allMatch(tier -> tier.level().hasPositivePivots())
                && factor.map(Factor::isDefinite).orElse(true);
        findings = new Findings(
                !member.gather(definite).contains(false),
                member.gather(factor.filter(Factor::isPerturbed).isPresent()).contains(true),
                Gains.rowScales(level(0)));
        cycle = cycleFrom(0, 1);
        load = level(0).newArray();
        solution = level(0).newArray();
    }

    private static int nodesOf(Source source) {
        return source.nodes().all().nodes();
    }

    private Level level(int depth) {
        return tiers.get(depth).level();
    }

    /** Adds a level for each source, and returns the first that is to have none. */
    private Source coarsen(Source source, double fewEnough) {
        Source next = addLevel(source, fewEnough);
        boolean done = nodesOf(next) <= fewEnough || nodesOf(next) > STALLED * nodesOf(source);
        return done ? next : coarsen(next, fewEnough);
    }

    private Source addLevel(Source source, double fewEnough) {
        Queue<Lists> idle = new ConcurrentLinkedQueue<>();
        List<Coarsened> made = work.map(source.nodes().slabs(), index -> {
            Lists lists = Optional.ofNullable(idle.poll()).orElseGet(() -> new Lists(new Entries(), new Entries()));
            Slab slab = SlabBuilder.build(source, index, lists.inner(), lists.outer());
            Groups aggregates = Aggregation.of(slab, source.nodes(), lists.inner());
            idle.add(lists);
            return new Coarsened(slab, aggregates);
        });
        Level level = new Level(source, made.stream().map(Coarsened::slab).toList());
        Galerkin next =
                new Galerkin(level, made.stream().map(Coarsened::aggregates).toList(), fewEnough);
        source.nodes().forgetPoints();
        tiers.add(new Tier(level, next.coarseRows(), next.nodes()));
        return next;
    }

    /** The cycle from a level down, which is gone through so many times in one of the finest's. */
    private Cycle cycleFrom(int depth, int visits) {
        Tier tier = tiers.get(depth);
        Cycle below = depth + 1 == tiers.size() ? this::solveCoarsest : accelerated(depth + 1, visits);
        double[] coarseLoad = new double[tier.coarser().rows().count()];
        double[] correction = new double[coarseLoad.length];
        return (b, x) -> {
            tier.level().descend(b, x, tier.coarseRows(), coarseLoad);
            tier.coarser().moved().push(coarseLoad);
            below.solve(coarseLoad, correction);
            tier.coarser().moved().pull(correction);
            tier.level().ascend(b, tier.coarseRows(), correction, x);
        };
    }

    /** A member with no slab on a level has none below it either. */
    private Cycle accelerated(int depth, int visits) {
        Level level = level(depth);
        if (level.slabs().isEmpty()) {
            return (b, x) -> {};
        }
        boolean twice =
                2.0 * visits * (double) level.allRows() <= Math.pow(FALLING_WORK, depth) * (double) level(0).allRows();
        return new KCycle(
                level, cycleFrom(depth, twice ? 2 * visits : visits), findings.definite(), twice, findings.rowScales());
    }

    private void solveCoarsest(double[] b, double[] x) {
        if (factor.isPresent()) {
            System.arraycopy(b, 0, x, 0, b.length);
            factor.get().solve(x, work);
        } else {
            Arrays.fill(x, 0);
        }
    }

    /** The same on every member. */
    public Findings findings() {
        return findings;
    }

    /** One cycle, on the member's vectors. It is not linear in {@code b}. */
    public void solve(double[] b, double[] x) {
        Halo moved = level(0).nodes().moved();
        work.forRanges(rows.length - firstOwn, (from, to) -> {
            for (int unknown = firstOwn + from; unknown < firstOwn + to; unknown++) {
                if (rows[unknown] != Layout.ABSENT) {
                    load[rows[unknown]] = b[unknown];
                }
            }
        });
        moved.push(load);
        cycle.solve(load, solution);
        moved.pull(solution);
        work.forRanges(rows.length - firstOwn, (from, to) -> {
            for (int unknown = firstOwn + from; unknown < firstOwn + to; unknown++) {
                x[unknown] = rows[unknown] == Layout.ABSENT ? b[unknown] : solution[rows[unknown]];
            }
        });
    }
}
