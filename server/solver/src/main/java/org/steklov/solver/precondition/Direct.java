package org.steklov.solver.precondition;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.skeleton.Cliques;
import org.steklov.solver.skeleton.MergeTree;
import org.steklov.solver.skeleton.TreeFactor;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Shaped;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** The exact inverse of a Schur complement: the elimination carried on through the subdomains' sum. */
public final class Direct implements Preconditioner {
    /** The threads' stacks hold about so many of the largest front. */
    private static final int FRONTS = 3;

    /**
     * The sizes of one member's share, were it symmetric.
     *
     * @param schurEntries those of its subdomains' Schur complements, with both triangles
     */
    private record Sizes(long operations, long entries, long schurEntries, long largestFront) implements Serializable {}

    private final Elimination elimination;
    private final int blocks;
    private final Each<Share> shares;
    private final List<Sizes> sizes;
    private boolean definite;

    public Direct(Elimination elimination) {
        this.elimination = elimination;
        Factoring factoring = elimination.factoring();
        blocks = factoring.coupled() ? 1 : elimination.domain().species();
        shares = elimination.domain().subdomains().map(subdomains -> new Share(subdomains, factoring));
        sizes = shares.ask(Share::sizes);
    }

    private double triangles() {
        return elimination.isDefinite() ? 1 : 2;
    }

    private double total(ToLongFunction<Sizes> size) {
        return (double) sizes.stream().mapToLong(size).sum();
    }

    /** The floating-point operations of an update. */
    public double operations() {
        return triangles() * total(Sizes::operations);
    }

    /** The entries that the factors hold. */
    public double entries() {
        return triangles() * total(Sizes::entries);
    }

    /** The entries of the subdomains' Schur complements. */
    public double schurEntries() {
        return triangles() * total(Sizes::schurEntries) / 2;
    }

    /** The memory that an update needs at its peak, if every member needed as much as the neediest. */
    public long bytes() {
        double most = sizes.stream()
                .mapToDouble(own -> triangles() * ((double) own.entries() + (double) own.schurEntries() / 2 / blocks)
                        + FRONTS * Math.pow((double) own.largestFront(), 2))
                .max()
                .orElseThrow();
        return (long) (Double.BYTES * most * sizes.size());
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        definite = shares.all(Share::factor);
    }

    @Override
    public boolean isDefinite() {
        return definite;
    }

    @Override
    public void apply(Vector r, Vector z) {
        shares.run(own -> own.factor.solve(r.here().values(), z.here().values()));
    }

    /** One member's. */
    private static final class Share {
        private final Subdomains subdomains;
        private final Factoring factoring;
        private final List<Cliques> provinces;
        private final TreeFactor factor;

        Share(Subdomains subdomains, Factoring factoring) {
            this.subdomains = subdomains;
            this.factoring = factoring;
            provinces = Cliques.of(subdomains.unknowns());
            MergeTree tree = new MergeTree(
                    subdomains.unknowns(),
                    provinces.stream().map(Cliques::roster).toList());
            factor = new TreeFactor(tree, this::blocksOf);
        }

        private List<Block> blocksOf(Layout layout) {
            return Block.of(layout, factoring.coupled());
        }

        Sizes sizes() {
            Stream<Shaped> ofProvinces = provinces.stream()
                    .flatMap(own -> blocksOf(own.roster().layout()).stream().map(own.plan()::shaped));
            List<Shaped> shapes = Stream.concat(ofProvinces, factor.tree().shapes(this::blocksOf))
                    .toList();
            long schurEntries = subdomains.all().stream()
                    .flatMap(subdomain -> blocksOf(subdomain.sharedLayout()).stream())
                    .mapToLong(block -> IntStream.range(0, block.layout().nodes())
                            .map(block::widthAt)
                            .sum())
                    .map(order -> order * order)
                    .sum();
            return new Sizes(
                    shapes.stream()
                            .mapToLong(shaped -> (long) shaped.operations())
                            .sum(),
                    shapes.stream().mapToLong(Shaped::entries).sum(),
                    schurEntries,
                    shapes.stream().mapToLong(Shaped::largestFront).max().orElseThrow());
        }

        /** Returns whether its factors are definite. */
        boolean factor() {
            factor.factor((province, index, block, recycled) -> {
                Cliques cliques = provinces.get(province);
                List<DenseMatrix> terms = subdomains.all().subList(cliques.firstPart(), cliques.endPart()).stream()
                        .map(subdomain ->
                                subdomain.factors(factoring).get(index).schurComplement())
                        .toList();
                return cliques.plan()
                        .factor(terms, block, recycled, subdomains.unknowns().work());
            });
            return factor.isDefinite();
        }
    }
}
