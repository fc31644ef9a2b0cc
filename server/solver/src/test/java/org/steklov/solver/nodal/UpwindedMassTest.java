package org.steklov.solver.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;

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
    private static final String LUMPED = "time.end=1; solver.mass=lumped;";
    private static final String LINEAR =
            "species.u.source=x*y*t - 2*u + v; species.v.diffusion=0.1; species.v.source=2*u - 3*v;";
    private static final String WIND = "species.u.velocity=[40,15]; species.u.dirichlet={left='y*t^2',bottom=0};";
    private static final double TIME = 0.3;
    private static final double TOLERANCE = 1e-8;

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

    private static Lumping lumping(Rig rig) {
        return new Lumping(rig.system(), true, TOLERANCE);
    }

    private static Vector state(Rig rig) {
        Vector values = rig.random(1);
        rig.system().impose(TIME, values);
        return values;
    }

    private static Vector rates(Rig rig, Vector values) {
        NodalSystem nodal = lumping(rig).nodal().orElseThrow();
        assertThat(nodal.isUpwinded()).isTrue();
        Planes planes = nodal.newPlanes();
        Planes found = nodal.newPlanes();
        nodal.load(values, planes);
        nodal.rates(TIME, planes, found);
        Vector rates = rig.system().newVector();
        nodal.store(found, rates);
        return rates;
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theRatesLeaveNoResidual(String problem) {
        Rig rig = Rig.of(LUMPED + problem, 3);
        DiscreteSystem system = rig.system();
        Vector values = state(rig);
        Vector rates = rates(rig, values);
        Vector atRest = system.newVector();
        Vector left = system.newVector();
        system.residual(system.atRest(TIME, values), atRest);
        system.residual(new State(TIME, values, rates, 0), left);
        assertThat(left.norm()).isLessThan(TOLERANCE * atRest.norm());
        Vector free = rates.copy();
        system.constraints().clear(free);
        assertThat(free.distances(rates)).containsOnly(0);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aStageHasTheSameResidualAndJacobian(String problem) {
        Rig rig = Rig.of(LUMPED + problem, 3);
        State state = new State(TIME, state(rig), rig.random(2), 7);
        Vector overCells = rig.system().newVector();
        rig.system().linearize(state, overCells);
        SimpleMatrix jacobian = rig.jacobian();
        rig.linearize();
        Vector atNodes = rig.system().newVector();
        lumping(rig).linearize(state, atNodes);
        assertThat(Rig.gap(Rig.column(atNodes), Rig.column(overCells))).isLessThan(1e-13);
        assertThat(Rig.gap(rig.jacobian(), jacobian)).isLessThan(1e-13);
    }

    @Test
    void aNonlinearReactionHasItsExactJacobian() {
        Rig rig = Rig.of(LUMPED + square(5) + LINEAR + WIND + "species.u.source=-50*u*v^2/(0.1 + u^2)", 3);
        Lumping lumping = lumping(rig);
        Vector values = state(rig);
        Vector rates = rig.random(2);
        Vector direction = rig.random(3);
        rig.system().constraints().clear(direction);
        SimpleMatrix difference = new SimpleMatrix(values.layout().size(), 1);
        for (double nudge : new double[] {1e-5, -1e-5}) {
            State state = new State(TIME, values.copy(), rates.copy(), 7);
            state.values().add(nudge, direction);
            state.rates().add(7 * nudge, direction);
            Vector residual = rig.system().newVector();
            lumping.residual(state, residual);
            difference = difference.plus(0.5 / nudge, Rig.column(residual));
        }
        lumping.linearize(new State(TIME, values, rates, 7), rig.system().newVector());
        assertThat(Rig.gap(rig.jacobian().mult(Rig.column(direction)), difference))
                .isLessThan(1e-9);
    }

    @Test
    void aReactionBetweenUnlikeSpeciesKeepsTheirTotal() {
        String swirl = "species.u.velocity=['900*x*(1 - x)*(1 - 2*y)','-900*y*(1 - y)*(1 - 2*x)'];";
        Rig rig = Rig.of(
                LUMPED + square(6) + swirl + "species.u.source=-u*v^2; species.v={diffusion=0, source='u*v^2'}", 3);
        Vector values = rig.random(1);
        values.setEach(row -> row.species() == 0 ? 1 : values.at(row));
        Vector rates = rates(rig, values);
        assertThat(rates.largest()[0]).isGreaterThan(0.1);
        assertThat(rates.dot(rig.system().volumes())).isCloseTo(0, within(1e-10));
    }

    @Test
    void theCellsKeepTheReactionsUnlessTheyMayBeInterpolated() {
        Rig rig = Rig.of(LUMPED + square(5) + WIND, 1);
        assertThat(new Lumping(rig.system(), false, TOLERANCE).nodal()).isEmpty();
    }
}
