package org.steklov.solver.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.nodal.Comparison.SHIFT;
import static org.steklov.solver.nodal.Comparison.TIME;
import static org.steklov.solver.nodal.Comparison.TOLERANCE;

import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.steklov.solver.Rig;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** With linear reactions at constant rates, the upwinded equations at the nodes are those of the cells. */
class UpwindedMassTest {
    private static final String LINEAR =
            "species.u.source=x*y*t - 2*u + v; species.v.diffusion=0.1; species.v.source=2*u - 3*v;";
    private static final String WIND = "species.u.velocity=[40,15]; species.u.dirichlet={left='y*t^2',bottom=0};";

    /** Some have Peclet numbers on both sides of 1 and of 2, and species that are upwinded differently. */
    private static Stream<String> problems() {
        return Stream.of(
                square(5) + LINEAR + WIND,
                square(5) + LINEAR + WIND + "species.v.velocity=[-1,0.5]; species.v.flux.top=1 - v^3",
                square(6) + LINEAR + "species.u.velocity=['if(y < 0.5, 2, 17)',0]; species.u.dirichlet.left=1",
                square(5) + LINEAR + "species.u.velocity=[1,2]; solver.stabilization=supg",
                "mesh={disc={radius=1,rings=4}};" + LINEAR + "species.u.velocity=[90,20]; species.u.dirichlet.rim=t",
                cube(3) + LINEAR + "species.u.velocity=[30,10,5]; species.u.dirichlet.left=0");
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theRatesLeaveNoResidual(String problem) {
        Comparison comparison = Comparison.of(problem, 3);
        assertThat(comparison.nodal().isUpwinded()).isTrue();
        assertThat(comparison.residualOfRates()).isLessThan(TOLERANCE);
        Vector rates = comparison.rates();
        Vector free = rates.copy();
        comparison.system().constraints().clear(free);
        assertThat(free.distances(rates)).containsOnly(0);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aStageHasTheSameResidualAndJacobian(String problem) {
        assertThat(Comparison.of(problem, 3).gapInAStage()).isLessThan(1e-13);
    }

    @Test
    void aNonlinearReactionHasItsExactJacobian() {
        Comparison comparison = Comparison.of(square(5) + LINEAR + WIND + "species.u.source=-50*u*v^2/(0.1 + u^2)", 3);
        Rig rig = comparison.rig();
        Lumping lumping = comparison.lumping();
        Vector values = comparison.values();
        Vector rates = rig.random(2);
        Vector direction = rig.random(3);
        rig.system().constraints().clear(direction);
        SimpleMatrix difference = new SimpleMatrix(values.layout().size(), 1);
        for (double nudge : new double[] {1e-5, -1e-5}) {
            State state = new State(TIME, values.copy(), rates.copy(), SHIFT);
            state.values().add(nudge, direction);
            state.rates().add(SHIFT * nudge, direction);
            Vector residual = rig.system().newVector();
            lumping.residual(state, residual);
            difference = difference.plus(0.5 / nudge, Rig.column(residual));
        }
        lumping.linearize(new State(TIME, values, rates, SHIFT), rig.system().newVector());
        assertThat(Rig.gap(rig.jacobian().mult(Rig.column(direction)), difference))
                .isLessThan(1e-9);
    }

    @Test
    void aReactionBetweenUnlikeSpeciesKeepsTheirTotal() {
        String swirl = "species.u.velocity=['900*x*(1 - x)*(1 - 2*y)','-900*y*(1 - y)*(1 - 2*x)'];";
        Comparison comparison = Comparison.of(
                square(6) + swirl + "species.u.source=-u*v^2; species.v={diffusion=0, source='u*v^2'}", 3);
        Vector values = comparison.values();
        values.setEach(row -> row.species() == 0 ? 1 : values.at(row));
        assertThat(comparison.nodal().isUpwinded()).isTrue();
        Vector rates = comparison.rates();
        assertThat(rates.largest()[0]).isGreaterThan(0.1);
        assertThat(rates.dot(comparison.system().volumes())).isCloseTo(0, within(1e-10));
    }

    @Test
    void theCellsKeepTheReactionsUnlessTheyMayBeInterpolated() {
        DiscreteSystem system = Comparison.of(square(5) + WIND, 1).system();
        assertThat(new Lumping(system, Rig.ampleRoom(), false, TOLERANCE).nodal())
                .isEmpty();
    }
}
