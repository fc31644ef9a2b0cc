package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Program;
import org.steklov.solver.partition.Seams;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** A model's {@code initial} values at the nodes. */
public final class InitialState {
    private final Model model;
    private final Supports supports;
    private final Unknowns unknowns;
    private final Work work;

    public InitialState(Model model, Supports supports, Work work) {
        this.model = model;
        this.supports = supports;
        this.work = work;

        unknowns = supports.terrain().unknowns();
    }

    /** Refuses values that are not finite, as {@link #write} would. */
    public void requireFinite() {
        for (int s = 0; s < model.speciesCount(); s++) {
            for (int zone : zonesOf(s)) {
                part(s, zone).run(own -> own.at(0));
            }
        }
    }

    public void write(Vector vector) {
        for (int s = 0; s < model.speciesCount(); s++) {
            for (int zone : zonesOf(s)) {
                part(s, zone).run(own -> own.write(0, vector.here()));
            }
            if (model.species().get(s).initial().byRegion().size() > 1) {
                meansOfRegions(s).write(vector);
            } else if (unknowns.decomposition().space().seams().imageCount() > 0) {
                meansOfSeams(s).write(vector);
            }
        }
    }

    private int[] zonesOf(int species) {
        return IntStream.range(0, model.zones().size())
                .filter(zone -> model.geography().lives(species, zone))
                .toArray();
    }

    private String keyOf(int species) {
        return model.species().get(species).key("initial");
    }

    private Expr initial(int species, int zone) {
        return model.zones().get(zone).get(species).initial();
    }

    private Each<NodalValues> part(int species, int zone) {
        return NodalValues.of(
                keyOf(species), initial(species, zone), species, supports.sitesAt(supports.withImages(zone)));
    }

    /** At a few nodes, in this process. */
    private double[] valuesAt(int[] nodes, String key, Expr value, int species) {
        Sites sites = unknowns.decomposition().spread().sitesHere(nodes, work);
        return new NodalValues(key, new NodalSampler(sites, new Program(List.of(value))), species).at(0);
    }

    /** A periodic seam has the mean of its sides. */
    private Means meansOfSeams(int species) {
        Seams seams = unknowns.decomposition().space().seams();
        Means means = new Means();
        BitSet counted = new BitSet();
        for (int zone : zonesOf(species)) {
            int[] nodes = Arrays.stream(supports.withImages(zone))
                    .filter(node -> seams.holdsNode(node) && !counted.get(node))
                    .toArray();
            double[] values = valuesAt(nodes, keyOf(species), initial(species, zone), species);
            for (int i = 0; i < nodes.length; i++) {
                counted.set(nodes[i]);
                means.add(unknowns.at(nodes[i], species), values[i], 1);
            }
        }
        return means;
    }

    /** Where regions meet, a node has the mean that keeps the total: each value counts by what its cells there store. */
    private Means meansOfRegions(int species) {
        int[] zones = zonesOf(species);
        BitSet shared = sharedUnknowns(species, zones);
        Means means = new Means();
        for (int zone : zones) {
            int[] nodes = Arrays.stream(supports.withImages(zone))
                    .filter(node -> shared.get(unknowns.at(node, species)))
                    .toArray();
            double[] values = valuesAt(nodes, keyOf(species), initial(species, zone), species);
            double[] weights = capacities(species, zone, nodes);
            for (int i = 0; i < nodes.length; i++) {
                means.add(unknowns.at(nodes[i], species), values[i], weights[i]);
            }
        }
        return means;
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
        double[] storages = valuesAt(nodes, model.species().get(species).key("storage"), storage, species);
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
