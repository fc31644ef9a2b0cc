package org.steklov.solver.skeleton;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** One member's share of the factors of a matrix on the interface, which is a sum over the provinces. All members must use theirs together. */
public final class TreeFactor {
    /** Substitution with fewer entries than these is over before a helper has woken. */
    private static final long WORTH_A_HELPER = 100_000;

    /** Factors one block of one of the member's provinces, in the storage of an earlier factor if one is given. */
    @FunctionalInterface
    public interface Leaves {
        Factor factor(int province, int index, Block block, @Nullable Factor recycled);
    }

    /** What a joint hands up: a Schur complement for each block. */
    private record Updates(List<DenseMatrix> byBlock) implements Serializable {}

    private final MergeTree tree;
    private final Function<Layout, List<Block>> blocksOf;
    private final int blocks;

    /** By joint and then block. */
    private final @Nullable Factor[][] factors;

    private final long[] entries;
    private final double[][] values;

    /** Each of the blocks is factored on its own. */
    public TreeFactor(MergeTree tree, Function<Layout, List<Block>> blocksOf) {
        this.tree = tree;
        this.blocksOf = blocksOf;
        blocks = blocksOf.apply(tree.leaves().get(0).roster().layout()).size();
        factors = new Factor[tree.size()][blocks];
        entries = new long[tree.size()];
        values = tree.newValues();
    }

    public MergeTree tree() {
        return tree;
    }

    /** Factors a matrix, in the place of the last. */
    public void factor(Leaves leaves) {
        factorEach(tree.leaves(), leaves);
        tree.rise(
                Updates.class,
                joint -> new Updates(IntStream.range(0, blocks)
                        .mapToObj(index -> factorOf(joint, index).surrenderSchurComplement())
                        .toList()),
                (own, handedUp) -> factorEach(own, (i, index, block, recycled) -> {
                    List<DenseMatrix> terms = handedUp.get(i).stream()
                            .map(updates -> updates.byBlock().get(index))
                            .toList();
                    return own.get(i).plan().factor(terms, block, recycled, tree.work());
                }));
    }

    private void factorEach(List<Joint> joints, Leaves factoring) {
        tree.work().forEach(joints.size() * blocks, task -> {
            Joint joint = joints.get(task / blocks);
            int index = task % blocks;
            Block block = blocksOf.apply(joint.roster().layout()).get(index);
            factors[joint.number][index] = factoring.factor(task / blocks, index, block, factors[joint.number][index]);
        });
        for (Joint joint : joints) {
            entries[joint.number] = IntStream.range(0, blocks)
                    .mapToLong(index -> factorOf(joint, index).entries())
                    .sum();
        }
    }

    private Factor factorOf(Joint joint, int index) {
        return requireNonNull(factors[joint.number][index]);
    }

    /** Whether this member's factors show the matrix to be symmetric and positive definite. */
    public boolean isDefinite() {
        return Arrays.stream(factors).flatMap(Arrays::stream).allMatch(factor -> factor == null || factor.isDefinite());
    }

    /** For the member's vectors on the interface, which may be one array. Species that are in no block are copied. */
    public void solve(double[] b, double[] x) {
        tree.load(b, values);
        forward(tree.leaves());
        tree.sumUp(values, this::forward);
        tree.handDown(values, this::backward);
        backward(tree.leaves());
        tree.store(values, x);
    }

    private void forward(List<Joint> joints) {
        substitute(joints, (factor, x) -> factor.forward(x, tree.work()));
    }

    private void backward(List<Joint> joints) {
        substitute(joints, (factor, x) -> factor.backward(x, tree.work()));
    }

    private void substitute(List<Joint> joints, BiConsumer<Factor, double[]> substitution) {
        long all = 0;
        for (Joint joint : joints) {
            all += entries[joint.number];
        }
        (all < WORTH_A_HELPER ? Work.SERIAL : tree.work()).sweep(joints.size() * blocks, task -> {
            Joint joint = joints.get(task / blocks);
            substitution.accept(factorOf(joint, task % blocks), values[joint.number]);
        });
    }
}
