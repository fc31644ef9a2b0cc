package org.steklov.solver.time;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.system.DiscreteSystem;

/**
 * A species beyond a membrane is at first only the far tail of one before it. If the two were one species, the error of that tail would
 * count beside the species' largest value, not beside the tail's own. So it does here: what feeds the tail is known no better.
 */
final class Tails {
    /** A tail ends at this share of what the other species would make of it, if each had its largest value at the membrane. */
    private static final double SHARE = 1e-2;

    /** A trace that may grow is followed down to where its source is mere noise. */
    private static final double SHARE_IF_MULTIPLYING = 1e-8;

    /** An equilibrium's condition at one of its nodes, and its slope by each species. */
    private record Partition(BitSet species, double[] point, Enclosure slopes) {}

    private final Geography geography;
    private final int ownSpecies;
    private final List<Partition> partitions = new ArrayList<>();

    /** By species, the size below which it was last found to be a tail; 0 if it was none. */
    private double[] ends;

    Tails(DiscreteSystem system) {
        Model model = system.model();
        geography = model.geography();
        ownSpecies = model.ownSpeciesCount();
        ends = new double[model.speciesCount()];
        for (Model.Equilibrium equilibrium : model.equilibria()) {
            Expr balance = model.balances(equilibrium).findFirst().orElseThrow();
            int node = geography.habitats().get(equilibrium.rate()).nodes().nextSetBit(0);
            partitions.add(new Partition(
                    equilibrium.movers(),
                    system.domain().decomposition().space().point(node),
                    new Enclosure(IntStream.range(0, ends.length)
                            .mapToObj(s -> new Derivative(Variable.species(s, 0)).of(balance))
                            .toList())));
        }
    }

    double end(int species) {
        return ends[species];
    }

    /**
     * Finds the tails among some {@code candidates}: first those of species elsewhere, and then, link by link, those of tails. No end is raised once it
     * is found, since round a loop the largest gains of different places would multiply without bound.
     */
    void find(StepMethod method, double[] sizes, BitSet candidates, IntPredicate multiplying, double time) {
        ends = new double[sizes.length];
        if (!geography.hasCompartments()) {
            return;
        }
        Search search = new Search(method, sizes, multiplying, time);
        BitSet open = candidates.get(0, ownSpecies);
        BitSet found = search.ofSpeciesElsewhere(open);
        while (!found.isEmpty()) {
            open.andNot(found);
            found = search.keep(search.tails(open, ends.clone()));
        }
    }

    private final class Search {
        private final StepMethod method;
        private final double[] sizes;
        private final IntPredicate multiplying;
        private final double time;

        Search(StepMethod method, double[] sizes, IntPredicate multiplying, double time) {
            this.method = method;
            this.sizes = sizes;
            this.multiplying = multiplying;
            this.time = time;
        }

        /** A species sees the largest values of those that live where it does, so it is no tail of theirs. */
        BitSet ofSpeciesElsewhere(BitSet open) {
            Map<Integer, Double> tails = tails(open, sizesOf(s -> true));
            for (int home : tails.keySet().stream()
                    .mapToInt(geography::firstAlike)
                    .distinct()
                    .toArray()) {
                IntPredicate isThere = s -> geography.firstAlike(s) == home;
                if (IntStream.range(0, ownSpecies).filter(isThere).count() > 1) {
                    BitSet there = new BitSet();
                    open.stream().filter(isThere).forEach(there::set);
                    tails.keySet().removeIf(isThere::test);
                    tails.putAll(tails(there, sizesOf(isThere.negate())));
                }
            }
            return keep(tails);
        }

        private double[] sizesOf(IntPredicate some) {
            return IntStream.range(0, sizes.length)
                    .mapToDouble(s -> s < ownSpecies && some.test(s) ? sizes[s] : 0)
                    .toArray();
        }

        BitSet keep(Map<Integer, Double> tails) {
            BitSet kept = new BitSet();
            tails.forEach((s, end) -> {
                ends[s] = end;
                kept.set(s);
            });
            return kept;
        }

        /** The ends of those species that are mere tails of these causes. */
        Map<Integer, Double> tails(BitSet among, double[] causes) {
            Map<Integer, Double> tails = new HashMap<>();
            if (!among.isEmpty()) {
                double[] responses = method.responses(causes);
                partitions.forEach(partition -> raise(responses, partition, causes));
                among.stream()
                        .filter(s -> Double.isFinite(responses[s]))
                        .forEach(
                                s -> tails.put(s, (multiplying.test(s) ? SHARE_IF_MULTIPLYING : SHARE) * responses[s]));
                tails.entrySet().removeIf(tail -> tail.getValue() <= sizes[tail.getKey()]);
            }
            return tails;
        }

        private void raise(double[] responses, Partition partition, double[] causes) {
            double[] state = IntStream.range(0, sizes.length)
                    .mapToDouble(s -> Math.max(sizes[s], causes[s]))
                    .toArray();
            List<Interval> slopes = partition
                    .slopes()
                    .over(variable -> Interval.of(NodalSampler.valueOf(variable, partition.point(), time, state)));
            partition.species().stream()
                    .forEach(s -> responses[s] = partition.species().stream()
                            .filter(other -> other != s)
                            .mapToDouble(other -> causes[other]
                                    * slopes.get(other).magnitude()
                                    / slopes.get(s).magnitude())
                            .filter(Double::isFinite)
                            .reduce(responses[s], Math::max));
        }
    }
}
