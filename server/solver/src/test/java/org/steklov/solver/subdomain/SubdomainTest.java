package org.steklov.solver.subdomain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Rig.gap;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.steklov.Cancellation;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.team.Team;
import org.steklov.solver.work.Work;

class SubdomainTest {
    /** Two triangles of area 1/2, in a region each. */
    private static final Mesh HALVES = new Mesh(
            2,
            new double[] {0, 0, 1, 0, 1, 1, 0, 1},
            new int[] {0, 1, 2, 0, 2, 3},
            List.of(new Group("a", 1, 2, new int[] {0}), new Group("b", 2, 2, new int[] {1})),
            List.of(new Group("corner", 3, 0, new int[] {3})));

    private final Rig rig = Rig.of(
            Problems.on(HALVES, "species.u.source={a=2,b=10}; species.u.flux.all=100; species.u.dirichlet.corner=0"),
            1,
            Team.alone(Work.SERIAL));
    private final Subdomain subdomain =
            new Subdomain(rig.domain().decomposition().parts().get(0).patch());
    private final double[] load = new double[4];

    @BeforeEach
    void assemble() {
        subdomain.define(rig.system().constraints().bySubdomain(Work.SERIAL).get(0));
        subdomain.integrate(
                rig.system().weak().linearization(),
                Slot.JACOBIAN,
                new LocalState(0, new double[4], null, 0),
                load,
                Cancellation.NEVER);
    }

    @Test
    void eachZoneAndFluxIsIntegratedWhereItHolds() {
        assertThat(Arrays.stream(load).sum()).isCloseTo(-(2 + 10) / 2.0 - 4 * 100, within(1e-12));
    }

    @Test
    void aSpringDoublesItsDiagonalInTheFactorAlone() {
        SimpleMatrix matrix = Rig.dense(subdomain.matrix(Slot.JACOBIAN));
        assertThat(matrix.getRow(3).getDDRM().getData()).containsExactly(0, 0, 0, 1);
        double[] x = load.clone();
        subdomain
                .factor(new Factoring(Slot.JACOBIAN, true), new int[] {1}, Work.SERIAL)
                .get(0)
                .solve(x, Work.SERIAL);
        assertThat(gap(Rig.dense(subdomain.matrix(Slot.JACOBIAN)), matrix)).isZero();
        matrix.set(1, 1, 2 * matrix.get(1, 1));
        assertThat(gap(new SimpleMatrix(x), matrix.solve(new SimpleMatrix(load))))
                .isLessThan(1e-14);
    }
}
