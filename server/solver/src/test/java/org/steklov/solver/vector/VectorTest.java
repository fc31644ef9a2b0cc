package org.steklov.solver.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Rig.column;
import static org.steklov.solver.Rig.gap;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.expr.Interval;
import org.steklov.solver.Rig;
import org.steklov.solver.work.Work;

/** Against dense algebra and closed forms, at a length that takes several chunks. */
class VectorTest {
    private static final int NODES = 40_001;
    private static final Layout LAYOUT = new Layout(NODES, 2);

    private static Vector of(Formula formula) {
        Vector vector = Rows.alone(LAYOUT, Work.SERIAL).newVector();
        vector.setEach(formula);
        return vector;
    }

    @Test
    void itsAlgebraIsThatOfColumns() {
        Vector x = of(row -> Math.sin(row.unknown()));
        Vector y = of(row -> 2 + Math.cos(3.0 * row.unknown()));
        Vector z = x.copy();
        z.setSum(2, z, -3, y);
        z.add(0.5, x);
        z.setScaled(-2, z);
        z.setQuotient(z, y);
        SimpleMatrix expected = column(x).scale(-5).plus(6, column(y)).elementDiv(column(y));
        assertThat(gap(column(z), expected)).isLessThan(1e-15);
        assertThat(z.dot(y)).isCloseTo(expected.dot(column(y)), withinPercentage(1e-10));
        assertThat(z.norm()).isCloseTo(expected.normF(), withinPercentage(1e-10));
        assertThat(z.maxNorm()).isCloseTo(expected.elementMaxAbs(), within(1e-14));
        x.raiseToMagnitudeOf(of(row -> -0.5));
        assertThat(Rig.array(x)).isEqualTo(Rig.array(of(row -> Math.max(0.5, Math.abs(Math.sin(row.unknown()))))));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void theNormHoldsWhereSquaresDoNot(double size) {
        assertThat(of(row -> size).norm()).isCloseTo(size * Math.sqrt(2 * NODES), withinPercentage(1e-10));
    }

    @Test
    void eachSpeciesIsMeasuredOnItsOwn() {
        Vector x = of(row -> row.species() == 0 ? -(double) row.node() : 3);
        double n = NODES - 1;
        assertThat(x.ranges()).containsExactly(new Interval(-n, -0.0), new Interval(3, 3));
        assertThat(x.largest()).containsExactly(n, 3);
        assertThat(x.rows().sums(x::at)).containsExactly(-n * (n + 1) / 2, 3 * NODES);
        double[] norms = {Math.sqrt(n * (n + 1) * (2 * n + 1) / 6), 3 * Math.sqrt(NODES)};
        assertThat(x.norms()).containsExactly(norms, within(1e-6));
        assertThat(x.norms(of(row -> 2))).containsExactly(new double[] {norms[0] / 2, norms[1] / 2}, within(1e-6));
        assertThat(x.rows().sums(2, row -> row.node() < 2 ? row.node() : -1, x::at))
                .containsExactly(3, 2);
    }

    @Test
    void searchesFindTheFirstAndPassOverNaN() {
        Vector x = of(row -> row.node() == 0 ? Double.NaN : Math.min(row.node(), 20_000 + row.species()));
        assertThat(x.rows().peaks(x::at))
                .containsExactly(
                        new Rows.Peak(20_000, LAYOUT.unknown(20_000, 0)),
                        new Rows.Peak(20_001, LAYOUT.unknown(20_001, 1)));
        assertThat(x.rows().first(row -> x.at(row) > 20_000)).hasValue(LAYOUT.unknown(20_001, 1));
        assertThat(x.rows().anyMatch(row -> x.at(row) < 0)).isFalse();
    }

    @Test
    void aVectorOfAnotherLayoutIsRefused() {
        Vector other = Rows.alone(new Layout(2 * NODES, 1), Work.SERIAL).newVector();
        assertThatThrownBy(() -> of(row -> 1).dot(other)).hasMessageContaining("layout");
    }
}
