package org.steklov.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.steklov.problem.Problem;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.linear.Prospects;
import org.steklov.solver.linear.Prospects.Way;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.placement.Subdomains;

class SizingTest {
    private static final long AMPLE = Long.MAX_VALUE;

    private static final class Workers implements Placement {
        @Override
        public boolean isAlwaysUsed() {
            return false;
        }

        @Override
        public Offer offer() {
            return new Offer(1, AMPLE, true);
        }

        @Override
        public long messageBytes(long subdomainBytes) {
            return 0;
        }

        @Override
        public Subdomains place(List<Patch> patches, long bytes) {
            throw new AssertionError("sizing places nothing");
        }

        @Override
        public void close() {}
    }

    private static Sizing clustered(String mesh, long capacity) {
        return new Sizing(Problems.of(mesh + "species.u.dirichlet.all=0"), capacity, new Workers());
    }

    /** The equations are read on a small mesh of the same kind. */
    private static Estimate best(Sizing sizing, String standIn) {
        Problem small = Problems.of(standIn + "species.u.dirichlet.all=0");
        Space space = Rig.space(small);
        return sizing.best(MeshSize.foreseen(sizing.problem().mesh(), space.mesh()), Rig.weakForm(small, space));
    }

    @Test
    void theFirstRoughClaimOfACoordinatorIsNoMoreThanItsLast() {
        Sizing sizing = clustered(square(1024), 300_000_000);
        Estimate estimate = best(sizing, square(2));
        Need last = sizing.need(estimate);
        assertThat(last.here()).isLessThan(sizing.capacity());
        assertThat(sizing.need(sizing.least(estimate.costs().footprint().size()))
                        .here())
                .isLessThanOrEqualTo(last.here());
    }

    @Test
    void workersFactorABodyWhoseLevelsHaveNoRoomOnTheCoordinator() {
        String body = cube(100) + "solver.subdomains=8;";
        Estimate alone = best(clustered(body, AMPLE), cube(2));
        assertThat(alone.costs().prospects(false).first()).isEqualTo(Way.MULTIGRID);

        Sizing sizing = clustered(body, alone.bytes() - 1);
        Estimate shared = best(sizing, cube(2));
        assertThat(shared.costs().prospects(true).first()).isEqualTo(Way.COUPLED);
        assertThat(sizing.need(shared).here()).isLessThan(sizing.capacity());
    }

    @Test
    void factorsOnWorkersAreNotChargedToTheCoordinator() {
        Costs costs = best(clustered(cube(48), AMPLE), cube(2)).costs();
        Prospects here = costs.prospects(/* onWorkers= */ false);
        Prospects there = costs.prospects(/* onWorkers= */ true);
        assertThat(there.coupled().bytes()).isLessThan(here.coupled().bytes() / 2);
    }
}
