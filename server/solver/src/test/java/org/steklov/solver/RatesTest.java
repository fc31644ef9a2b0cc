package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Errors against exact solutions fall at the rates of theory. */
class RatesTest {
    /** u = exp(x + y + z) with a tensor, convection, a Robin side and a flux side. */
    private static String manufactured(int dimension) {
        String flat =
                "species.u.diffusion=[[2,0.5],[0.5,'1 + x']]; species.u.velocity=[1,0];species.u.source=-(2 + x)*exp(x + y) - u;";
        String solid =
                "species.u.diffusion=[[2,0.5,0],[0.5,'1 + x',0],[0,0,1]]; species.u.velocity=[1,0,0]; species.u.source=-(3 + x)*exp(x + y + z) - u;";
        return (dimension == 2 ? flat : solid)
                + "species.u.exact=exp(x + y + z); species.u.dirichlet.all=exp(x + y + z); solver.tolerance=1e-11;"
                + "species.u.flux={right='5.5*exp(x + y + z) - 3*u', left='-2.5*exp(x + y + z)'};";
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 16", "2, 2, 8", "3, 1, 8", "3, 2, 4"})
    void inSpace(int dimension, int order, int cells) {
        String problem =
                (dimension == 2 ? square(cells) : cube(cells)) + manufactured(dimension) + "mesh.order=" + order;
        Statistics coarse = u(problem);
        Statistics fine = u(problem
                + (dimension == 2 ? "; mesh.refine=1" : "; mesh.box.cells=" + Collections.nCopies(3, 2 * cells)));
        assertThat(rate(coarse.l2Error().orElseThrow(), fine.l2Error().orElseThrow()))
                .isCloseTo(order + 1, within(0.12));
        assertThat(rate(coarse.h1Error().orElseThrow(), fine.h1Error().orElseThrow()))
                .isCloseTo(order, within(0.12));
    }

    @Test
    void onRefinedDiscsAndTetrahedra() {
        for (String problem : List.of(
                "mesh={disc={radius=1,rings=4}}; species.u.source=4; species.u.exact=1 - x^2 - y^2; species.u.dirichlet.rim=0;",
                cube(2) + manufactured(3))) {
            assertThat(rate(
                            u(problem + "mesh.refine=2").l2Error().orElseThrow(),
                            u(problem + "mesh.refine=3").l2Error().orElseThrow()))
                    .isCloseTo(2, within(0.15));
        }
    }

    /** The solution is uniform, u = 1 / (2 - sin t), so all of the error is the scheme's. */
    private static Summary inTime(String settings) {
        return solve(square(2)
                + "species.u.source=u^2*cos(t); species.u.initial=0.5; species.u.exact=1/(2 - sin(t)); time.end=2; time.frames=1; solver.tolerance=1e-13;"
                + settings);
    }

    @ParameterizedTest
    @CsvSource({"euler, 1", "crank-nicolson, 2"})
    void withFixedSteps(String scheme, int order) {
        double[] errors = Stream.of("0.02", "0.01")
                .mapToDouble(step -> inTime("time.scheme=" + scheme + "; time.step=" + step)
                        .species("u")
                        .l2Error()
                        .orElseThrow())
                .toArray();
        assertThat(rate(errors[0], errors[1])).isCloseTo(order, within(0.05));
    }

    /** Under so loose a tolerance, the frames set the step. */
    private static double adaptiveRate(int frames, String settings) {
        double[] errors = Stream.of(frames, 2 * frames)
                .mapToDouble(count -> inTime("time.tolerance=0.1; time.step=1; time.frames=" + count + settings)
                        .species("u")
                        .l2Error()
                        .orElseThrow())
                .toArray();
        return rate(errors[0], errors[1]);
    }

    @Test
    void withImplicitAdaptiveSteps() {
        assertThat(adaptiveRate(25, "; solver.preconditioner=direct")).isCloseTo(4, within(0.2));
    }

    /** The first two steps have no history to correct them, and leave an error of order 3. */
    @Test
    void withExplicitAdaptiveSteps() {
        assertThat(adaptiveRate(100, "; species.u.source=-u; species.u.exact=0.5*exp(-t)"))
                .isCloseTo(3, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"1e-4, auto", "1e-7, auto", "1e-4, direct", "1e-7, direct"})
    void theErrorInTimeFollowsTheTolerance(double tolerance, String preconditioner) {
        Summary summary = inTime("time.tolerance=" + tolerance + "; solver.preconditioner=" + preconditioner);
        assertThat(summary.species("u").l2Error().orElseThrow()).isLessThan(3 * tolerance);
    }

    private static double rate(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }
}
