package org.steklov.solver.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.Transports;
import org.steklov.solver.form.UpwindedForm;
import org.steklov.solver.form.Weights;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.step.AssembleTransport;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** What a {@link NodalForm} has integrated over the cells once and for all, with the order of the nodes that suits it. */
final class Integrated {
    private final String listing;
    private final Layout layout;
    private final NodeOrder order;
    private final Blocks blocks;
    private final Tenancy tenancy;
    private final List<BlockMatrix> matrices = new ArrayList<>();

    /** By {@linkplain Weights weight}, then row. */
    private final List<double[]> weights;

    /** By species, then row: the volume times the storage. */
    private final List<double[]> masses;

    Integrated(DiscreteSystem system, NodalForm form) {
        Domain domain = system.domain();
        Decomposition decomposition = domain.decomposition();
        listing = listingOf(form);
        layout = domain.unknowns().layout();
        blocks = new Blocks(layout.nodes(), layout.species(), domain.work());
        Weights all = form.weights();
        List<double[]> integrals = integrals(system, all);
        List<SummedRows> transports = transports(system, form.transports());
        order = NodeOrder.of(decomposition, layout, transports);

        Map<Integer, double[]> divisors = new HashMap<>();
        // Where a species does not live, any mass will do that is not 0.
        IntFunction<double[]> divisor = function -> divisors.computeIfAbsent(
                function,
                unused -> IntStream.range(0, layout.nodes())
                        .mapToDouble(position -> layout.has(position, all.ownerOf(function))
                                ? integrals.get(function)[position]
                                : 1)
                        .toArray());
        for (SummedRows rows : transports) {
            int storage = all.resolve(
                    form.transports().storageOf(matrices.size()),
                    form.transports().ownerOf(matrices.size()));
            double[] leastMasses =
                    divisor.apply(form.mass().map(UpwindedForm::leastVolume).orElse(storage));
            matrices.add(new BlockMatrix(rows, divisor.apply(storage), leastMasses, order, blocks, domain.work()));
        }
        weights = IntStream.range(0, all.count())
                .mapToObj(function -> {
                    double[] integral = integrals.get(function);
                    double[] volumes = divisor.apply(all.resolve(Weights.VOLUME, all.ownerOf(function)));
                    return byRow(position -> integral[position] / volumes[position]);
                })
                .toList();
        tenancy = new Tenancy(layout, order, weights);
        Map<Integer, double[]> byStorage = new HashMap<>();
        masses = IntStream.range(0, layout.species())
                .mapToObj(s -> byStorage.computeIfAbsent(all.resolve(form.storageOf(s), s), storage -> {
                    double[] byPosition = divisor.apply(storage);
                    return byRow(position -> byPosition[position]);
                }))
                .toList();
    }

    private double[] byRow(IntToDoubleFunction byPosition) {
        double[] values = new double[order.size()];
        Arrays.setAll(values, row -> byPosition.applyAsDouble(order.positionOf(row)));
        return values;
    }

    private static String listingOf(NodalForm form) {
        return form.transports().listing() + form.weights().listing();
    }

    /** By weight, then position. */
    private List<double[]> integrals(DiscreteSystem system, Weights all) {
        double[][] integrals = new double[all.count()][layout.nodes()];
        Vector vector = system.newVector();
        BitSet wanted = new BitSet();
        wanted.set(0, all.count());
        while (!wanted.isEmpty()) {
            Map<Integer, Integer> batch = all.batch(wanted);
            system.integrate(all.form(batch), Slot.AUXILIARY, State.steady(0, system.newVector()), vector);
            Fields fields = vector.fetch();
            batch.forEach((s, function) -> {
                Arrays.setAll(integrals[function], position -> fields.at(position, s));
                wanted.clear(function);
            });
        }
        return List.of(integrals);
    }

    private static List<SummedRows> transports(DiscreteSystem system, Transports all) {
        Domain domain = system.domain();
        List<AssembleTransport.Result> results = domain.ask(new AssembleTransport(all.form()), p -> Nothing.NOTHING);
        system.refuseNegativeDiffusion(
                new Tally(
                        results.stream().map(AssembleTransport.Result::readings).toList()),
                0);
        return IntStream.range(0, all.count())
                .mapToObj(matrix -> new SummedRows(
                        domain.decomposition(),
                        results.stream()
                                .map(result -> result.matrices().get(matrix))
                                .toList(),
                        domain.work()))
                .toList();
    }

    /** Whether another form has the same integrals. */
    boolean serves(NodalForm form) {
        return listing.equals(listingOf(form));
    }

    /** Whether all is finite, and every node has some storage. */
    boolean isUsable() {
        return masses.stream().distinct().flatMapToDouble(Arrays::stream).allMatch(mass -> mass > 0)
                && weights.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
                && matrices.stream().allMatch(matrix -> Double.isFinite(matrix.radius()));
    }

    NodeOrder order() {
        return order;
    }

    Tenancy tenancy() {
        return tenancy;
    }

    Blocks blocks() {
        return blocks;
    }

    BlockMatrix matrix(int index) {
        return matrices.get(index);
    }

    /** By row. */
    double[] masses(int species) {
        return masses.get(species);
    }

    List<double[]> weights() {
        return weights;
    }

    double[] weight(int number) {
        return weights.get(number);
    }

    /** The work of the products with these matrices, in nanoseconds on a typical core. */
    double cost(List<Transports.Share> shares) {
        return shares.stream()
                .filter(Transports.Share::exists)
                .mapToDouble(share -> matrix(share.matrix()).cost())
                .sum();
    }

    Planes newPlanes() {
        return new Planes(new double[layout.species()][order.size()]);
    }

    void load(Vector from, Planes to) {
        Fields fields = from.fetch();
        blocks.sweep((first, count) -> {
            for (int s = 0; s < layout.species(); s++) {
                double[] plane = to.of(s);
                for (int row = first; tenancy.has(first, s) && row < first + count; row++) {
                    plane[row] = fields.at(order.positionOf(row), s);
                }
            }
        });
    }

    void store(Planes from, Vector to) {
        to.edit(fields -> blocks.sweep((first, count) -> {
            for (int s = 0; s < layout.species(); s++) {
                double[] plane = from.of(s);
                for (int row = first; tenancy.has(first, s) && row < first + count; row++) {
                    fields.set(order.positionOf(row), s, plane[row]);
                }
            }
        }));
    }
}
