package org.steklov.solver.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Rig.array;
import static org.steklov.solver.Rig.column;
import static org.steklov.solver.Rig.filled;
import static org.steklov.solver.Rig.gap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** Against dense solves, and the theorems on how many steps each method takes. */
class KrylovTest {
    private static final int ORDER = 30;
    private static final Operator IDENTITY = (x, y) -> y.set(x);

    private final Random random = new Random(4);
    private final VectorPool pool = new VectorPool(KrylovTest::zeros);
    private final Vector b = filled(zeros(), random.doubles(ORDER).toArray());
    private final Vector x = zeros();
    private final List<Double> residuals = new ArrayList<>();

    private static Vector zeros() {
        return Rows.alone(new Layout(ORDER, 1), Work.SERIAL).newVector();
    }

    private static Operator of(SimpleMatrix matrix) {
        return (in, out) -> filled(out, matrix.mult(column(in)).getDDRM().getData());
    }

    private SimpleMatrix withEigenvalues(IntToDoubleFunction eigenvalue) {
        SimpleMatrix q =
                SimpleMatrix.random_DDRM(ORDER, ORDER, -1, 1, random).svd().getU();
        return q.mult(SimpleMatrix.diag(
                        IntStream.range(0, ORDER).mapToDouble(eigenvalue).toArray()))
                .mult(q.transpose());
    }

    private SimpleMatrix unsymmetric() {
        return SimpleMatrix.random_DDRM(ORDER, ORDER, -1, 1, random).plus(6, SimpleMatrix.identity(ORDER));
    }

    private Control until(double target, int mostSteps) {
        return (residual, ownNorm) -> {
            residuals.add(residual);
            return residual > target && residuals.size() < mostSteps;
        };
    }

    @Test
    void conjugateGradientsTakeAStepForEachDistinctEigenvalue() {
        SimpleMatrix a = withEigenvalues(i -> 1 + i % 4);
        assertThat(ConjugateGradients.plain(pool).solve(of(a), IDENTITY, b, x, until(1e-11, 99)))
                .isTrue();
        assertThat(residuals).hasSize(4);
        assertThat(gap(column(x), a.solve(column(b)))).isLessThan(1e-11);
    }

    @Test
    void smoothingReportsATrueResidualThatNeverGrows() {
        SimpleMatrix a = withEigenvalues(i -> Math.pow(1.5, i));
        assertThat(ConjugateGradients.smoothed(pool).solve(of(a), IDENTITY, b, x, until(0, 25)))
                .isTrue();
        assertThat(residuals).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(residuals.get(24))
                .isCloseTo(column(b).minus(a.mult(column(x))).normF(), withinPercentage(1e-6));
    }

    @Test
    void conjugateGradientsNoticeAnIndefiniteMatrix() {
        SimpleMatrix a = withEigenvalues(i -> i - 10.5);
        assertThat(ConjugateGradients.plain(pool).solve(of(a), IDENTITY, b, x, until(1e-11, 99)))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, ORDER})
    void gmresSolvesWithAPreconditionerThatChanges(int restart) {
        SimpleMatrix a = unsymmetric();
        Operator changing = (r, z) -> z.setScaled(random.nextDouble(0.5, 2), r);
        new Gmres(pool, restart).solve(of(a), changing, b, null, x, until(1e-12, 200));
        assertThat(gap(column(x), a.solve(column(b)))).isLessThan(1e-11);
    }

    @Test
    void flexibleGradientsSolveWithAPreconditionerThatChanges() {
        SimpleMatrix a = withEigenvalues(i -> 1 + i % 4);
        Operator changing = (r, z) -> z.setScaled(random.nextDouble(0.5, 2), r);
        assertThat(new FlexibleGradients(pool).solve(of(a), changing, b, x, until(1e-11, 99)))
                .isTrue();
        assertThat(residuals).hasSize(4);
        assertThat(gap(column(x), a.solve(column(b)))).isLessThan(1e-11);
    }

    /** A cyclic shift gains nothing until the last step, so any restart loses all. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void gmresLengthensARunThatStallsIfThereIsRoom(boolean room) {
        SimpleMatrix shift = new SimpleMatrix(ORDER, ORDER);
        IntStream.range(0, ORDER).forEach(i -> shift.set((i + 1) % ORDER, i, 1));
        new Gmres(pool, 4, more -> room).solve(of(shift), IDENTITY, filled(zeros(), 1), null, x, until(1e-12, ORDER));
        assertThat(residuals.get(ORDER - 1)).isEqualTo(room ? 0 : 1);
    }

    @Test
    void gmresFindsTheLeastScaledResidualInItsSpace() {
        SimpleMatrix a = unsymmetric();
        Vector divisors = filled(zeros(), random.doubles(ORDER, 0.01, 10).toArray());
        new Gmres(pool, ORDER).solve(of(a), IDENTITY, b, divisors, x, until(0, 3));
        SimpleMatrix space =
                column(b).concatColumns(a.mult(column(b)), a.mult(a).mult(column(b)));
        SimpleMatrix scaling = SimpleMatrix.diag(array(divisors)).invert();
        SimpleMatrix best = space.mult(scaling.mult(a).mult(space).solve(scaling.mult(column(b))));
        assertThat(gap(column(x), best)).isLessThan(1e-9);
        assertThat(residuals.get(2))
                .isCloseTo(scaling.mult(column(b).minus(a.mult(best))).normF(), withinPercentage(1e-7));
    }
}
