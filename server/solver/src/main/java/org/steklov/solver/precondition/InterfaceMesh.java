package org.steklov.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.skeleton.MergeTree;
import org.steklov.solver.skeleton.Roster;
import org.steklov.solver.skeleton.TreeFactor;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.Shaped;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.step.InterfaceNorms;
import org.steklov.solver.step.InterfaceShares;
import org.steklov.solver.step.Step;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;

/** One member's part of the interface's graph, on which the subdomains' shares of sparse matrices are summed and factored. */
final class InterfaceMesh {
    /** Up to so many nodes, one dense front is quicker than dissecting further. */
    private static final int LEAF_NODES = 16;

    /**
     * Which matrices to make.
     *
     * @param ofFacets so many of them, the first, are made of the facets
     */
    record Order(Step<LocalState, InterfaceShares> step, State state, int ofFacets, Fringe.Habitats habitats)
            implements Serializable {
        static Order of(DiscreteSystem system, State state, Step<LocalState, InterfaceShares> step, int ofFacets) {
            return new Order(step, system.levelled(state), ofFacets, Fringe.Habitats.of(system.model()));
        }

        /** Kammogne's stiffness and mass matrices. */
        static Order ofNorms(DiscreteSystem system, State state) {
            double length = system.domain().decomposition().bounds().diagonal();
            return of(system, state, new InterfaceNorms(system.weak(state).facets(), length), /* ofFacets= */ 2);
        }
    }

    /** One province's matrices, with the Dirichlet unknowns fixed, and the plan to factor them. */
    private record Province(Roster roster, SparsePlan plan, BitSet fixed, List<SparseMatrix> matrices) {
        Graph graph() {
            return matrices.get(0).graph();
        }
    }

    private final Subdomains subdomains;
    private final ShardUnknowns unknowns;
    private final Shard shard;
    private List<Province> provinces = List.of();
    private @Nullable MergeTree tree;

    InterfaceMesh(Subdomains subdomains) {
        this.subdomains = subdomains;
        unknowns = subdomains.unknowns();
        shard = unknowns.shard();
    }

    /** Makes the matrices. The plans are kept for as long as the graph stays the same. All members must call it. */
    void assemble(Order order) {
        List<List<Contribution>> contributions = byProvince(subdomains.inspect(order.step(), order.state()));
        List<Province> earlier = provinces;
        provinces = unknowns.work()
                .map(
                        contributions.size(),
                        i -> province(i, contributions.get(i), order, earlier.isEmpty() ? null : earlier.get(i)));
        boolean changed = earlier.isEmpty()
                || IntStream.range(0, earlier.size())
                        .anyMatch(i ->
                                !earlier.get(i).roster().isLike(provinces.get(i).roster()));
        if (unknowns.member().gather(changed).contains(true)) {
            tree = new MergeTree(
                    unknowns, provinces.stream().map(Province::roster).toList());
        }
    }

    /** Each province gets its own subdomains', and those of later ones that have any of its nodes. */
    private List<List<Contribution>> byProvince(List<InterfaceShares> shares) {
        List<Contribution> own = unknowns.work()
                .map(
                        shares.size(),
                        p -> Contribution.of(
                                subdomains.all().get(p), shard.parts().get(p), shard.purview(), shares.get(p)));
        List<int[]> owners = unknowns.work().map(own.size(), p -> own.get(p).owners(shard.provinces()));
        List<List<Contribution>> byProvince = Stream.<List<Contribution>>generate(ArrayList::new)
                .limit(shard.provinceCount())
                .toList();
        for (int p = 0; p < own.size(); p++) {
            int home = shard.provinceOf(p);
            byProvince.get(home - shard.firstProvince()).add(own.get(p));
            list(own.get(p), Arrays.stream(owners.get(p)).filter(owner -> owner != home), byProvince);
        }
        IntFunction<List<Contribution>> forMember = other -> IntStream.range(0, own.size())
                .filter(p -> other != shard.rank()
                        && Arrays.stream(owners.get(p)).anyMatch(owner -> shard.holderOf(owner) == other))
                .mapToObj(own::get)
                .toList();
        for (List<Contribution> received : unknowns.member().exchange(forMember)) {
            received.forEach(one -> list(one, Arrays.stream(one.owners(shard.provinces())), byProvince));
        }
        return byProvince;
    }

    private void list(Contribution one, IntStream owners, List<List<Contribution>> byProvince) {
        owners.filter(owner -> shard.holderOf(owner) == shard.rank())
                .forEach(owner -> byProvince.get(owner - shard.firstProvince()).add(one));
    }

    private Province province(int index, List<Contribution> contributions, Order order, @Nullable Province earlier) {
        ProvinceSum sum = new ProvinceSum(shard.provinces(), shard.firstProvince() + index, contributions);
        List<SparseMatrix> matrices = IntStream.range(
                        0, contributions.get(0).shares().matrices().size())
                .mapToObj(sum::matrix)
                .toList();
        if (!unknowns.layout().isFull()) {
            new Fringe(order.habitats(), sum, matrices.subList(0, order.ofFacets())).mend();
        }
        BitSet fixed = sum.fixed();
        matrices.forEach(matrix -> matrix.fix(fixed));
        Roster roster = sum.roster();
        if (earlier != null
                && earlier.roster().isLike(roster)
                && Arrays.equals(earlier.graph().ends(), sum.graph().ends())) {
            return new Province(earlier.roster(), earlier.plan(), fixed, matrices);
        }
        int axes = shard.nodes().axes();
        return new Province(
                roster,
                new SparsePlan(sum.graph(), sum.points(axes), axes, roster.eliminated(), LEAF_NODES),
                fixed,
                matrices);
    }

    /** One of the matrices, by province. */
    List<SparseMatrix> matrix(int index) {
        return provinces.stream()
                .map(province -> province.matrices().get(index))
                .toList();
    }

    /** The unknowns of one of the provinces' matrices that have Dirichlet values. */
    BitSet fixed(int province) {
        return provinces.get(province).fixed();
    }

    /** Factors a matrix with this graph, in the storage of an earlier one if that fits. */
    TreeFactor factor(
            List<SparseMatrix> matrix, Function<Layout, List<Block>> blocksOf, @Nullable TreeFactor recycled) {
        TreeFactor factor = recycled != null && recycled.tree().equals(tree)
                ? recycled
                : new TreeFactor(requireNonNull(tree), blocksOf);
        factor.factor((i, index, block, earlier) ->
                provinces.get(i).plan().factor(matrix.get(i), block, earlier, unknowns.work()));
        return factor;
    }

    void multiply(List<SparseMatrix> matrix, double[] x, double[] y) {
        requireNonNull(tree).multiply(matrix, x, y);
    }

    /** The memory of its share of one symmetric factor of each species. */
    long factorBytes() {
        Function<Layout, List<Block>> apart = layout -> Block.of(layout, /* coupled= */ false);
        Stream<Shaped> ofProvinces = provinces.stream()
                .flatMap(own -> apart.apply(own.roster().layout()).stream().map(own.plan()::shaped));
        return Double.BYTES
                * Stream.concat(ofProvinces, requireNonNull(tree).shapes(apart))
                        .mapToLong(Shaped::entries)
                        .sum();
    }
}
