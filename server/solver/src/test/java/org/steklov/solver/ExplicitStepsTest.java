package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;

/** Whole runs that take explicit steps, or ought to leave them. */
class ExplicitStepsTest {
    private static final String SPOTS = """
            species.u={diffusion=2e-4, source='0.03*(1 - u) - u*v^2', initial='1 - 0.5*exp(-99*((x - 0.4)^2 + (y - 0.5)^2))'};
            species.v={diffusion=1e-4, source='u*v^2 - 0.09*v', initial='0.5*exp(-99*((x - 0.4)^2 + (y - 0.5)^2))'};
            time.end=60;""";

    private static final String WIND = "species.u={diffusion=1e-4, velocity=[1,0]}; time={end=0.3,frames=1};";

    private static Solver.Context context(Memory memory, Checkpoint.Store store) {
        return new Solver.Context(Observer.NONE, Cancellation.NEVER, memory, store);
    }

    /** Along a line of nodes, a sine is a mode of the lumped equations. */
    @Test
    void aModeDecaysAtItsDiscreteRateWithNoLinearSolve() {
        Summary summary = solve(
                Problems.line(40) + "species.u.initial=sin(pi*x); species.u.dirichlet={left=0,right=0}; time.end=0.2");
        double rate = Math.pow(80 * Math.sin(Math.PI / 80), 2);
        assertThat(summary.species("u").max()).isCloseTo(Math.exp(-0.2 * rate), withinPercentage(0.01));
        assertThat(summary.evaluations()).isGreaterThan(summary.timeSteps());
        assertThat(summary.linearIterations()).isZero();
        assertThat(summary.preconditioner()).isEqualTo("none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh={disc={radius=1,rings=6}}; species.u.flux.rim=2 - u^4; species.u.initial=x^2",
                "mesh={box={from=[0,0,0],to=[1,1,1],cells=[4,4,4]}}; species.u.diffusion=0.1 + z; species.u.dirichlet.top=sin(9*t)",
                "species.u.diffusion=0.01 + u^2; species.u.initial=x; species.u.source=u*(1 - u)",
                "species.u.source=exp(-30*((x - t)^2 + y^2)); species.u.velocity=[1,'x']; species.u.dirichlet.left=0",
                "species.u={diffusion=1e-3, velocity=[1,'x'], source='-3*u^2', dirichlet={left='if(t < 0.2, y, 0)',bottom=0}}",
                "species.u.source=if(t < 0.23, 1, 0) - u; species.v={diffusion=0, source='u - 5*v/(1 + v)'}"
            })
    void theyAgreeWithTightImplicitSteps(String problem) {
        String whole = square(8) + "time.end=0.5;" + problem;
        Summary explicit = solve(whole);
        Summary implicit = solve(whole + "; solver.preconditioner=direct; time.tolerance=1e-7");
        assertThat(explicit.evaluations()).isPositive();
        assertThat(implicit.evaluations()).isZero();
        for (Statistics exact : implicit.species()) {
            assertThat(explicit.species(exact.name()).l2Norm()).isCloseTo(exact.l2Norm(), withinPercentage(0.03));
            assertThat(explicit.species(exact.name()).max()).isCloseTo(exact.max(), withinPercentage(0.03));
        }
    }

    /** Each point of the hump follows {@code du/dt = -u^2} as the wind carries it. */
    @Test
    void aReactingHumpInAStrongWindConvergesAtSecondOrder() {
        String hump = "exp(-60*((x - t - 0.4)^2 + (y - t/2 - 0.4)^2))";
        String problem = "time={end=0.2,frames=1}; species.u={diffusion=1e-9, velocity=[1,0.5], source='-3*u^2', "
                + "initial='%s', exact='H/(1 + 3*t*H)', dirichlet={left=0,bottom=0}}"
                        .formatted(hump.replace("t", "0"))
                        .replace("H", hump);
        Summary coarse = solve(square(20) + problem);
        Summary fine = solve(square(40) + problem);
        assertThat(fine.linearIterations()).isZero();
        assertThat(coarse.species("u").l2Error().orElseThrow()
                        / fine.species("u").l2Error().orElseThrow())
                .isGreaterThan(3.8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u.source=if(t > 0.1, 8, 0)*u*(1 - u)",
                "species.u.source=9*v; species.v={diffusion=0, source='7*u*(1 - u)'}"
            })
    void anInvasionInAStrongWindIsLeftToImplicitSteps(String growth) {
        String problem = "mesh={rectangle={from=[0,0],to=[2,0.2],cells=[60,6]}}; time={end=0.3,frames=1};"
                + "species.u={diffusion=1e-3, velocity=[0.5,0.1], initial='x < 0.3', dirichlet={left=1}};" + growth;
        assertThat(solve(problem).evaluations()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(x < 0.5, 0, 10)*300 - if(x < 0.5, 0, 10)*u",
                "3000*x - 10*x*u",
                "exp(-9*x^2)*(300 + y - y - u)"
            })
    void aReactionThatVariesInPlaceKeepsItsEquilibriumInAStrongWind(String source) {
        Statistics u = solve(square(8) + WIND + "species.u.initial=300; species.u.dirichlet.left=300; species.u.source="
                        + source)
                .species("u");
        assertThat(u.min()).isCloseTo(300, within(1e-6));
        assertThat(u.max()).isCloseTo(300, within(1e-6));
    }

    /** The equations are linear, so steps over the cells are the truth. */
    @ParameterizedTest
    @ValueSource(strings = {"if(t > 0.1 + 0.01*y, 2, 1)", "if(y < 3*t, 2, 1)", "1 + lag(t)", "1 + sin(9*t)"})
    void aChangingInletInAStrongWindBringsInWhatItDoesOverTheCells(String inlet) {
        String problem = square(8) + WIND + "species.u.initial=1; species.u.dirichlet.left=" + inlet;
        Summary overCells = solve(problem + "; species.u.velocity=['1 + 1e-30*t',0]");
        assertThat(solve(problem).species("u").integral())
                .isCloseTo(overCells.species("u").integral(), withinPercentage(0.01));
    }

    @Test
    void aVeryFastEquilibriumIsLeftToImplicitSteps() {
        Summary summary = solve(
                square(8)
                        + "species.u.initial=1; species.u.source=-1e9*(u - v); species.v={diffusion=0, source='1e9*(u - v) - v'}; time.end=2");
        assertThat(summary.species("v").max()).isCloseTo(0.5 / Math.E, withinPercentage(0.01));
        assertThat(summary.evaluations()).isLessThan(20_000);
    }

    @Test
    void aQuietTailIsLeftToThemTooAndANewBurstComesBack() {
        String tail = square(24) + "species.u.initial=x^9; time={end=1e5,frames=1};";
        Summary quiet = solve(tail);
        assertThat(quiet.species("u").max()).isCloseTo(quiet.species("u").min(), within(1e-6));
        assertThat(quiet.evaluations()).isBetween(1L, 10_000L);
        Summary burst = solve(tail + "species.u.source=if(t > 99990, x*sin(5*t), 0)");
        assertThat(burst.evaluations()).isGreaterThan(quiet.evaluations() + 1000);
    }

    /** Its reactions would grow but for diffusion, which takes implicit steps a while to show. */
    @Test
    void aPatternAtRestIsLeftToThemToo() {
        Summary summary = solve(square(24) + """
                species.u={diffusion=0.05, source='100*(0.1305 - u + u^2*v)', initial='0.9 + 1e-3*exp(-100*((x - 1/3)^2 + (y - 0.5)^2))'};
                species.v={diffusion=1, source='100*(0.7695 - u^2*v)', initial=0.95};
                time={end=3000,frames=1}""");
        assertThat(summary.species("u").integral()).isCloseTo(0.9, withinPercentage(1e-4));
        assertThat(summary.species("u").max()).isGreaterThan(2);
        assertThat(summary.evaluations()).isLessThan(15_000);
    }

    /** The amounts are those of a Poisson distribution. */
    @Test
    void aChainFromNothingIsRightInEachSpeciesOwnUnits() {
        StringBuilder problem = new StringBuilder(square(2) + "time.end=2; species.u.initial=1; species.u.source=-u;");
        for (int k = 1; k <= 12; k++) {
            problem.append(
                    "species.c%d={diffusion=1, source='%s - c%d'};".formatted(k, k == 1 ? "u" : "c" + (k - 1), k));
        }
        Summary summary = solve(problem.toString());
        double amount = Math.exp(-2);
        for (int k = 1; k <= 12; k++) {
            amount *= 2.0 / k;
            assertThat(summary.species("c" + k).max()).isCloseTo(amount, withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "species.u.source=-u*v; species.v={diffusion=1e-4, velocity=[0.05,0], source='-v^2', initial='x^2', dirichlet={left=0}}; time.end=0.5"
            })
    void threadsChangeNoBit(String wind) {
        Problem problem = Problems.of(square(100) + SPOTS + wind);
        try (Solver one = new Solver(1, 0);
                Solver three = new Solver(3, 0)) {
            Summary alone = one.solve(problem);
            assertThat(alone.linearIterations()).isZero();
            assertThat(three.solve(problem).species()).isEqualTo(alone.species());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ";mesh.rectangle.cells=[6,6]; species.s={region='top',diffusion=0}; reactions.r={equation='v <-> s',equilibrium='s - 0.1*v'}"
            })
    void aRunGoesOnFromItsCheckpoint(String layer) {
        Problem problem = Problems.of(SPOTS + layer);
        List<Checkpoint> taken = new ArrayList<>();
        Checkpoint.Store store = new Checkpoint.Store() {
            @Override
            public Optional<Checkpoint> latest() {
                return taken.stream()
                        .filter(checkpoint -> checkpoint.time() > 30)
                        .findFirst();
            }

            @Override
            public void offer(Supplier<Checkpoint> checkpoint) {
                taken.add(checkpoint.get());
            }
        };
        try (Solver solver = new Solver()) {
            Summary whole = solver.solve(problem, context(Memory.of(1L << 30), store));
            Summary resumed = solver.solve(problem, context(Memory.of(1L << 30), store));
            assertThat(resumed.warnings().toString()).contains("went on from a checkpoint");
            assertThat(resumed.species("v").integral())
                    .isCloseTo(whole.species("v").integral(), withinPercentage(0.02));
            assertThat(resumed.evaluations()).isCloseTo(whole.evaluations(), withinPercentage(15));
        }
    }

    @Test
    void aCancellationEndsThem() {
        AtomicBoolean stepping = new AtomicBoolean();
        Checkpoint.Store store = new Checkpoint.Store() {
            @Override
            public void offer(Supplier<Checkpoint> checkpoint) {
                assertThat(stepping.getAndSet(true))
                        .as("a step after the cancellation")
                        .isFalse();
            }
        };
        Cancellation cancellation = () -> {
            if (stepping.get()) {
                throw new SteklovException(SteklovException.Kind.CANCELLED, "enough");
            }
        };
        try (Solver solver = new Solver()) {
            Solver.Context context = new Solver.Context(Observer.NONE, cancellation, Memory.of(1L << 30), store);
            assertThatThrownBy(() -> solver.solve(Problems.of(SPOTS), context)).hasMessage("enough");
        }
    }

    @Test
    void theyNeedNoRoomForFactors() {
        String problem = square(128) + SPOTS + "time.end=5;";
        try (Solver solver = new Solver()) {
            long leanestImplicit = solver.check(Problems.of(problem + "solver.preconditioner=multigrid"))
                    .memoryBytes();
            // Plainly too little for those, and still enough for explicit ones.
            long bytes = leanestImplicit * 5 / 6;
            assertThat(solver.solve(Problems.of(problem), context(Memory.of(bytes), Checkpoint.Store.NONE))
                            .evaluations())
                    .isPositive();
            Problem stiff = Problems.of(problem + "species.u.source=1e14*(v - u)");
            assertThatThrownBy(() -> solver.solve(stiff, context(Memory.of(bytes), Checkpoint.Store.NONE)))
                    .hasMessageContaining("memory")
                    .hasMessageContaining("very stiff");
        }
    }

    private static Summary solveWithoutSpareMemory(String problem) {
        try (Solver solver = new Solver()) {
            Memory memory = Memory.of(solver.check(Problems.of(problem)).memoryBytes());
            return solver.solve(Problems.of(problem), context(memory, Checkpoint.Store.NONE));
        }
    }

    @Test
    void theyGiveWayToFactorsIfBothDoNotFit() {
        String burst = square(24)
                + "species.u.initial=x^9; species.u.source=if(t > 99990, x*sin(5*t), 0); time={end=1e5,frames=1};";
        Summary ample = solve(burst);
        Summary tight = solveWithoutSpareMemory(burst);
        assertThat(tight.evaluations()).isPositive().isLessThan(ample.evaluations() - 1000);
        assertThat(tight.species("u").max()).isCloseTo(ample.species("u").max(), withinPercentage(0.1));
        assertThat(tight.warnings()).isEmpty();
    }

    @Test
    void withoutRoomForTheNodesAFixedStepGivesTheSameAnswer() {
        String fixed = square(24) + SPOTS + "time={end=4,scheme='euler',step=1}; solver.mass=lumped";
        assertThat(solveWithoutSpareMemory(fixed).species("v").integral())
                .isCloseTo(solve(fixed).species("v").integral(), withinPercentage(1e-5));
    }

    @Test
    void underSupgItIsWarnedOf() {
        String front = square(24) + WIND + "species.u.initial=exp(-9*x^2); species.u.source=u*(1 - u)";
        assertThat(solve(front).warnings()).isEmpty();
        assertThat(solveWithoutSpareMemory(front).warnings())
                .singleElement()
                .asString()
                .contains("want of memory");
    }

    /** Each product follows {@code dc/dt = exp(-20 c)} at its largest, though its steepest slope in another species is vast. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.c.source=exp(40)*u*w*exp(-20*c)",
                "species.c.source=exp(40)*u*w*exp(-20*c); solver.preconditioner=direct",
                "species.c.source=u/(1e-15 + u)*exp(-20*c); solver.preconditioner=direct"
            })
    void aProductIsMeasuredByItsTermsWhereTheyAre(String product) {
        Summary summary = solve(Problems.line(50) + """
                species.u={diffusion=0, initial='exp(-40*x)'}; species.w={diffusion=0, initial='exp(-40*(1 - x))'};
                species.c.diffusion=0; time={end=10,frames=1};""" + product);
        assertThat(summary.species("c").max()).isCloseTo(Math.log(201) / 20, withinPercentage(0.02));
    }

    @Test
    void aSuddenPulseIntoAnEmptySpeciesIsCountedWhole() {
        assertThat(solve(square(2) + "time.end=80; species.u.source=(t >= 43)*exp((43 - t)/3e-5)/3e-5")
                        .species("u")
                        .max())
                .isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void aProductOfANarrowRangeIsNotSwampedByItsForecast() {
        Summary summary = solve(
                square(2)
                        + "time={end=12,frames=7}; species.u.source=1 - u; species.p={diffusion=0, source='(1 - u)*exp(-((u - 0.43)/0.03)^2)/(0.03*sqrt(pi))'}");
        assertThat(summary.species("p").max()).isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void aSlowStretchAfterAFastOneKeepsItsTiming() {
        assertThat(solve(
                                square(2)
                                        + "time={end=1,frames=1}; species.u.source=1/(1 + 0.26*max(0, 1 - abs(u - 0.58)/8e-4)/8e-4)")
                        .species("u")
                        .max())
                .isCloseTo(0.74, withinPercentage(0.1));
    }

    @Test
    void theFaintTailOfOnePulseExcusesNoErrorInAnother() {
        String source = "sin(pi*t/7.24)^836 + 0.2*(t >= 8.4)*exp((8.4 - t)/1e-4)/1e-4";
        double train = 7.24 * Math.sqrt(2 / (Math.PI * 836.5));
        assertThat(solve(square(2) + "time={end=9,frames=1}; species.u.source=" + source)
                        .species("u")
                        .max())
                .isCloseTo(train + 0.2, withinPercentage(0.1));
    }

    @Test
    void stepsThatGrowDoNotMagnifyRounding() {
        assertThat(solve(square(2) + "species.u.initial=1; species.u.source=1e-12; time={end=1,frames=1}")
                                .species("u")
                                .max()
                        - 1)
                .isCloseTo(1e-12, within(5e-14));
    }

    @Test
    void aGrowthTooFaintForTheEstimateKeepsItsRate() {
        assertThat(solve(square(2) + "species.u.initial=1 + 1e-10; species.u.source=u - 1; time={end=20,frames=1}")
                                .species("u")
                                .max()
                        - 1)
                .isCloseTo(1e-10 * Math.exp(20), withinPercentage(12));
    }
}
