package org.steklov.solver.step;

import java.util.List;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Scratch;
import org.steklov.solver.work.Work;

/** Multiplies a vector on the interface by a subdomain's Schur complement. */
public record ApplySchur(Factoring factoring) implements Step<SharedVector, SharedVector> {
    private static final Scratch BLOCK = new Scratch();
    private static final Scratch PRODUCT = new Scratch();

    @Override
    public SharedVector run(Subdomain subdomain, SharedVector x, Buffers buffers, Work work) {
        List<Factor> factors = subdomain.factors(factoring);
        Fields fields = new Fields(subdomain.sharedLayout(), x.values());
        if (factors.size() == 1) {
            double[] product = factors.get(0).schurComplement().multiply(x.values(), PRODUCT.take());
            System.arraycopy(product, 0, x.values(), 0, fields.layout().size());
        } else {
            for (int s = 0; s < factors.size(); s++) {
                multiplyOneSpecies(factors.get(s).schurComplement(), s, fields);
            }
        }
        return x;
    }

    private static void multiplyOneSpecies(DenseMatrix schur, int species, Fields x) {
        double[] own = BLOCK.take().resize(schur.order());
        Layout layout = x.layout();
        for (int node = 0, row = 0; node < layout.nodes(); node++) {
            if (layout.has(node, species)) {
                own[row++] = x.at(node, species);
            }
        }
        double[] product = schur.multiply(own, PRODUCT.take());
        for (int node = 0, row = 0; node < layout.nodes(); node++) {
            if (layout.has(node, species)) {
                x.set(node, species, product[row++]);
            }
        }
    }
}
