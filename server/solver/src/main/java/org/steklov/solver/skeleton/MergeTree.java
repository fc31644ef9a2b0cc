package org.steklov.solver.skeleton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Shaped;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/**
 * The top of a multifrontal elimination of the interface, as one member takes part in it. Each province eliminates the nodes that no
 * other needs. Then the provinces are joined two by two, as the bisection parted them, and each join eliminates what has become its alone. The
 * tree is the same in any team. A join is held by the member at whose start its cut lies, or within which, so each has one at most that spans others.
 */
public final class MergeTree {
    private final Member member;
    private final List<Joint> joints = new ArrayList<>();

    /** Its own provinces. */
    private final List<Joint> leaves = new ArrayList<>();

    /** All members' joins, by height. */
    private final List<List<Joint>> waves;

    /** For each of its provinces, the unknowns that it owns: by its roster, and by the member's vectors. */
    private final List<int[]> ownInRoster = new ArrayList<>();

    private final List<int[]> ownInVector = new ArrayList<>();

    /** Makes the values of one wave's joins from what their halves hand up. */
    @FunctionalInterface
    interface Rise<T> {
        void join(List<Joint> own, List<List<T>> handedUp);
    }

    /** With a roster for each of this member's provinces. All members must make theirs together. */
    public MergeTree(ShardUnknowns unknowns, List<Roster> rosters) {
        member = unknowns.member();
        Shard shard = unknowns.shard();
        grow(shard, 0, shard.provinces().count());
        waves = List.copyOf(joints.stream()
                .filter(joint -> joint.height > 0)
                .collect(Collectors.groupingBy(joint -> joint.height, TreeMap::new, Collectors.toList()))
                .values());
        for (int i = 0; i < leaves.size(); i++) {
            Roster roster = rosters.get(i);
            leaves.get(i).take(roster);
            int[] own = IntStream.range(0, roster.count())
                    .filter(node -> roster.lasts()[node] != Roster.UNKNOWN)
                    .toArray();
            ownInRoster.add(roster.layout().unknownsAt(own));
            ownInVector.add(unknowns.layout()
                    .unknownsAt(Arrays.stream(own)
                            .map(node -> shard.purview().local(roster.positions()[node]))
                            .toArray()));
        }
        rise(
                Roster.class,
                joint -> joint.roster().border(),
                (own, borders) -> work().forEach(own.size(), i -> own.get(i).join(borders.get(i))));
    }

    private Joint grow(Shard shard, int from, int to) {
        int middle = to - from == 1 ? from : shard.provinces().middle(from, to);
        List<Joint> halves = to - from == 1 ? List.of() : List.of(grow(shard, from, middle), grow(shard, middle, to));
        Joint joint = new Joint(joints.size(), to, shard.holderOf(middle), halves);
        joints.add(joint);
        if (halves.isEmpty() && isOwn(joint)) {
            leaves.add(joint);
        }
        return joint;
    }

    private boolean isOwn(Joint joint) {
        return joint.holder == member.rank();
    }

    Work work() {
        return member.work();
    }

    int size() {
        return joints.size();
    }

    List<Joint> leaves() {
        return leaves;
    }

    /** The shapes of this member's joins, for some blocks of species. */
    public Stream<Shaped> shapes(Function<Layout, List<Block>> blocksOf) {
        return waves.stream()
                .flatMap(List::stream)
                .filter(this::isOwn)
                .flatMap(joint ->
                        blocksOf.apply(joint.roster().layout()).stream().map(joint.plan()::shaped));
    }

    /** Goes up the tree. Each joint of this member's is asked once for what it hands up, when it is complete. */
    <T> void rise(Class<T> type, Function<Joint, T> handUp, Rise<T> rise) {
        for (List<Joint> wave : waves) {
            for (Joint joint : wave) {
                for (Joint half : joint.halves) {
                    if (isOwn(half) && !isOwn(joint)) {
                        member.send(joint.holder, handUp.apply(half));
                    }
                }
            }
            List<Joint> own = new ArrayList<>();
            List<List<T>> handedUp = new ArrayList<>();
            for (Joint joint : wave) {
                if (isOwn(joint)) {
                    own.add(joint);
                    handedUp.add(
                            List.of(from(joint.halves.get(0), type, handUp), from(joint.halves.get(1), type, handUp)));
                }
            }
            rise.join(own, handedUp);
        }
    }

    private <T> T from(Joint half, Class<T> type, Function<Joint, T> handUp) {
        return isOwn(half) ? handUp.apply(half) : member.receive(half.holder, type);
    }

    /** An array for each joint, with a value for each unknown of those that this member holds. */
    double[][] newValues() {
        return joints.stream()
                .map(joint -> new double[isOwn(joint) ? joint.roster().layout().size() : 0])
                .toArray(double[][]::new);
    }

    /** Gives each province the values that it owns, and 0 for the others. */
    void load(double[] vector, double[][] values) {
        for (int i = 0; i < leaves.size(); i++) {
            Arrays.fill(values[leaves.get(i).number], 0);
            copy(vector, ownInVector.get(i), values[leaves.get(i).number], ownInRoster.get(i));
        }
    }

    void store(double[][] values, double[] vector) {
        for (int i = 0; i < leaves.size(); i++) {
            copy(values[leaves.get(i).number], ownInRoster.get(i), vector, ownInVector.get(i));
        }
    }

    private static void copy(double[] source, int[] from, double[] target, int[] to) {
        for (int i = 0; i < from.length; i++) {
            target[to[i]] = source[from[i]];
        }
    }

    /** Goes up the tree, and gives each join the sum of what its halves have at the nodes that they keep. Then it is {@code summed}. */
    void sumUp(double[][] values, Consumer<List<Joint>> summed) {
        Function<Joint, double[]> kept = joint ->
                Arrays.copyOfRange(values[joint.number], joint.roster().firstKept(), values[joint.number].length);
        rise(double[].class, kept, (own, handedUp) -> {
            for (int i = 0; i < own.size(); i++) {
                double[] sums = values[own.get(i).number];
                Arrays.fill(sums, 0);
                for (int half = 0; half < 2; half++) {
                    int[] unknowns = own.get(i).unknownsOf(half);
                    double[] terms = handedUp.get(i).get(half);
                    for (int k = 0; k < unknowns.length; k++) {
                        sums[unknowns[k]] += terms[k];
                    }
                }
            }
            summed.accept(own);
        });
    }

    /** Goes down again. Each join is {@code reached}, and then gives its halves its values at the nodes that they keep. */
    void handDown(double[][] values, Consumer<List<Joint>> reached) {
        for (int w = waves.size() - 1; w >= 0; w--) {
            List<Joint> own = waves.get(w).stream().filter(this::isOwn).toList();
            reached.accept(own);
            own.forEach(joint -> handDown(joint, values));
            for (Joint joint : waves.get(w)) {
                for (Joint half : joint.halves) {
                    if (isOwn(half) && !isOwn(joint)) {
                        setKept(half, member.receive(joint.holder, double[].class), values);
                    }
                }
            }
        }
    }

    private void handDown(Joint joint, double[][] values) {
        for (int h = 0; h < 2; h++) {
            int[] unknowns = joint.unknownsOf(h);
            double[] kept = new double[unknowns.length];
            Arrays.setAll(kept, k -> values[joint.number][unknowns[k]]);
            Joint half = joint.halves.get(h);
            if (isOwn(half)) {
                setKept(half, kept, values);
            } else {
                member.send(half.holder, kept);
            }
        }
    }

    private static void setKept(Joint joint, double[] kept, double[][] values) {
        System.arraycopy(kept, 0, values[joint.number], joint.roster().firstKept(), kept.length);
    }

    /** {@code y = A x}, where A is the sum of a matrix for each province. All members must call it. */
    public void multiply(List<SparseMatrix> matrices, double[] x, double[] y) {
        double[][] values = newValues();
        load(x, values);
        sumEverywhere(values);
        double[][] products = newValues();
        for (int i = 0; i < leaves.size(); i++) {
            int leaf = leaves.get(i).number;
            matrices.get(i).multiply(SparseMatrix.Product.PLAIN, values[leaf], products[leaf]);
        }
        sumEverywhere(products);
        store(products, y);
    }

    private void sumEverywhere(double[][] values) {
        sumUp(values, own -> {});
        handDown(values, own -> {});
    }
}
