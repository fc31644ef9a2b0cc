package org.steklov.solver.nodal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.step.AssembleTransport;
import org.steklov.solver.team.Halo;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;

/** One member's {@link Integrals}, with the order of the nodes that suits them. */
final class Integrated {
    /**
     * By the numbers of the {@linkplain Weights weights} whose integrals they are, what things are divided by.
     *
     * @param owners by weight, a species that lives just where it counts
     * @param ofWeights by weight, the volume
     * @param ofTransports by matrix, the storage, and then the least mass, which bounds its radius
     * @param ofSpecies by species, the storage
     */
    record Divisors(int[] owners, int[] ofWeights, int[] ofTransports, int[] leastOfTransports, int[] ofSpecies)
            implements Serializable {
        static Divisors of(NodalForm form, int species) {
            Weights all = form.weights();
            Transports transports = form.transports();
            int[] owners = IntStream.range(0, all.count()).map(all::ownerOf).toArray();
            int[] storages = IntStream.range(0, transports.count())
                    .map(matrix -> all.resolve(transports.storageOf(matrix), transports.ownerOf(matrix)))
                    .toArray();
            return new Divisors(
                    owners,
                    Arrays.stream(owners)
                            .map(owner -> all.resolve(Weights.VOLUME, owner))
                            .toArray(),
                    storages,
                    Arrays.stream(storages)
                            .map(storage ->
                                    form.mass().map(UpwindedForm::leastVolume).orElse(storage))
                            .toArray(),
                    IntStream.range(0, species)
                            .map(s -> all.resolve(form.storageOf(s), s))
                            .toArray());
        }
    }

    private final Member member;
    private final Layout layout;

    /** The nodes that others own, by position and by row. */
    private final Halo byPosition;

    private final Halo byRow;

    private final NodeOrder order;
    private final Blocks blocks;
    private final Tenancy tenancy;
    private final List<BlockMatrix> matrices = new ArrayList<>();

    /** By {@linkplain Weights weight}, then row. */
    private final List<double[]> weights;

    /** By species, then row: the volume times the storage. */
    private final List<double[]> masses;

    /** {@code integrals} are by weight and then position, and {@code results} by subdomain. All members must make theirs together. */
    Integrated(
            ShardUnknowns unknowns, Divisors divisors, double[][] integrals, List<AssembleTransport.Result> results) {
        member = unknowns.member();
        layout = unknowns.layout();
        List<List<AssembleTransport.Entries>> entries = IntStream.range(0, divisors.ofTransports().length)
                .mapToObj(matrix -> results.stream()
                        .map(result -> result.matrices().get(matrix))
                        .toList())
                .toList();
        Neighbourhood nodes = new Neighbourhood(unknowns, entries);
        List<SummedRows> transports = IntStream.range(0, entries.size())
                .mapToObj(matrix -> new SummedRows(
                        nodes, unknowns.shard().parts(), entries.get(matrix), nodes.received(matrix), member.work()))
                .toList();
        order = NodeOrder.of(unknowns.shard(), nodes, layout, transports);
        byPosition = nodes.halo();
        byRow = byPosition.renumbered(order::rowOf);
        blocks = new Blocks(order.size(), layout.species(), member.work());

        Map<Integer, double[]> known = new HashMap<>();
        // Where a species does not live, any mass will do that is not 0.
        IntFunction<double[]> divisor = function -> known.computeIfAbsent(
                function,
                unused -> IntStream.range(0, layout.nodes())
                        .mapToDouble(position ->
                                layout.has(position, divisors.owners()[function]) ? integrals[function][position] : 1)
                        .toArray());
        for (int matrix = 0; matrix < transports.size(); matrix++) {
            matrices.add(new BlockMatrix(
                    transports.get(matrix),
                    divisor.apply(divisors.ofTransports()[matrix]),
                    divisor.apply(divisors.leastOfTransports()[matrix]),
                    order,
                    blocks,
                    member));
        }
        weights = IntStream.range(0, integrals.length)
                .mapToObj(function -> {
                    double[] volumes = divisor.apply(divisors.ofWeights()[function]);
                    return inRows(position -> integrals[function][position] / volumes[position]);
                })
                .toList();
        tenancy = new Tenancy(layout, order, weights);
        Map<Integer, double[]> byStorage = new HashMap<>();
        masses = Arrays.stream(divisors.ofSpecies())
                .mapToObj(function -> byStorage.computeIfAbsent(function, storage -> {
                    double[] stored = divisor.apply(storage);
                    return inRows(position -> stored[position]);
                }))
                .toList();
    }

    private double[] inRows(IntToDoubleFunction atPosition) {
        double[] values = new double[order.size()];
        Arrays.setAll(values, row -> atPosition.applyAsDouble(order.positionOf(row)));
        return values;
    }

    boolean isUsable() {
        return masses.stream().distinct().flatMapToDouble(Arrays::stream).allMatch(mass -> mass > 0)
                && weights.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
                && matrices.stream().allMatch(matrix -> Double.isFinite(matrix.radius()));
    }

    Member member() {
        return member;
    }

    Layout layout() {
        return layout;
    }

    /** Brings the values at other members' nodes up to date, which a product needs. All members must call it. */
    void share(double[]... planes) {
        byRow.pull(planes);
    }

    /** Likewise in arrays that are by position. */
    void shareByPosition(double[]... arrays) {
        byPosition.pull(arrays);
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

    Planes masses() {
        return new Planes(masses.toArray(double[][]::new));
    }

    List<double[]> weights() {
        return weights;
    }

    double[] weight(int number) {
        return weights.get(number);
    }

    /** That of a program at its nodes, and of the products with some matrices. */
    Workload workload(NodalProgram program, List<Transports.Share> shares) {
        return new Workload(
                program.operations(layout, layout.nodes() - order.size()),
                shares.stream()
                        .filter(Transports.Share::exists)
                        .mapToLong(share -> matrix(share.matrix()).entries())
                        .sum());
    }

    Planes newPlanes() {
        return new Planes(new double[layout.species()][order.length()]);
    }

    void load(Fields fields, Planes to) {
        blocks.sweep((first, count) -> {
            for (int s = 0; s < layout.species(); s++) {
                double[] plane = to.of(s);
                for (int row = first; tenancy.has(first, s) && row < first + count; row++) {
                    plane[row] = fields.at(order.positionOf(row), s);
                }
            }
        });
    }

    void store(Planes from, Fields fields) {
        blocks.sweep((first, count) -> {
            for (int s = 0; s < layout.species(); s++) {
                double[] plane = from.of(s);
                for (int row = first; tenancy.has(first, s) && row < first + count; row++) {
                    fields.set(order.positionOf(row), s, plane[row]);
                }
            }
        });
    }
}
