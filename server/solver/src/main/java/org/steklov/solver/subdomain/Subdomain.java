package org.steklov.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.steklov.Cancellation;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.assembly.Sink;
import org.steklov.solver.assembly.Topology;
import org.steklov.solver.facet.Facets;
import org.steklov.solver.facet.InterfaceMatrices;
import org.steklov.solver.facet.LocalSchur;
import org.steklov.solver.form.FacetSamples;
import org.steklov.solver.form.Form;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** A patch with its matrices and factors. One thread at a time may use it. */
public final class Subdomain {
    /** Up to so many unknowns, or nodes, one dense front is quicker than dissecting further. */
    private static final int LEAF_UNKNOWNS = 24;

    private static final int LEAF_NODES = 8;

    private final Patch patch;
    private final Map<Slot, SparseMatrix> matrices = new EnumMap<>(Slot.class);
    private final Map<Factoring, List<Factor>> factors = new HashMap<>();
    private Conditions conditions = new Conditions(new Layout(0, 1), new int[0], List.of(), new BitSet());
    private Layout sharedLayout = conditions.layout();

    /** Its own cells, and then any faces on which species live. */
    private List<Stratum> strata = List.of();

    private final Blueprint blueprint;

    public Subdomain(Patch patch) {
        this(patch, new Blueprint(patch));
    }

    private Subdomain(Patch patch, Blueprint blueprint) {
        this.patch = patch;
        this.blueprint = blueprint;
    }

    /** Those with the very same array of cells share what follows from it. */
    public static List<Subdomain> of(List<Patch> patches) {
        IdentityHashMap<int[], Blueprint> byCells = new IdentityHashMap<>();
        return patches.stream()
                .map(patch ->
                        new Subdomain(patch, byCells.computeIfAbsent(patch.cells(), cells -> new Blueprint(patch))))
                .toList();
    }

    /** Takes on a problem; the matrices and factors of the one before are dropped. */
    public void define(Conditions given) {
        if (!given.layout().equals(layout())) {
            blueprint.forgetPlans();
        }
        conditions = given;
        matrices.clear();
        factors.clear();
        sharedLayout = layout().from(patch.interior());
        Stratum bulk = new Stratum(patch, given.zoneOf());
        int[] faces = given.sheet().faces();
        strata = faces.length == 0
                ? List.of(bulk)
                : List.of(bulk, new Stratum(patch.onFaces(faces), given.sheet().zoneOf()));
    }

    public Patch patch() {
        return patch;
    }

    public Conditions conditions() {
        return conditions;
    }

    public Layout layout() {
        return conditions.layout();
    }

    /** The layout of the unknowns that it shares. */
    public Layout sharedLayout() {
        return sharedLayout;
    }

    public SparseMatrix matrix(Slot slot) {
        return requireNonNull(matrices.get(slot));
    }

    public List<Factor> factors(Factoring factoring) {
        return requireNonNull(factors.get(factoring));
    }

    /** That of the Jacobian, which must have been eliminated with all its species together. */
    public LocalSchur schur() {
        return new LocalSchur(
                factors(new Factoring(Slot.JACOBIAN, true)).get(0).schurComplement(),
                sharedLayout,
                conditions.fixed().get(layout().start(patch.interior()), layout().size()));
    }

    public Facets facets() {
        return blueprint.facets();
    }

    /** Adds a form's vector to the given one, and keeps its matrix in the slot. */
    public Readings integrate(Form form, Slot slot, LocalState state, double[] vector, Cancellation cancellation) {
        Readings readings = integrateFreely(form, slot, state, vector, cancellation);
        if (form.coupling() != null) {
            matrix(slot).fix(conditions.fixed());
        }
        return readings;
    }

    /** Likewise, but the matrix keeps the rows and columns that have Dirichlet values. */
    public Readings integrateFreely(
            Form form, Slot slot, LocalState state, double[] vector, Cancellation cancellation) {
        Readings readings = Readings.blank(form.totals(), form.watches());
        Coupling coupling = form.coupling();
        Topology topology = coupling == null ? Topology.NONE : blueprint.topology();
        SparseMatrix matrix = coupling == null ? null : emptyMatrix(slot, coupling);
        Sink sink = Sink.ofIntegrals(vector, matrix, readings);
        strata.get(0).integrate(form, topology, conditions, state, sink, cancellation);
        if (strata.size() > 1) {
            Topology onSheet = coupling == null
                    ? topology
                    : topology.onFaces(patch.element(), conditions.sheet().faces());
            strata.get(1).integrate(form, onSheet, conditions, state, sink, cancellation);
        }
        return readings;
    }

    /** Adds a form's vector to the given one, as far as the rows with Dirichlet values need it. */
    public Readings integrateBesideFixed(Form form, LocalState state, double[] vector, Cancellation cancellation) {
        Readings readings = Readings.blank(form.totals(), form.watches());
        if (!conditions.fixed().isEmpty()) {
            Sink sink = Sink.ofIntegrals(vector, null, readings);
            strata.forEach(stratum -> stratum.integrateBesideFixed(form, conditions, state, sink, cancellation));
        }
        return readings;
    }

    /** What makes matrices on the cut faces, from a form that samples the coefficients beside each. */
    public InterfaceMatrices interfaceMatrices(Form samples, LocalState state, Cancellation cancellation) {
        Coupling coupling = requireNonNull(samples.coupling());
        int each = new FacetSamples(coupling).count();
        double[] all = strata.get(0).sampleByZone(samples, patch.cutFaces(), each, layout(), state, cancellation);
        return new InterfaceMatrices(
                patch,
                facets(),
                sharedLayout(),
                coupling,
                all,
                new LowerTerms(strata, conditions, samples, state, cancellation).list());
    }

    /** A matrix of zeros, which the slot now holds. */
    public SparseMatrix emptyMatrix(Slot slot, Coupling coupling) {
        SparseMatrix matrix = matrices.get(slot);
        if (matrix != null
                && Arrays.equals(matrix.coupling().rows(), coupling.rows())
                && Arrays.equals(matrix.coupling().columns(), coupling.columns())) {
            matrix.clear();
            return matrix;
        }
        // The transports' pairs are matrices that species share, and no species themselves.
        Layout layout = slot == Slot.TRANSPORT ? new Layout(patch.nodeCount(), coupling.species()) : layout();
        matrix = new SparseMatrix(blueprint.graph(), layout, coupling);
        matrices.put(slot, matrix);
        return matrix;
    }

    /** Eliminates the interior. The diagonal counts twice at the {@code springs}, which hold floating species in place. */
    public List<Factor> factor(Factoring factoring, int[] springs, Work work) {
        long leafNodes = (long) LEAF_UNKNOWNS * patch.nodeCount() / Math.max(patch.nodeCount(), layout().size());
        SparsePlan plan = blueprint.plan(Math.max(LEAF_NODES, (int) leafNodes));
        SparseMatrix matrix = matrix(factoring.slot());
        List<Factor> earlier = factors.remove(factoring);
        List<Factor> made = new ArrayList<>();
        scaleDiagonal(matrix, springs, 2);
        try {
            for (Block block : Block.of(layout(), factoring.coupled())) {
                made.add(plan.factor(matrix, block, earlier == null ? null : earlier.get(made.size()), work));
            }
        } finally {
            scaleDiagonal(matrix, springs, 0.5);
        }
        factors.put(factoring, made);
        return made;
    }

    private void scaleDiagonal(SparseMatrix matrix, int[] unknowns, double factor) {
        for (int unknown : unknowns) {
            matrix.diagonal()[layout().speciesOf(unknown)][layout().nodeOf(unknown)] *= factor;
        }
    }
}
