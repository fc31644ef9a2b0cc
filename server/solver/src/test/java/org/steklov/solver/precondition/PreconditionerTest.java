package org.steklov.solver.precondition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.gap;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Rig;
import org.steklov.solver.host.Memory;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Each preconditioner as a matrix, against the dense Schur complement. */
class PreconditionerTest {
    private static final String COUPLED = square(8)
            + "species.u.source=v - 5*u; species.v.diffusion=0.3; species.v.source=u - 2*v; species.u.dirichlet.left=0;";

    /** A problem whose interiors have been eliminated. */
    private record Eliminated(Rig rig, State state, Elimination elimination) {
        static Eliminated of(String overrides, int subdomains) {
            Rig rig = Rig.of(overrides, subdomains);
            State state = rig.linearize();
            Elimination elimination = new Elimination(rig.domain(), new Factoring(Slot.JACOBIAN, true));
            elimination.factor(new int[0]);
            return new Eliminated(rig, state, elimination);
        }

        SimpleMatrix onInterface(Operator operator) {
            return Rig.dense(operator, rig.domain().newInterfaceVector());
        }

        SimpleMatrix matrixOf(Preconditioner preconditioner) {
            preconditioner.update(rig.system(), state);
            return onInterface(preconditioner);
        }

        SimpleMatrix schurOf(SimpleMatrix whole) {
            return Rig.schur(whole, 0, rig.domain().unknowns().interfaceLayout().size());
        }

        SimpleMatrix withoutCoupling() {
            return Rig.dense(
                    (x, y) -> rig.system().multiply(Product.OWN, x, y),
                    rig.system().newVector());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "species.v.velocity=[3,1]", "species.u.source=v + 60*u"})
    void eliminationIsTheSchurComplementAndDirectItsInverse(String overrides) {
        Eliminated problem = Eliminated.of(COUPLED + overrides, 5);
        SimpleMatrix schur = problem.schurOf(problem.rig().jacobian());
        assertThat(gap(problem.onInterface(problem.elimination()), schur)).isLessThan(1e-12);
        assertThat(gap(problem.matrixOf(new Direct(problem.elimination())), schur.invert()))
                .isLessThan(1e-11);
    }

    @Test
    void theSpeciesWisePreconditionersInvertTheMatrixWithoutItsCoupling() {
        Eliminated problem = Eliminated.of(COUPLED, 4);
        Domain domain = problem.rig().domain();
        SimpleMatrix own = problem.withoutCoupling();
        assertThat(gap(
                        problem.matrixOf(new SchurDiagonal(domain)),
                        problem.schurOf(own).invert()))
                .isLessThan(1e-12);
        SpeciesOperator operator = new SpeciesOperator(domain, true);
        operator.update(problem.rig().system(), problem.state());
        assertThat(gap(Rig.dense(operator, domain.newVector()), own.invert())).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.8})
    void theFractionalNormsAreThoseOfTheEigenproblem(double exponent) {
        Eliminated problem = Eliminated.of(square(8) + "species.u.source=-u", 4);
        Domain domain = problem.rig().domain();
        InterfaceMesh mesh = new InterfaceMesh(domain.subdomains().here());
        mesh.assemble(InterfaceMesh.Order.ofNorms(problem.rig().system(), problem.state()));
        IntFunction<SimpleMatrix> norm = index -> Rig.dense(
                (x, y) ->
                        mesh.multiply(mesh.matrix(index), Rig.array(x), y.here().values()),
                domain.newInterfaceVector());
        SimpleMatrix root = power(norm.apply(1), -0.5);
        SimpleMatrix truth =
                root.mult(power(root.mult(norm.apply(0)).mult(root), -exponent)).mult(root);

        assertThat(gap(problem.matrixOf(new SobolevExact(domain, exponent, Memory.of(1 << 30))), truth))
                .isLessThan(1e-5);
        SobolevLanczos lanczos = new SobolevLanczos(domain, exponent, 10);
        lanczos.update(problem.rig().system(), problem.state());
        Vector r = Rig.filled(
                domain.newInterfaceVector(),
                new Random(1).doubles(truth.getNumRows(), -1, 1).toArray());
        Vector z = r.zeros();
        lanczos.apply(r, z);
        assertThat(gap(Rig.column(z), truth.mult(Rig.column(r)))).isLessThan(1e-5);
    }

    /** Of a symmetric positive definite matrix. */
    private static SimpleMatrix power(SimpleMatrix matrix, double exponent) {
        SimpleSVD<SimpleMatrix> svd = matrix.svd();
        double[] powers = Arrays.stream(svd.getSingularValues())
                .map(value -> Math.pow(value, exponent))
                .toArray();
        return svd.getU().mult(SimpleMatrix.diag(powers)).mult(svd.getU().transpose());
    }

    @Test
    void sobolevIsSymmetricAndItsConditionHardlyGrowsWithTheMesh() {
        double[] plain = new double[2];
        double[] preconditioned = new double[2];
        for (int level = 0; level < 2; level++) {
            Eliminated problem = Eliminated.of(square(level == 0 ? 12 : 48) + "species.u.source=-u", 4);
            SimpleMatrix inverse = problem.matrixOf(new Sobolev(problem.rig().domain()));
            assertThat(gap(inverse, inverse.transpose())).isLessThan(1e-12);
            SimpleMatrix schur = problem.onInterface(problem.elimination());
            SimpleMatrix root = power(inverse, 0.5);
            plain[level] = schur.conditionP2();
            preconditioned[level] = root.mult(schur).mult(root).conditionP2();
        }
        assertThat(plain[1] / plain[0]).isGreaterThan(3.5);
        assertThat(preconditioned[1]).isLessThan(1.5 * preconditioned[0]).isLessThan(5);
    }
}
