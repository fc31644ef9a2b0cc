package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.result.Frame;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.team.RemoteTeam;
import org.steklov.solver.team.Threads;

/** Whole solves on members that share nothing but packets, against the same in one process. */
@Timeout(120)
class WorkersTest {
    private static final String REACTING = """
            species.u.source=1 - u*v; species.u.dirichlet.left=1; species.u.initial=1
            ; species.v.diffusion=0.1; species.v.source=u - v^2; species.v.initial=x;""";

    private static final String MEMBRANE = """
            mesh.keep=x + y < 1.7; regions={inside='(x - 0.4)^2 + (y - 0.4)^2 < 0.1', outside='not inside'}
            ; boundaries.membrane={between=['inside','outside']}; species.u={region='inside',diffusion=1,source=1}
            ; species.v={region='outside',diffusion=2,dirichlet={cut=0}}; species.bound={region='membrane',diffusion=0.1}
            ; reactions.crossing={equation='u <-> v',region='membrane',equilibrium='v - 2*u'}
            ; reactions.binding={equation='2 u <-> bound',forward=3,backward=1};""";

    private static final String HELD = "species.u.source=1 + x; species.u.dirichlet.all=0;";

    private static Summary on(Threads workers, String overrides) {
        return on(workers, overrides, frame -> {});
    }

    private static Summary on(Threads workers, String overrides, Consumer<Frame> frames) {
        try (Solver solver = new Solver(1, 0, workers)) {
            return solver.solve(Problems.of(overrides), Problems.recording(frames));
        }
    }

    private static Stream<String> exactlyAlike() {
        return Stream.of(
                square(24) + REACTING + "solver.subdomains=[9,8]",
                square(8) + HELD + "solver={subdomains=7,preconditioner='sobolev-lanczos',lanczos_vectors=3}",
                square(12) + REACTING + "solver.subdomains=7; solver.preconditioner=sobolev-exact; mesh.order=2",
                square(12) + REACTING
                        + "solver.subdomains=7; solver.preconditioner=operator; species.u.source=1/(2 - u) - v",
                square(12) + REACTING + "solver.subdomains=7; time={end=0.3,step=0.1,scheme='crank-nicolson'}",
                square(12)
                        + "solver.subdomains=6; mesh.periodic=['x','y']; species.u.source=sin(2*pi*x); species.u.initial=y",
                square(8)
                        + "solver.subdomains=5; species.u={diffusion=1,source='v - u^2',initial=2}; species.v={diffusion=1,source='u^2 - v'}",
                square(3)
                        + "mesh.refine=2; solver={subdomains=6,nonlinear='modified-newton',tolerance=1e-4}; species.u={diffusion=1,source='1 - u^2',dirichlet={all=0}}",
                square(14) + MEMBRANE + "solver.subdomains=9; solver.preconditioner=sobolev",
                square(14) + MEMBRANE + "solver.subdomains=9; solver.preconditioner=multigrid",
                square(200) + HELD + "solver.preconditioner=multigrid; species.u.diffusion=1 + 99*(x > 0.3)",
                square(90) + REACTING + "solver.subdomains=40; solver.preconditioner=multigrid; mesh.periodic=['y']",
                cube(10) + HELD + "solver.subdomains=64; solver.preconditioner=direct",
                cube(10) + HELD + "solver.subdomains=27");
    }

    @ParameterizedTest
    @MethodSource("exactlyAlike")
    void anyTeamGivesTheSameBits(String problem) {
        Summary alone = Problems.solve(problem);
        for (Threads workers : List.of(Threads.even(2), new Threads(1, 3, 1, 2, 1))) {
            Summary shared = on(workers, problem);
            assertThat(shared.workers()).isEqualTo(workers.offer().workers());
            assertThat(shared)
                    .usingRecursiveComparison()
                    .ignoringFields("seconds", "workers")
                    .isEqualTo(alone);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time.end=1",
                "time.end=0.2; species.u.dirichlet.left=1 + sin(9*t); species.u.diffusion=1 + u^2",
                "time.end=0.1; species.u.velocity=[90,20]; species.u.dirichlet.bottom=1",
                "time.end=0.01; solver.preconditioner=direct; species.u.source=-u*v/(1 + u)",
                "time.end=0.5; mesh={disc={radius=1,rings=7}}; species.u.dirichlet={all=1}"
            })
    void stepsAtTheNodesDifferByRoundingAlone(String overrides) {
        String problem = square(12) + REACTING + "solver.subdomains=7; time.frames=2;" + overrides;
        assertAlike(on(Threads.even(3), problem), Problems.solve(problem), 1e-9);
    }

    private static void assertAlike(Summary actual, Summary expected, double share) {
        for (Statistics species : expected.species()) {
            assertThat(actual.species(species.name()).l2Norm())
                    .isCloseTo(species.l2Norm(), withinPercentage(100 * share));
        }
        assertThat(actual.timeSteps()).isEqualTo(expected.timeSteps());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 150, 900})
    void aLostWorkerChangesNoSteadyAnswer(int packets) {
        String problem = square(16) + REACTING + "solver.subdomains=8";
        Threads workers = Threads.even(3);
        workers.loseOneAfter(packets);
        Summary summary = on(workers, problem);
        assertThat(summary.workers()).isEqualTo(2);
        assertThat(summary)
                .usingRecursiveComparison()
                .ignoringFields("seconds", "workers")
                .isEqualTo(Problems.solve(problem));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterALossInTimeEachFrameIsStillReportedOnce(boolean checkpoints) {
        String problem = square(12) + REACTING + "solver.subdomains=6; time={end=1,step=0.1,scheme='euler',frames=5}";
        Threads workers = Threads.even(3);
        List<Integer> indices = new ArrayList<>();
        Solver.Context recording = Problems.recording(frame -> {
            indices.add(frame.index());
            if (frame.index() == 3) {
                workers.loseOneAfter(1);
            }
        });
        Checkpoint.Store eager = new Checkpoint.Store() {
            @Override
            public void offer(Supplier<Checkpoint> checkpoint) {
                assertThat(checkpoint.get().time()).isPositive();
            }
        };
        try (Solver solver = new Solver(1, 0, workers)) {
            Summary summary = solver.solve(
                    Problems.of(problem),
                    new Solver.Context(
                            recording.observer(),
                            Cancellation.NEVER,
                            recording.memory(),
                            checkpoints ? eager : Checkpoint.Store.NONE));
            assertThat(summary.workers()).isEqualTo(2);
            assertThat(indices).containsExactly(0, 1, 2, 3, 4, 5, Frame.RESULT);
            assertThat(summary.warnings().toString().contains("from a checkpoint at t = 0.5"))
                    .isEqualTo(checkpoints);
            assertAlike(summary, Problems.solve(problem), checkpoints ? 1e-7 : 0);
        }
    }

    @Test
    void aWorkersRefusalNamesItsKey() {
        assertThatThrownBy(() -> on(Threads.even(2), "solver.subdomains=4; species.u.dirichlet.right=1/(y - 1)"))
                .hasMessageContainingAll("not finite", "(1, 1)");
    }

    /** From 16 to 64 subdomains the mesh grows fourfold, and the cut between two workers twofold. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver.preconditioner=sobolev",
                "species.u.source=u*(1 - u); species.u.initial=x; species.u.diffusion=1e-5; time={end=1,frames=1}"
            })
    void whatIsNeitherMeshNorFieldGrowsWithTheCutAlone(String overrides) {
        IntToDoubleFunction perExchange = across -> {
            Threads workers = Threads.even(2);
            on(workers, square(across) + HELD + overrides);
            RemoteTeam.Traffic traffic = workers.traffic();
            assertThat(traffic.ofLeader() / traffic.questions()).isLessThan(10_000);
            return (double) traffic.amongMembers() / (double) traffic.waits();
        };
        assertThat(perExchange.applyAsDouble(256) / perExchange.applyAsDouble(128))
                .isBetween(1.5, 2.3);
    }
}
