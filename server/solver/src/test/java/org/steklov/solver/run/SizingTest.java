package org.steklov.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.steklov.Cancellation;
import org.steklov.problem.Problem;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.linear.Prospects.Way;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.team.Team;

class SizingTest {
    private static final long AMPLE = Long.MAX_VALUE;

    private record Workers(Offer offer) implements Placement {
        @Override
        public boolean isAlwaysUsed() {
            return false;
        }

        @Override
        public Team recruit(int most, long bytes, Cancellation cancellation) {

            throw new AssertionError("sizing places nothing");
        }

        @Override
        public void close() {}
    }

    private static Sizing clustered(String mesh, long capacity) {
        return clustered(mesh, capacity, new Placement.Offer(2, AMPLE, true));
    }

    private static Sizing clustered(String mesh, long capacity, Placement.Offer offer) {
        return new Sizing(Problems.of(mesh + "species.u.dirichlet.all=0"), capacity, new Workers(offer));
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
        Need last = sizing.fit(estimate).need();
        assertThat(last.here()).isLessThan(sizing.capacity());
        assertThat(sizing.fit(sizing.least(estimate.costs().footprint().size()))
                        .need()
                        .here())
                .isLessThanOrEqualTo(last.here());
    }

    @Test
    void aBodyThatOutgrowsTheServerKeepsItsWayOnTheWorkers() {
        Estimate alone = best(clustered(cube(100), AMPLE), cube(2));
        Sizing sizing = clustered(cube(100), alone.bytes() / 2);
        Estimate shared = best(sizing, cube(2));
        assertThat(List.of(alone, shared))
                .allMatch(way -> way.costs().prospects().first() == Way.MULTIGRID);
        assertThat(sizing.fit(shared).need().here()).isLessThan(sizing.capacity());
    }

    @Test
    void aLeanerWayIsTakenOnlyIfNoWorkerIsAway() {
        Sizing ample = clustered(square(2048), 1_000_000_000);
        long tooLittle = ample.fit(best(ample, square(2))).need().onWorkers() - 1;
        Function<Boolean, Way> wayIf = complete -> best(
                        clustered(square(2048), 1_000_000_000, new Placement.Offer(2, tooLittle, complete)), square(2))
                .costs()
                .prospects()
                .first();
        assertThat(wayIf.apply(true)).isEqualTo(Way.MULTIGRID);
        assertThat(wayIf.apply(false)).isEqualTo(Way.COUPLED);
    }
}
