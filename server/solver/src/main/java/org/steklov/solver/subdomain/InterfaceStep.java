package org.steklov.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.steklov.solver.form.Form;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Work;

/**
 * From the state and any rates, to a subdomain's share of some sparse matrices on the interface: for each matrix and
 * each of its pairs, the diagonal and then the slots of the patch's {@link Facets}.
 *
 * @param samples {@link AuxiliaryForms#facets}
 */
public record InterfaceStep(Form samples, double time, double shift, Recipe recipe) implements Step {

    /** Which matrices. */
    public sealed interface Recipe extends Serializable {}

    /** The bands of the {@code sobolev} preconditioner; the coupled Jacobian must have been eliminated. */
    public record Bands(int middle) implements Recipe {}

    /** Kammogne's stiffness and mass matrices. */
    public record Norms(double meshLength) implements Recipe {}

    @Override
    public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
        InterfaceMatrices builder = new InterfaceMatrices(
                subdomain.patch(),
                subdomain.facets(),
                subdomain.sharedLayout(),
                requireNonNull(samples.coupling()),
                sample(subdomain, in, work));
        List<SparseMatrix> matrices;
        if (recipe instanceof Bands bands) {
            matrices = builder.bands(bands.middle());
            for (int s = 0; s < subdomain.layout().species(); s++) {
                addLeak(subdomain, s, builder, matrices.get(0));
            }
        } else {
            matrices = builder.norms(((Norms) recipe).meshLength());
        }
        Graph graph = subdomain.facets().graph();
        double[] values = out.resize(
                matrices.size() * matrices.get(0).coupling().pairs() * (graph.nodes() + graph.ends().length));
        int at = 0;
        for (SparseMatrix matrix : matrices) {
            coverPinchedNodes(subdomain, matrix);
            for (int pair = 0; pair < matrix.coupling().pairs(); pair++) {
                for (double[] part : List.of(matrix.diagonal()[pair], matrix.offDiagonal()[pair])) {
                    System.arraycopy(part, 0, values, at, part.length);
                    at += part.length;
                }
            }
        }
    }

    /** The coefficients beside each cut face. */
    private double[] sample(Subdomain subdomain, Buffer in, Work work) {
        Patch patch = subdomain.patch();
        int each = InterfaceMatrices.samplesPerFace(requireNonNull(samples.coupling()));
        Assembler.State state = new Assembler.State(subdomain.layout(), in.values(), time, shift);
        double[] all = new double[each * patch.cutFaces().length];
        List<int[]> zones = subdomain.byZone(patch.cutFaces());
        for (int zone = 0; zone < zones.size(); zone++) {
            int[] faces = zones.get(zone);
            double[] values = zones.size() == 1 ? all : new double[each * faces.length];
            new Assembler(
                            patch,
                            subdomain.topology(),
                            state,
                            new Assembler.Sink(values, 0, 0, each, null),
                            work.cancellation())
                    .run(samples.cells().get(zone), faces);
            for (int i = 0; zones.size() > 1 && i < faces.length; i++) {
                System.arraycopy(values, i * each, all, Arrays.binarySearch(patch.cutFaces(), faces[i]) * each, each);
            }
        }
        return all;
    }

    /**
     * The facets do not see a Dirichlet part, a Robin term or a reaction that lies away from them, and the lowest band
     * would be singular without it. The Schur complement's action on a constant measures what is lost that way.
     */
    private static void addLeak(Subdomain subdomain, int s, InterfaceMatrices builder, SparseMatrix lowest) {
        Conditions conditions = subdomain.conditions();
        Layout shared = subdomain.sharedLayout();
        int interior = subdomain.layout().start(subdomain.patch().interior());
        int lastFixed = conditions.fixed().stream()
                .filter(unknown -> subdomain.layout().speciesOf(unknown) == s)
                .max()
                .orElse(-1);
        boolean hasFlux = conditions.fluxFaces().stream().anyMatch(faces -> faces.length > 0);
        if (lastFixed >= interior || (lastFixed < 0 && !hasFlux && builder.reacts(s))) {
            return;
        }
        DenseMatrix schur =
                subdomain.factors(new Scheme(Slot.JACOBIAN, true)).get(0).schurComplement();
        double[] constant = new double[schur.order()];
        shared.unknownsOf(s).forEach(unknown -> constant[unknown] = 1);
        double[] leak = schur.multiply(constant, new Buffer());
        int nodes = subdomain.patch().sharedCount();
        double total = new Fields(shared, leak).of(s).sum();
        for (int node = 0; total > 0 && node < nodes; node++) {
            lowest.diagonal()[s][node] += total / nodes;
        }
    }

    /** A node where subdomains touch without a common face is on no facet; it takes the Jacobian's diagonal. */
    private static void coverPinchedNodes(Subdomain subdomain, SparseMatrix matrix) {
        BitSet covered = new BitSet();
        for (int node : subdomain.facets().corners()) {
            covered.set(node);
        }
        for (int node = covered.nextClearBit(0); node < matrix.graph().nodes(); node = covered.nextClearBit(node + 1)) {
            for (int s = 0; s < matrix.coupling().species(); s++) {
                matrix.diagonal()[s][node] += Math.abs(subdomain.matrix(Slot.JACOBIAN)
                        .diagonal()[s][subdomain.patch().interior() + node]);
            }
        }
    }
}
