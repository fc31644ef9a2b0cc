package org.steklov.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;

import org.junit.jupiter.api.Test;
import org.steklov.solver.Rig;
import org.steklov.solver.host.Memory;
import org.steklov.solver.linear.Prospects.Price;
import org.steklov.solver.linear.Prospects.Way;
import org.steklov.solver.vector.Vector;

/** The changes of method under {@code auto}, with no memory to spare, and so none for {@code direct}. */
class StrategyTest {
    private static final String WAVES = "species.u.source=1500*u";

    private static String methodThatSolves(String overrides, Prospects prospects) {
        Rig rig = Rig.of(square(48) + "species.u.dirichlet.all=0;" + overrides, 36);
        Memory none = Memory.of(0);
        Strategy strategy = new Strategy(rig.domain(), rig.problem().solver(), /* inTime= */ false, prospects, none);
        LinearSolver solver = new LinearSolver(rig.system(), strategy, 1000, none);
        solver.factor(rig.linearize());
        Vector load = rig.random(1);
        rig.system().constraints().clear(load);
        assertThat(solver.solve(load, load.zeros(), 1e-8).converged()).isTrue();
        return strategy.name();
    }

    @Test
    void multigridTakesOverWhereSobolevIsSlow() {
        assertThat(methodThatSolves("species.u.diffusion=[[1,0],[0,1e-5]]", Prospects.startingWith(Way.COUPLED)))
                .isEqualTo("multigrid");
    }

    @Test
    void sobolevComesBackIfMultigridDoesWorse() {
        assertThat(methodThatSolves(WAVES, Prospects.startingWith(Way.COUPLED))).isEqualTo("sobolev");
    }

    @Test
    void factorsTakeTheRoomThatMultigridLeaves() {
        Price alike = new Price(1_000_000, 0);
        assertThat(methodThatSolves(WAVES, new Prospects(Way.MULTIGRID, false, alike, alike, alike, 1)))
                .isEqualTo("sobolev");
    }
}
