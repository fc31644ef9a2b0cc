package org.steklov.solver.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.gap;

import java.util.Map;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Rig;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** The steps of substructuring on one subdomain, against dense algebra on its matrix. */
class StepsTest {
    private final Rig rig = Rig.of(
            square(6)
                    + "species.u.source=v - u; species.v.diffusion=2; species.v.velocity=[1,'x']; species.v.source=-2*u - v",
            2);
    private final Subdomain subdomain =
            new Subdomain(rig.domain().decomposition().parts().get(0).patch());

    private <I, O> O run(Step<I, O> step, I input) {
        return step.run(subdomain, input, Buffers.FRESH, Work.SERIAL);
    }

    /** The matrix that is factored. */
    private SimpleMatrix eliminate(Factoring factoring) {
        subdomain.define(rig.system().constraints().bySubdomain(Work.SERIAL).get(0));
        Layout layout = subdomain.layout();
        run(
                new Integrate(rig.system().weak().linearization(), Slot.JACOBIAN),
                new LocalState(0, new double[layout.size()], null, 0));
        assertThat(run(new Eliminate(factoring), new Eliminate.Springs(new int[0])))
                .isEqualTo(new Eliminate.Pivots(false, false));
        SimpleMatrix matrix = Rig.dense(subdomain.matrix(Slot.JACOBIAN));
        return matrix.elementOp((int i, int j, double value) ->
                factoring.coupled() || layout.speciesOf(i) == layout.speciesOf(j) ? value : 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void condensingAndRecoveringSolveThroughTheSchurComplement(boolean coupled) {
        Factoring factoring = new Factoring(Slot.JACOBIAN, coupled);
        SimpleMatrix matrix = eliminate(factoring);
        int order = matrix.getNumRows();
        int interior = order - subdomain.sharedLayout().size();
        SimpleMatrix solution = SimpleMatrix.random_DDRM(order, 1, -1, 1, new Random(3));
        SimpleMatrix shared = solution.rows(interior, order);
        SimpleMatrix b = matrix.mult(solution);
        SimpleMatrix expected = Rig.schur(matrix, interior, order).mult(shared);

        double[] applied = run(
                        new ApplySchur(factoring),
                        new SharedVector(shared.copy().getDDRM().getData()))
                .values();
        assertThat(gap(new SimpleMatrix(applied), expected)).isLessThan(1e-13);

        LocalVector condensed =
                run(new Condense(factoring), new LocalVector(b.copy().getDDRM().getData()));
        assertThat(gap(new SimpleMatrix(condensed.values()).plus(b).rows(interior, order), expected))
                .isLessThan(1e-13);

        System.arraycopy(shared.getDDRM().getData(), 0, condensed.values(), interior, order - interior);
        assertThat(gap(new SimpleMatrix(run(new Recover(factoring), condensed).values()), solution))
                .isLessThan(1e-12);
    }

    @Test
    void rowSizesAndProductsAreThoseOfTheMatrix() {
        SimpleMatrix own = eliminate(new Factoring(Slot.JACOBIAN, false));
        SimpleMatrix whole = Rig.dense(subdomain.matrix(Slot.JACOBIAN));
        SimpleMatrix x = SimpleMatrix.random_DDRM(own.getNumRows(), 1, -1, 1, new Random(5));
        Map<Product, SimpleMatrix> products = Map.of(
                Product.TRANSPOSED, whole.transpose().mult(x),
                Product.OWN, own.mult(x),
                Product.ABSOLUTE, magnitudes(whole).mult(magnitudes(x)));
        products.forEach((product, expected) -> {
            LocalVector y = run(
                    new Multiply(Slot.JACOBIAN, product),
                    new LocalVector(x.getDDRM().getData()));
            assertThat(gap(new SimpleMatrix(y.values()), expected)).isLessThan(1e-14);
        });
        SimpleMatrix sizes = magnitudes(own).mult(SimpleMatrix.ones(own.getNumRows(), 1));
        assertThat(gap(new SimpleMatrix(run(new RowSizes(), Nothing.NOTHING).values()), sizes))
                .isLessThan(1e-14);
    }

    private static SimpleMatrix magnitudes(SimpleMatrix matrix) {
        return matrix.elementOp((int i, int j, double value) -> Math.abs(value));
    }
}
