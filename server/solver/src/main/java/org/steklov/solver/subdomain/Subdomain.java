package org.steklov.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.mesh.Faces;
import org.steklov.solver.form.Form;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Work;

/** A patch with its matrices and factors. One thread at a time may use it. */
public final class Subdomain {
    private static final int LEAF_UNKNOWNS = 24;

    private final Patch patch;
    private final Map<Slot, SparseMatrix> matrices = new EnumMap<>(Slot.class);
    private final Map<Scheme, List<Factor>> factors = new HashMap<>();
    private Conditions conditions = new Conditions(new Layout(0, 1), new int[0], List.of(), new BitSet());
    private List<int[]> cellsByZone = List.of();
    private @Nullable Topology topology;
    private @Nullable SparsePlan plan;
    private @Nullable Facets facets;

    public Subdomain(Patch patch) {
        this.patch = patch;
    }

    /** Takes on a problem; the matrices and factors of the one before are dropped. */
    public void define(Conditions given) {
        if (!given.layout().equals(layout())) {
            plan = null;
        }
        conditions = given;
        matrices.clear();
        factors.clear();
        int[] cells = new int[patch.cellCount()];
        Arrays.setAll(cells, cell -> Faces.of(cell, 0));
        cellsByZone = byZone(cells);
    }

    Patch patch() {
        return patch;
    }

    Conditions conditions() {
        return conditions;
    }

    Layout layout() {
        return conditions.layout();
    }

    /** The layout of the unknowns that it shares. */
    Layout sharedLayout() {
        return layout().from(patch.interior());
    }

    SparseMatrix matrix(Slot slot) {
        return requireNonNull(matrices.get(slot));
    }

    List<Factor> factors(Scheme scheme) {
        return requireNonNull(factors.get(scheme));
    }

    Topology topology() {
        if (topology == null) {
            topology = Topology.of(patch);
        }
        return topology;
    }

    Facets facets() {
        if (facets == null) {
            facets = Facets.of(patch);
        }
        return facets;
    }

    /** Faces sorted into zones, up to the last zone that has any. */
    List<int[]> byZone(int[] faces) {
        int[] zoneOf = conditions.zoneOf();
        if (zoneOf.length == 0) {
            return List.of(faces);
        }
        List<IntArrayList> zones = new ArrayList<>();
        for (int face : faces) {
            while (zones.size() <= zoneOf[Faces.cell(face)]) {
                zones.add(new IntArrayList(0));
            }
            zones.get(zoneOf[Faces.cell(face)]).add(face);
        }
        return zones.stream().map(IntArrayList::toArray).toList();
    }

    /** Integrates a form into {@code out}: its vector, its totals, then its watches. Its matrix is kept in the slot. */
    void integrate(Form form, Slot slot, Assembler.State state, Buffer out, Cancellation cancellation) {
        int totalsAt = form.hasVector() ? layout().size() : 0;
        int watchesAt = totalsAt + form.totals();
        double[] values = out.zeros(watchesAt + form.watches() * Assembler.WATCH_LENGTH);
        Coupling coupling = form.coupling();
        SparseMatrix matrix = coupling == null ? null : emptyMatrix(slot, coupling);
        Assembler assembler = new Assembler(
                patch, topology(), state, new Assembler.Sink(values, totalsAt, watchesAt, 0, matrix), cancellation);
        for (int zone = 0; zone < cellsByZone.size(); zone++) {
            assembler.run(form.cells().get(zone), cellsByZone.get(zone));
        }
        for (int flux = 0; flux < form.faces().size(); flux++) {
            assembler.run(form.faces().get(flux), conditions.fluxFaces().get(flux));
        }
        if (matrix != null) {
            matrix.fix(conditions.fixed());
        }
    }

    private SparseMatrix emptyMatrix(Slot slot, Coupling coupling) {
        SparseMatrix matrix = matrices.get(slot);
        if (matrix != null
                && Arrays.equals(matrix.coupling().rows(), coupling.rows())
                && Arrays.equals(matrix.coupling().columns(), coupling.columns())) {
            matrix.clear();
            return matrix;
        }
        matrix = new SparseMatrix(topology().graph(), layout(), coupling);
        matrices.put(slot, matrix);
        return matrix;
    }

    /** Eliminates the interior. The diagonal counts twice at the {@code springs}, which hold floating species in place. */
    List<Factor> factor(Scheme scheme, int[] springs, Work work) {
        if (plan == null) {
            plan = new SparsePlan(
                    topology().graph(),
                    patch.points(),
                    patch.element().dimension(),
                    patch.interior(),
                    Math.max(8, LEAF_UNKNOWNS / layout().species()));
        }
        SparseMatrix matrix = matrix(scheme.slot());
        List<Factor> earlier = factors.remove(scheme);
        List<Factor> made = new ArrayList<>();
        scaleDiagonal(matrix, springs, 2);
        try {
            for (Block block : Block.of(layout(), scheme.coupled())) {
                made.add(plan.factor(matrix, block, earlier == null ? null : earlier.get(made.size()), work));
            }
        } finally {
            scaleDiagonal(matrix, springs, 0.5);
        }
        factors.put(scheme, made);
        return made;
    }

    private void scaleDiagonal(SparseMatrix matrix, int[] unknowns, double factor) {
        for (int unknown : unknowns) {
            matrix.diagonal()[layout().speciesOf(unknown)][layout().nodeOf(unknown)] *= factor;
        }
    }
}
