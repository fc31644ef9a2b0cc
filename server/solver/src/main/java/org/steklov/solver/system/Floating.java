package org.steklov.solver.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.expr.Expr.Variable.Kind;
import org.steklov.expr.Structure;
import org.steklov.solver.form.AuxiliaryForms;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * One species in one piece of the mesh, where it has no Dirichlet part and no decay.
 *
 * @param level the mean of its initial values
 * @param stiffness that of its slowest mode, so that a mean which stands for a sink is of the solution's own size
 */
record Floating(int firstUnknown, double volume, double level, double stiffness, double nodesAcross) {
    /** All that float, and for each row its place among them, or -1. */
    record Found(List<Floating> all, Formula.Label memberOf) {
        static final Found NONE = new Found(List.of(), row -> -1);
    }

    static Found find(DiscreteSystem system, State start, IntPredicate candidates) {
        Pieces pieces = system.pieces().orElse(null);
        if (pieces == null) {
            return Found.NONE;
        }
        BitSet free = new BitSet();
        pieces.unanchoredSpecies().stream()
                .filter(s -> candidates.test(s) && mayFloat(system, s))
                .forEach(free::set);
        if (free.isEmpty()) {
            return Found.NONE;
        }
        Vector vector = system.newVector();
        system.integrate(AuxiliaryForms.decay(system.weak()), Slot.JACOBIAN, start, vector);
        double[] decaying = pieces.sums(row -> vector.at(row) != 0 ? 1 : 0);
        int[] groups = IntStream.range(0, pieces.groups())
                .filter(group -> free.get(pieces.speciesOf(group)) && !pieces.isAnchored(group) && decaying[group] == 0)
                .toArray();
        if (groups.length == 0) {
            return Found.NONE;
        }
        int[] places = new int[pieces.groups()];
        Arrays.setAll(places, group -> Math.max(-1, Arrays.binarySearch(groups, group)));
        Formula.Label groupOf = pieces.label();
        system.linearize(start, vector);
        return new Found(describe(system, pieces, groups), row -> places[groupOf.at(row)]);
    }

    /** An algebraic species keeps its mean only if it floats. Nothing holds one that drifts, or that is missing from its own equation. */
    static void refuseLooseSpecies(DiscreteSystem system, BitSet algebraic) {
        Model model = system.model();
        BitSet unanchored = system.pieces().map(Pieces::unanchoredSpecies).orElseGet(BitSet::new);
        for (int s : algebraic.stream().filter(unanchored::get).toArray()) {
            String key = model.species().get(s).key("storage");
            String fault = "nothing fixes the level of " + system.nameOf(s) + ", which has no storage";
            if (system.weak().ignoresLevelOf(s) && model.equations(s).allMatch(Equation::isImmobile)) {
                throw SteklovException.badInput(
                        key, fault + ", no diffusion and no part in any source; give it a Dirichlet value somewhere");
            }
            if (model.has(s, Entry.Role.DRIFT)
                    && !model.isOpen(s)
                    && model.equations(s).noneMatch(equation -> Structure.uses(equation.source(), Kind.SPECIES))) {
                throw SteklovException.badInput(
                        key, fault + " and drifts in a closed body; give it a storage, or a Dirichlet value somewhere");
            }
        }
    }

    private static boolean mayFloat(DiscreteSystem system, int species) {
        Model model = system.model();
        if (system.weak().ignoresLevelOf(species)) {
            return model.equations(species).noneMatch(Equation::isImmobile);
        }
        return !system.weak().coupling().feedsBack(species) && model.diffuses(species) && !model.drifts(species);
    }

    private static List<Floating> describe(DiscreteSystem system, Pieces pieces, int[] groups) {
        Vector weights = system.volumes();
        Vector initial = system.initialValues();
        double[] nodes = pieces.sums(row -> 1);
        double[] volumes = pieces.sums(weights::at);
        double[] rowSizes = pieces.sums(system.rowSizes()::at);
        double[] amounts = pieces.sums(row -> weights.at(row) * initial.at(row));
        int[] firstUnknowns = pieces.firstUnknowns();
        return Arrays.stream(groups)
                .mapToObj(group -> {
                    int dimension = Math.max(1, system.model().dimensionOf(pieces.speciesOf(group)));
                    double across = Math.pow(nodes[group], 1.0 / dimension);
                    double volume = volumes[group];
                    return new Floating(
                            firstUnknowns[group],
                            volume,
                            amounts[group] / volume,
                            rowSizes[group] / volume / (across * across),
                            across);
                })
                .toList();
    }
}
