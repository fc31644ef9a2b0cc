package org.steklov.solver.precondition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.CliquePlan;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.Shaped;
import org.steklov.solver.step.ExportSchur;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** The exact inverse of a Schur complement: the elimination carried on through the subdomains' sum. */
public final class Direct implements Preconditioner {
    private final Elimination elimination;
    private final Domain domain;
    private final List<Block> blocks;
    private final CliquePlan plan;
    private final List<Factor> factors = new ArrayList<>();

    public Direct(Elimination elimination) {
        this.elimination = elimination;
        domain = elimination.domain();
        blocks = Block.of(
                domain.unknowns().interfaceLayout(), elimination.factoring().coupled());
        List<Decomposition.Part> parts = domain.decomposition().parts();
        plan = new CliquePlan(
                domain.decomposition().interfaceNodes(),
                parts.stream().map(Decomposition.Part::shared).toList(),
                parts.stream()
                        .map(part -> IntStream.range(0, part.bounds().low().length)
                                .mapToDouble(part.bounds()::centre)
                                .toArray())
                        .toList());
    }

    /** The floating-point operations of an update. */
    public double operations() {
        return blocks.stream().map(plan::shaped).mapToDouble(Shaped::operations).sum()
                * (elimination.isDefinite() ? 1 : 2);
    }

    /** The entries that the factors hold. */
    public double entries() {
        return blocks.stream().map(plan::shaped).mapToDouble(Shaped::entries).sum()
                * (elimination.isDefinite() ? 1 : 2);
    }

    /** The entries of the subdomains' Schur complements. */
    public double schurEntries() {
        return domain.decomposition().parts().stream()
                        .flatMapToDouble(part -> blocks.stream()
                                .mapToDouble(block -> Math.pow(
                                        Arrays.stream(part.shared())
                                                .map(block::widthAt)
                                                .sum(),
                                        2)))
                        .sum()
                * (elimination.isDefinite() ? 0.5 : 1);
    }

    /** The memory that an update needs at its peak. */
    public long bytes() {
        double largestFront = Math.pow(
                blocks.stream()
                        .map(plan::shaped)
                        .mapToDouble(Shaped::largestFront)
                        .max()
                        .orElseThrow(),
                2);
        return (long) (Double.BYTES * (entries() + schurEntries() / blocks.size() + 3 * largestFront));
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        List<Factor> earlier = List.copyOf(factors);
        factors.clear();
        for (Block block : blocks) {
            List<DenseMatrix> terms =
                    domain.ask(new ExportSchur(elimination.factoring(), factors.size()), p -> Nothing.NOTHING);
            factors.add(
                    plan.factor(terms, block, earlier.isEmpty() ? null : earlier.get(factors.size()), domain.work()));
        }
    }

    @Override
    public boolean isDefinite() {
        return factors.stream().allMatch(Factor::isDefinite);
    }

    @Override
    public void apply(Vector r, Vector z) {
        z.set(r);
        z.edit(fields ->
                domain.work().forEach(factors.size(), i -> factors.get(i).solve(fields.values(), domain.work())));
    }
}
