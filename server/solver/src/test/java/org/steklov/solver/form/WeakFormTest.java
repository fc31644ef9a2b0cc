package org.steklov.solver.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.gap;

import java.util.HashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.solver.Rig;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.vector.State;

/** What a weak form says of its Jacobian, against the dense matrix. */
class WeakFormTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "species.u.source=x*v; species.v.source=x*u - v | true | true | 4",
                "species.u.source=2*v; species.v.source=u | true | false | 4",
                "species.v.velocity=[1,0] | true | false | 2",
                "species.u.source=-u^3 | false | true | 2",
                "species.u.diffusion=1 + v | false | false | 3"
            })
    void linearitySymmetryAndCouplingAreWhatTheMatrixShows(
            String overrides, boolean linear, boolean symmetric, int pairs) {
        Rig rig = Rig.of(square(3) + "species.v.diffusion=1;" + overrides, 2);
        SimpleMatrix[] at = new SimpleMatrix[2];
        for (int seed = 0; seed < at.length; seed++) {
            rig.system()
                    .linearize(State.steady(0, rig.random(seed)), rig.system().newVector());
            at[seed] = rig.jacobian();
        }
        WeakForm weak = rig.system().weak();
        assertThat(weak.isLinear()).isEqualTo(gap(at[0], at[1]) < 1e-14).isEqualTo(linear);
        assertThat(weak.looksSymmetric())
                .isEqualTo(gap(at[0], at[0].transpose()) < 1e-14)
                .isEqualTo(symmetric);
        assertThat(weak.coupling().pairs()).isEqualTo(pairs);
    }

    private static Optional<String> listing(String overrides) {
        return Rig.of(square(1) + "time.end=1;" + overrides, 1).system().weak().constantJacobian();
    }

    @Test
    void aConstantJacobianIsNamedWhateverTheLoad() {
        assertThat(listing("species.u.source=t - 2*u")).isPresent().isEqualTo(listing("species.u.source=x - 2*u"));
        assertThat(listing("species.u.source=x - 3*u")).isPresent().isNotEqualTo(listing("species.u.source=x - 2*u"));
        assertThat(listing("species.u.source=-t*u")).isEmpty();
        assertThat(listing("species.u.source=-u*u")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void definitenessIsTheSignOfTheLeastEigenvalue(int dimension) {
        Random random = new Random(dimension);
        Set<Boolean> seen = new HashSet<>();
        for (int trial = 0; trial < 200; trial++) {
            SimpleMatrix k = SimpleMatrix.random_DDRM(dimension, dimension, -1, 1, random)
                    .plus(SimpleMatrix.identity(dimension));
            Expr[][] entries = IntStream.range(0, dimension)
                    .mapToObj(i -> Calculus.vector(dimension, j -> Algebra.number(k.get(i, j))))
                    .toArray(Expr[][]::new);
            boolean definite =
                    k.plus(k.transpose()).eig().getEigenvalues().stream().allMatch(value -> value.real > 0);
            assertThat(((Expr.Literal) Definiteness.of(entries)).value() > 0).isEqualTo(definite);
            seen.add(definite);
        }
        assertThat(seen).hasSize(2);
    }
}
