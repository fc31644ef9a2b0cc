package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.steklov.Cancellation;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.solver.partition.Seams;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.vector.Vector;

/** A model's {@code initial} values at the nodes. */
public final class InitialState {
    private final Model model;
    private final Supports supports;
    private final Unknowns unknowns;
    private final Cancellation cancellation;

    public InitialState(Model model, Supports supports, Cancellation cancellation) {
        this.model = model;
        this.supports = supports;
        this.cancellation = cancellation;
        unknowns = supports.terrain().unknowns();
    }

    /** Refuses values that are not finite, as {@link #write} would. */
    public void requireFinite() {
        for (int s = 0; s < model.speciesCount(); s++) {
            for (int zone : zonesOf(s)) {
                part(s, zone).at(0, cancellation);
            }
        }
    }

    public void write(Vector vector) {
        for (int s = 0; s < model.speciesCount(); s++) {
            if (model.species().get(s).initial().byRegion().size() > 1) {
                writeTable(s, vector);
            } else {
                writeFormula(s, vector);
            }
        }
    }

    private int[] zonesOf(int species) {
        return IntStream.range(0, model.zones().size())
                .filter(zone -> model.geography().lives(species, zone))
                .toArray();
    }

    private NodalValues part(int species, int zone) {
        return new NodalValues(
                model.species().get(species).key("initial"),
                model.zones().get(zone).get(species).initial(),
                unknowns,
                species,
                supports.withImages(zone));
    }

    /** A periodic seam has the mean of its sides. */
    private void writeFormula(int species, Vector vector) {
        Seams seams = unknowns.decomposition().space().seams();
        Means means = new Means();
        BitSet counted = new BitSet();
        for (int zone : zonesOf(species)) {
            NodalValues part = part(species, zone);
            double[] values = part.at(0, cancellation);
            vector.setAt(part.targets(), values);
            for (int i = 0; seams.imageCount() > 0 && i < values.length; i++) {
                if (seams.holdsNode(part.nodes()[i]) && !counted.get(part.nodes()[i])) {
                    counted.set(part.nodes()[i]);
                    means.add(part.targets()[i], values[i], 1);
                }
            }
        }
        means.write(vector);
    }

    /** Where regions meet, a node has the mean that keeps the total: each value counts by what its cells there store. */
    private void writeTable(int species, Vector vector) {
        int[] zones = zonesOf(species);
        BitSet shared = sharedUnknowns(species, zones);
        Means means = new Means();
        for (int zone : zones) {
            NodalValues part = part(species, zone);
            double[] values = part.at(0, cancellation);
            vector.setAt(part.targets(), values);
            int[] places = IntStream.range(0, values.length)
                    .filter(i -> shared.get(part.targets()[i]))
                    .toArray();
            double[] weights = capacities(
                    species,
                    zone,
                    Arrays.stream(places).map(i -> part.nodes()[i]).toArray());
            IntStream.range(0, places.length)
                    .forEach(k -> means.add(part.targets()[places[k]], values[places[k]], weights[k]));
        }
        means.write(vector);
    }

    private BitSet sharedUnknowns(int species, int[] zones) {
        BitSet seen = new BitSet();
        BitSet shared = new BitSet();
        Arrays.stream(zones)
                .flatMap(zone -> Arrays.stream(supports.withImages(zone)))
                .map(node -> unknowns.at(node, species))
                .forEach(unknown -> (seen.get(unknown) ? shared : seen).set(unknown));
        return shared;
    }

    /** For some nodes, which are ascending, the size of a zone's cells round each, times the storage unless that changes with the state. */
    private double[] capacities(int species, int zone, int[] nodes) {
        Expr storage = model.hasNonlinearStorage(species)
                ? Algebra.ONE
                : model.zones().get(zone).get(species).storage();
        double[] storages = new NodalValues(
                        model.species().get(species).key("storage"), storage, unknowns, species, nodes)
                .at(0, cancellation);
        Space space = supports.terrain().cellsOf(species).space();
        double[] capacities = new double[nodes.length];
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            if (model.geography().zoneOf(model.geography().isOnSheet(species), cell) == zone) {
                for (int node : space.nodesOfCell(cell)) {
                    int place = Arrays.binarySearch(nodes, node);
                    if (place >= 0) {
                        capacities[place] += storages[place] * space.bodyOf(space.verticesOfCell(cell));
                    }
                }
            }
        }
        return capacities;
    }

    /** Weighted means at some unknowns. That of equal values is exact. */
    private static final class Means {
        private final IntDoubleHashMap means = new IntDoubleHashMap();
        private final IntDoubleHashMap weights = new IntDoubleHashMap();

        void add(int unknown, double value, double weight) {
            if (weight > 0) {
                double share = weight / weights.addToValue(unknown, weight);
                means.addToValue(unknown, share * (value - means.get(unknown)));
            }
        }

        void write(Vector vector) {
            int[] listed = means.keySet().toArray();
            vector.setAt(listed, Arrays.stream(listed).mapToDouble(means::get).toArray());
        }
    }
}
