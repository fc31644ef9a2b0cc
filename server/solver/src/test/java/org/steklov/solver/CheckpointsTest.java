package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.Cancellation;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.solver.team.Threads;

/** A run that goes on from a checkpoint must come to the verdicts of one that was never interrupted. */
class CheckpointsTest {
    private static final Map<String, String> PROBLEMS = Map.of(
            "smears",
            "mesh.interval.cells=60; mesh.periodic=['x']; time.end=30; species.u={diffusion=1e-5, drift=['if(t < 1, 1, 0)'], initial='1 + sin(2*pi*x)'}",
            "runs too fast",
            Problems.line(100)
                    + "species.u={diffusion=1e-4, velocity=[0.5,0], source='20*u*(1 - u)', dirichlet={left=1}}; time={end=1,frames=1,tolerance=1e-3}",
            "grows back",
            Problems.line(4)
                    + "species.u.source=if(t < 1.3, -100, 10)*u - u^3; species.u.initial=-1; time={end=10,frames=1}",
            "oscillation grows",
            Problems.square(2)
                    + "species.u.initial=-1.2; species.u.source=u - u^3/3 - w + 0.003*t; species.w={diffusion=1,initial=-0.62,source='0.08*(u + 0.7 - 0.8*w)'}; time.end=200",
            "a pulse",
            Problems.line(4)
                    + "species.u.source=(t > 0.11)*(t < 0.12) + (t > 0.81)*(t < 0.82); time={end=1,scheme='euler',step=0.1}");

    /** Keeps every checkpoint, and may start from one. */
    private static final class Shelf implements Checkpoint.Store {
        private final List<Checkpoint> taken = new ArrayList<>();
        private Optional<Checkpoint> start = Optional.empty();

        @Override
        public Optional<Checkpoint> latest() {
            return start;
        }

        @Override
        public void offer(Supplier<Checkpoint> checkpoint) {
            taken.add(checkpoint.get());
        }

        Summary solve(String problem, int workers) {
            try (Solver solver = new Solver(1, 0, workers == 0 ? null : Threads.even(workers))) {
                return solver.solve(
                        Problems.of(problem + "; solver.subdomains=3"),
                        new Solver.Context(Observer.NONE, Cancellation.NEVER, Memory.of(1L << 30), this));
            }
        }

        Shelf from(Checkpoint checkpoint) {
            Shelf next = new Shelf();
            next.start = Optional.of(checkpoint);
            return next;
        }

        Checkpoint firstAfter(double time) {
            return taken.stream().filter(one -> one.time() > time).findFirst().orElseThrow();
        }
    }

    /** The checkpoint lies after the cause of a warning, and before the warning or its second occasion. */
    @ParameterizedTest
    @CsvSource({
        "smears, 10, 0",
        "runs too fast, 0.5, 0",
        "grows back, 1.2999, 0",
        "oscillation grows, 105, 0",
        "oscillation grows, 105, 2",
        "a pulse, 0.5, 0"
    })
    void aWarningIsNeitherLostNorRepeated(String words, double time, int workers) {
        Shelf shelf = new Shelf();
        Summary whole = shelf.solve(PROBLEMS.get(words), workers);
        Summary resumed = shelf.from(shelf.firstAfter(time)).solve(PROBLEMS.get(words), workers);
        assertThat(whole.warnings())
                .filteredOn(warning -> warning.contains(words))
                .hasSize(1);
        assertThat(resumed.warnings())
                .filteredOn(warning -> warning.contains(words))
                .hasSize(1);
        assertThat(resumed.warnings()).hasSize(whole.warnings().size() + 1);
    }

    @Test
    void whatHasDecayedIsStillMeasuredByItsPeak() {
        String problem = Problems.interval(60)
                + "species.u={diffusion=1e-5, source='-8*u', initial='exp(-1500*(x - 0.5)^2)'}; time.end=100";
        Shelf shelf = new Shelf();
        Summary whole = shelf.solve(problem, 0);
        Summary resumed = shelf.from(shelf.firstAfter(10)).solve(problem, 0);
        assertThat(resumed.species("u").meshError()).hasValue(0);
        assertThat(resumed.timeSteps()).isCloseTo(whole.timeSteps(), withinPercentage(15));
    }

    @Test
    void notesAtTheNodesDoNotDependOnTheTeam() {
        Shelf alone = new Shelf();
        Shelf shared = new Shelf();
        String problem = PROBLEMS.get("oscillation grows")
                + "; species.u.source=-(1 + x + 3*y)*u^3; species.w.source=-9*w; time.end=2; solver.preconditioner=direct";
        alone.solve(problem, 0);
        shared.solve(problem, 3);
        double[] decays = alone.taken.get(3).notes().find("passage.decays").orElseThrow();
        assertThat(Arrays.stream(decays).distinct()).hasSizeGreaterThan(3);
        assertThat(shared.taken.get(3).notes().find("passage.decays").orElseThrow())
                .containsExactly(decays, within(1e-12));
    }
}
