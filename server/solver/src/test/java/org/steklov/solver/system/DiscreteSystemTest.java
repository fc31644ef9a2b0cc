package org.steklov.solver.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.array;
import static org.steklov.solver.Rig.gap;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.linear.LinearProblem;
import org.steklov.solver.team.Team;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

class DiscreteSystemTest {
    private static final Mesh TWO_TRIANGLES_APART = new Mesh(
            2,
            new double[] {0, 0, 1, 0, 0, 1, 5, 0, 6, 0, 5, 1},
            new int[] {0, 1, 2, 3, 4, 5},
            List.of(),
            List.of(new Group("corner", 1, 0, new int[] {4})));

    @Test
    void aSolutionThatTheElementsHoldHasNoResidual() {
        Rig rig = Rig.of(
                square(5)
                        + "mesh.order=2; species.u.diffusion=1 + x; species.u.source=-2 - 4*x - y; species.u.dirichlet.all=x^2 + x*y; species.u.flux.right=2*(2 + y)",
                4);
        Vector residual = rig.system().newVector();
        rig.system().residual(State.steady(0, rig.interpolate((s, p) -> p[0] * (p[0] + p[1]))), residual);
        assertThat(residual.maxNorm()).isLessThan(1e-13);
        assertThat(rig.system().volumes().dot(rig.interpolate((s, p) -> p[0] * p[1])))
                .isCloseTo(0.25, within(1e-14));
    }

    @Test
    void aFloatingSpeciesKeepsTheMeanOfItsInitialValues() {
        Rig rig = Rig.of(
                square(5) + "mesh.order=2; species.u.source=-2; species.u.flux.right=2; species.u.initial=4*y", 4);
        Vector values = rig.system().newVector();
        rig.system().solveSteady(values, () -> LinearProblem.solve(rig.system(), rig.solver(), values, 1e-12, false));
        assertThat(array(values))
                .containsExactly(array(rig.interpolate((s, p) -> p[0] * p[0] - 1.0 / 3 + 2)), within(1e-10));
    }

    @Test
    void piecesAreFoundWithTheirAnchors() {
        Rig rig = Rig.of(
                Problems.on(TWO_TRIANGLES_APART, "species.u.dirichlet.corner=1; species.v.diffusion=1"),
                2,
                Team.alone(Work.SERIAL));
        Pieces pieces = rig.system().pieces().orElseThrow();
        assertThat(pieces.count()).isEqualTo(2);
        assertThat(IntStream.range(0, pieces.groups()).filter(pieces::isAnchored))
                .containsExactly(pieces.group(rig.domain().unknowns().at(3, 0)));
    }

    @Test
    void theInvariantsAreTheLeftNullSpaceOfTheStoichiometry() {
        Rig rig = Rig.of(
                square(3)
                        + "species.u.source=w - u*v^2; species.v={diffusion=2,source='2*(w - u*v^2)'}; species.w={diffusion=1,source='u*v^2 - w'}",
                2);
        Invariants found = Invariants.find(
                rig.system(), rig.system().pieces().orElseThrow(), 0, new double[] {1, 1, 1}, new double[] {1, 1, 1});
        SimpleMatrix sums = new SimpleMatrix(found.ofPieces().get(0).toArray(double[][]::new));
        assertThat(gap(sums.mult(sums.transpose()), SimpleMatrix.identity(2))).isLessThan(1e-12);
        assertThat(sums.mult(new SimpleMatrix(new double[] {-1, -2, 1})).normF())
                .isLessThan(1e-12);
        assertThat(found.ofNodes()).isEmpty();
    }

    @Test
    void aCorrectionIsJudgedBesideItsOwnSpecies() {
        Rig rig = Rig.of(square(3) + "species.v.diffusion=1", 2);
        rig.linearize();
        Vector values = rig.uniform(1e6, 1e-6);
        Accuracy accuracy = new Accuracy(rig.system(), 1e-8, values);
        assertThat(accuracy.isNegligible(rig.uniform(0.1, 1e-13), values)).isTrue();
        assertThat(accuracy.isNegligible(rig.uniform(0, 1e-9), values)).isFalse();
        assertThat(accuracy.isNegligible(rig.uniform(Double.NaN, 0), values)).isFalse();
        Accuracy.Doubt doubt = accuracy.doubt(rig.interpolate((s, p) -> 1e-9 * p[0] * p[1]), values);
        assertThat(doubt.share()).isCloseTo(1e-3, within(1e-15));
        assertThat(doubt.unknown()).isEqualTo(rig.domain().unknowns().at(15, 1));
    }
}
