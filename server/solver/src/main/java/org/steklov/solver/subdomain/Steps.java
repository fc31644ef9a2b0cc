package org.steklov.solver.subdomain;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.form.Form;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Scratch;
import org.steklov.solver.work.Work;

/** The steps of assembly and substructuring. */
public final class Steps {
    private static final Scratch BLOCK_IN = new Scratch();
    private static final Scratch BLOCK_OUT = new Scratch();

    private Steps() {}

    /** From the state and any rates, to the form's vector, totals and watches. A matrix stays in the slot. */
    public record Integrate(Form form, Slot slot, double time, double shift) implements Step {
        /** A watch is its least value, or 0, and three coordinates. */
        public static final int WATCH_LENGTH = Assembler.WATCH_LENGTH;

        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            Assembler.State state = new Assembler.State(subdomain.layout(), in.values(), time, shift);
            subdomain.integrate(form, slot, state, out, work.cancellation());
        }

        @Override
        public @Nullable Object writes() {
            return form.coupling() == null ? null : slot;
        }
    }

    /** From a local vector to its product with a matrix. */
    public record Multiply(Slot slot, SparseMatrix.Product product) implements Step {
        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            subdomain
                    .matrix(slot)
                    .multiply(product, in.values(), out.zeros(subdomain.layout().size()));
        }
    }

    /** From nothing to the sum of the magnitudes in each row of the Jacobian, without the coupling. */
    public record RowSizes() implements Step {
        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            subdomain
                    .matrix(Slot.JACOBIAN)
                    .addRowSizes(out.zeros(subdomain.layout().size()));
        }
    }

    /** From the unknowns that have springs, to whether all factors are definite, and whether any is perturbed. */
    public record Eliminate(Scheme scheme) implements Step {
        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            int[] springs = new int[in.length()];
            Arrays.setAll(springs, i -> (int) in.values()[i]);
            double[] flags = out.zeros(2);
            flags[0] = 1;
            for (Factor factor : subdomain.factor(scheme, springs, work)) {
                flags[0] *= factor.isDefinite() ? 1 : 0;
                flags[1] += factor.isPerturbed() ? 1 : 0;
            }
        }

        @Override
        public Object writes() {
            return scheme;
        }

        @Override
        public Object reads() {
            return scheme.slot();
        }
    }

    /** Forward substitution of a local vector, whose interface part becomes this side's condensed right-hand side. */
    public record Condense(Scheme scheme) implements Step {
        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            int interior = subdomain.layout().start(subdomain.patch().interior());
            out.copy(in.values(), 0, in.length());
            Arrays.fill(out.values(), interior, out.length(), 0);
            for (Factor factor : subdomain.factors(scheme)) {
                factor.forward(out.values(), work);
            }
        }
    }

    /** Back substitution of what {@link Condense} left in the interior, with the solution on the interface. */
    public record Recover(Scheme scheme) implements Step {
        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            out.copy(in.values(), 0, in.length());
            for (Factor factor : subdomain.factors(scheme)) {
                factor.backward(out.values(), work);
            }
        }
    }

    /** From an interface vector to its product with the local Schur complement. */
    public record Apply(Scheme scheme) implements Step {
        @Override
        public long volume(Patch patch, int species) {
            return 0;
        }

        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            List<Factor> factors = subdomain.factors(scheme);

            if (factors.size() == 1) {
                factors.get(0).schurComplement().multiply(in.values(), out);
                return;
            }
            int nodes = subdomain.patch().sharedCount();
            double[] x = BLOCK_IN.take().resize(nodes);
            double[] product = out.resize(in.length());
            for (int s = 0; s < factors.size(); s++) {
                for (int node = 0; node < nodes; node++) {
                    x[node] = in.values()[subdomain.sharedLayout().unknown(node, s)];
                }
                double[] y = factors.get(s).schurComplement().multiply(x, BLOCK_OUT.take());
                for (int node = 0; node < nodes; node++) {
                    product[subdomain.sharedLayout().unknown(node, s)] = y[node];
                }
            }
        }
    }

    /** From nothing to one block's Schur complement. */
    public record Export(Scheme scheme, int block) implements Step {
        @Override
        public long volume(Patch patch, int species) {
            long order = (long) patch.sharedCount() * (scheme.coupled() ? species : 1);
            return order * order;
        }

        @Override
        public void run(Subdomain subdomain, Buffer in, Buffer out, Work work) {
            subdomain.factors(scheme).get(block).schurComplement().writeTo(out);
        }
    }
}
