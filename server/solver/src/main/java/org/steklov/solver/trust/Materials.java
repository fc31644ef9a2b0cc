package org.steklov.solver.trust;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Model;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;

/** Sorts cells by the coefficients that they have, since a kink between two materials is no error. */
final class Materials {

    /** So many conditions sort the cells, with a bit each beside the zone's number. */
    private static final int MOST_CONDITIONS = 24;

    /** A cell is tested this far from each corner toward its centre. */
    private static final double INSET = 0.02;

    /**
     * A subdomain's cells.
     *
     * @param materials one list of them for each material
     * @param cut those in which the diffusion jumps
     */
    record Sorted(Collection<int[]> materials, BitSet cut) {}

    private static final Set<Entry.Role> IN_FLUX =
            EnumSet.of(Entry.Role.DIFFUSION, Entry.Role.CROSS_DIFFUSION, Entry.Role.DRIFT);
    private static final Set<Entry.Role> BESIDE_FLUX = EnumSet.of(Entry.Role.SOURCE, Entry.Role.STORAGE);

    private final Geography geography;
    private final double time;
    private final int count;
    private final long ofDiffusion;
    private final Program conditions;

    Materials(Model model, Element element, double time) {
        this.time = time;
        geography = model.geography();
        // A jump in a source bends only the second derivative.
        List<Expr> coefficients = model.entries().stream()
                .filter(entry ->
                        IN_FLUX.contains(entry.role()) || (element.order() == 2 && BESIDE_FLUX.contains(entry.role())))
                .map(Entry::value)
                .toList();
        Set<Expr> ofSpecies = Structure.partsUsing(coefficients, Variable.Kind.SPECIES);
        ofSpecies.addAll(Structure.partsUsing(coefficients, Variable.Kind.RATE));
        List<Expr> found = Structure.partsUsing(coefficients, Variable.Kind.COORDINATE).stream()
                .filter(part -> !ofSpecies.contains(part) && Structure.isJump(part))
                .limit(MOST_CONDITIONS)
                .toList();
        count = found.size();
        Set<Expr> inDiffusion = Structure.partsUsing(
                model.entries().stream()
                        .filter(entry -> IN_FLUX.contains(entry.role()))
                        .map(Entry::value)
                        .toList(),
                Variable.Kind.COORDINATE);
        ofDiffusion = IntStream.range(0, count)
                .filter(bit -> inDiffusion.contains(found.get(bit)))
                .mapToLong(bit -> 1L << bit)
                .sum();
        conditions = new Program(found);
    }

    /** A condition that cuts through cells parts none. */
    Sorted in(Decomposition.Part part, boolean onSheet) {
        int cells = part.members().length;
        if (count == 0 && geography.bulkZones() == 1 && !onSheet) {
            return new Sorted(List.of(IntStream.range(0, cells).toArray()), new BitSet());
        }
        Evaluator evaluator = new Evaluator(conditions, cells);
        long[] truths = truths(part.patch(), 0, evaluator);
        long cutting = 0;
        BitSet cut = new BitSet();
        for (int corner = 1; count > 0 && corner < part.patch().element().corners(); corner++) {
            long[] others = truths(part.patch(), corner, evaluator);
            for (int cell = 0; cell < cells; cell++) {
                cutting |= truths[cell] ^ others[cell];
                if (((truths[cell] ^ others[cell]) & ofDiffusion) != 0) {
                    cut.set(cell);
                }
            }
        }
        Map<Long, IntArrayList> materials = new TreeMap<>();
        for (int cell = 0; cell < cells; cell++) {
            long zone = geography.zoneOf(onSheet, part.members()[cell]);
            materials
                    .computeIfAbsent(
                            (zone << MOST_CONDITIONS) | (truths[cell] & ~cutting), unused -> new IntArrayList())
                    .add(cell);
        }
        return new Sorted(materials.values().stream().map(IntArrayList::toArray).toList(), cut);
    }

    /** For each cell, a bit for each condition that holds beside this corner. */
    private long[] truths(Patch patch, int corner, Evaluator evaluator) {
        long[] truths = new long[patch.cellCount()];
        List<Variable> variables = conditions.variables();
        for (int v = 0; v < variables.size(); v++) {
            Variable variable = variables.get(v);
            Arrays.setAll(
                    evaluator.input(v),
                    cell -> variable.equals(Variable.TIME) ? time : beside(patch, cell, corner, variable.index()));
        }
        evaluator.run(truths.length);
        for (int bit = 0; bit < count; bit++) {
            for (int cell = 0; cell < truths.length; cell++) {
                truths[cell] |= isOdd(evaluator.output(bit)[cell]) ? 1L << bit : 0;
            }
        }
        return truths;
    }

    /** True of a comparison that holds, and of every other stair of a floor. */
    private static boolean isOdd(double value) {
        return Math.abs(value % 2) == 1;
    }

    private static double beside(Patch patch, int cell, int corner, int axis) {
        Element element = patch.element();
        double coordinate = 0;
        for (int c = 0; c < element.corners(); c++) {
            double weight = INSET / element.corners() + (c == corner ? 1 - INSET : 0);
            coordinate += weight * patch.points()[patch.cells()[cell * element.nodes() + c] * element.axes() + axis];
        }
        return coordinate;
    }
}
