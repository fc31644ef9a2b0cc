package org.steklov.solver.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.solver.model.Model;
import org.steklov.solver.partition.Unknowns;

/**
 * The nodes at which an equilibrium's rate has nothing to do, and is held at 0. Either all the species that could keep it have Dirichlet
 * values, or other equilibria there make the same change, as where three materials meet. Its condition must then follow from theirs.
 */
final class IdleRates {
    /** Of the small whole numbers in equations, elimination leaves either nothing but rounding, or far more than this. */
    private static final double NO_CHANGE = 1e-9;

    private final Model model;
    private final Unknowns unknowns;
    private final BitSet fixed;

    /** Those on boundaries come first: a rate in the cells matters little at one node, and one on a boundary is all that crosses there. */
    private final List<Model.Equilibrium> inOrder;

    /** By which rates a node has, and which species it leaves free, the rates that are superfluous. */
    private final Map<BitSet, BitSet> known = new HashMap<>();

    /** {@code fixed} has the unknowns with Dirichlet values. */
    IdleRates(Model model, Unknowns unknowns, BitSet fixed) {
        this.model = model;
        this.unknowns = unknowns;
        this.fixed = (BitSet) fixed.clone();
        inOrder = model.equilibria().stream()
                .sorted(Comparator.comparing(one -> model.dimensionOf(one.rate())))
                .toList();
    }

    /** Where Dirichlet values overrule it. */
    int[] overruled(Model.Equilibrium equilibrium) {
        return nodesOf(equilibrium).filter(node -> !acts(equilibrium, node)).toArray();
    }

    /** Where the others do its work. */
    int[] superfluous(Model.Equilibrium equilibrium) {
        if (equilibrium.equals(inOrder.get(0))) {
            return new int[0];
        }
        return nodesOf(equilibrium)
                .filter(node ->
                        known.computeIfAbsent(free(node), this::superfluous).get(equilibrium.rate()))
                .toArray();
    }

    private IntStream nodesOf(Model.Equilibrium equilibrium) {
        return model.geography().habitats().get(equilibrium.rate()).nodes().stream();
    }

    private boolean acts(Model.Equilibrium equilibrium, int node) {
        return unknowns.has(node, equilibrium.rate())
                && equilibrium.movers().stream().anyMatch(s -> isFree(node, s));
    }

    private boolean isFree(int node, int species) {
        return unknowns.has(node, species) && !fixed.get(unknowns.at(node, species));
    }

    private BitSet free(int node) {
        BitSet free = new BitSet();
        for (int s = 0; s < model.ownSpeciesCount(); s++) {
            free.set(s, isFree(node, s));
        }
        inOrder.forEach(one -> free.set(one.rate(), acts(one, node)));
        return free;
    }

    /** By Gaussian elimination on what each makes of the free species. */
    private BitSet superfluous(BitSet free) {
        BitSet superfluous = new BitSet();
        Map<Integer, double[]> byPivot = new LinkedHashMap<>();
        for (Model.Equilibrium equilibrium :
                inOrder.stream().filter(one -> free.get(one.rate())).toList()) {
            double[] change = new double[model.ownSpeciesCount()];
            equilibrium.changes().forEach((s, amount) -> change[s] = free.get(s) ? amount : 0);
            byPivot.forEach((pivot, earlier) -> {
                double multiple = change[pivot] / earlier[pivot];
                Arrays.setAll(change, s -> change[s] - multiple * earlier[s]);
            });
            IntStream.range(0, change.length)
                    .filter(s -> Math.abs(change[s]) > NO_CHANGE)
                    .findFirst()
                    .ifPresentOrElse(pivot -> byPivot.put(pivot, change), () -> superfluous.set(equilibrium.rate()));
        }
        return superfluous;
    }
}
