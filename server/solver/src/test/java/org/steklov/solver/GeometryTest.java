package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.order;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Lines, graded cells, balls, bodies of revolution and periodic sides, against exact solutions. */
class GeometryTest {
    private static String exactly(String solution, String source) {
        return Text.format(
                "species.u.exact='%s';species.u.dirichlet.all='%s';species.u.source='%s';", solution, solution, source);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | interval={cells=N} | none | cos(2*x) | 4*cos(2*x)",
                "2 | interval={points=[0,0.3,1],cells=[N,N],grading=[4,0.5]} | none | cos(2*x) | 4*cos(2*x)",
                "1 | rectangle={cells=[N,N],grading=[3,0.2]} | none | cos(2*x + y) | 5*cos(2*x + y)",
                "1 | interval={cells=N} | cylindrical | exp(x^2) | -(4 + 4*x^2)*exp(x^2)",
                "2 | interval={cells=N} | spherical | exp(x^2) | -(6 + 4*x^2)*exp(x^2)",
                "2 | rectangle={cells=[N,N]} | cylindrical | exp(x^2 + y) | -(5 + 4*x^2)*exp(x^2 + y)"
            })
    void convergesAtTheElementsOrder(int elements, String mesh, String symmetry, String solution, String source) {
        String problem = exactly(solution, source) + "mesh.order=" + elements + ";mesh.symmetry=" + symmetry + ";mesh.";
        assertThat(order(cells -> problem + mesh.replace("N", "" + cells), 12)).isCloseTo(elements + 1, within(0.15));
    }

    /** The flux along x is cos(x - 0.5) in both layers. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "2, 1", "2, 2"})
    void soDoRegionsAndBoundariesByACondition(int dimension, int elements) {
        String problem = "mesh.order=" + elements + ";regions={a='x < 0.5',b='not a'};boundaries.far=x > 0.999;"
                + exactly("sin(x - 0.5)/if(x < 0.5, 1, 5)", "sin(x - 0.5)")
                + "species.u.diffusion={a=1,b=5};species.u.flux.far=cos(0.5)";
        assertThat(order(cells -> unit(dimension, cells) + problem, 8)).isCloseTo(elements + 1, within(0.15));
    }

    @Test
    void aBallConvergesToTheSphere() {
        String problem = "species.u.source=6;species.u.dirichlet.surface=0;species.u.exact='1 - x^2 - y^2 - z^2';";
        assertThat(order(rings -> problem + "mesh.ball.rings=" + rings, 3)).isCloseTo(2, within(0.2));
        assertThat(Problems.u(problem + "mesh.ball.rings=3;mesh.refine=1").integral())
                .isCloseTo(8 * Math.PI / 15, withinPercentage(3));
    }

    @Test
    void aSphereCoolsAsTheWholeBody() {
        Statistics u = quietly(
                interval(200)
                        + "mesh.symmetry=spherical;species.u.initial='if(x > 0, sin(pi*x)/x, pi)';species.u.dirichlet.all=0;time.end=0.1");
        assertThat(u.integral()).isCloseTo(4 * Math.exp(-0.1 * Math.PI * Math.PI), withinPercentage(0.02));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 16, auto", "1, 2, 8, sobolev", "2, 1, 16, sobolev", "2, 2, 8, direct", "3, 1, 8, auto"})
    void periodicSidesKeepTheOrder(int dimension, int elements, int cells, String preconditioner) {
        String wave = "sin(2*pi*(x + y) + 1)";
        String problem = Text.format(
                "mesh.order=%d;mesh.periodic=%s;solver.preconditioner=%s;species.u.exact='%s';species.u.source='(%d*pi^2 + 1)*%s - u'",
                elements,
                List.of("'x'", "'y'", "'z'").subList(0, dimension),
                preconditioner,
                wave,
                4 * Math.min(2, dimension),
                wave);
        assertThat(order(count -> unit(dimension, count) + problem, cells)).isCloseTo(elements + 1, within(0.25));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver.subdomains=1",
                "solver.subdomains=[4,2]",
                "solver.preconditioner=direct",
                "mesh.rectangle.cells=[64,1]"
            })
    void aWaveGoesRoundAPeriodicStrip(String variant) {
        Summary summary = solve(
                "mesh.rectangle.cells=[64,4];mesh.periodic=['x','y'];species.u.diffusion=0.02;species.u.velocity=[1,0];species.u.initial='sin(2*pi*x)';"
                        + "species.u.exact='exp(-0.08*pi^2*t)*sin(2*pi*(x - t))';time.end=1.25;" + variant);
        assertThat(summary.species("u").l2Error().orElseThrow()).isLessThan(5e-3);
        assertThat(summary.unknowns() % 64).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mesh.periodic=['x'];species.u.dirichlet.left=0 | species.u.dirichlet.left | periodic",
                "mesh.periodic=['x','y'];species.u.flux.all=1 | species.u.flux.all | periodic",
                "mesh.periodic=['z'] | mesh.periodic | no axis z",
                "mesh.disc.rings=4;mesh.periodic=['x'] | mesh.periodic | no flat side",
                "mesh.symmetry=spherical | mesh.symmetry | spherical for 1D",
                "mesh.symmetry=cylindrical;mesh.rectangle.from=[-1,0] | mesh.symmetry | radius",
                "mesh.symmetry=cylindrical;species.u.flux.left=1 | species.u.flux.left | radius is 0"
            })
    void refusesWhatTheGeometryCannotHave(String overrides, String key, String cause) {
        SteklovException error = failure(overrides);
        assertThat(error.key()).isEqualTo(key);
        assertThat(error).hasMessageContaining(cause);
    }

    @Test
    void aSeamStartsAtTheMeanOfItsSides() {
        assertThat(Problems.u(square(4) + "mesh.periodic=['x','y'];species.u.initial=x*y;time.end=0.1")
                        .integral())
                .isCloseTo(0.25, within(1e-9));
        assertThat(Problems.u(interval(4)
                                + "mesh.periodic=['x'];regions={a='x < 0.5',b='not a'};species.u.initial={a='x',b='x'}")
                        .integral())
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void refusesSidesWhoseNodesDoNotMatch() {
        Mesh mesh = Shapes.unitBlock(2, 2);
        mesh.points()[2 * 5 + 1] = 0.6;
        try (Solver solver = new Solver(1, 0)) {
            Problem problem = Problems.of("").toBuilder()
                    .mesh(MeshSpec.of(mesh).periodic("x").build())
                    .build();
            assertThatThrownBy(() -> solver.solve(problem)).hasMessageContaining("(1, 0.6) has no partner");
        }
    }

    @Test
    void warnsOfAValueHeldOnTheAxis() {
        assertThat(Problems.warnings(interval(20) + "mesh.symmetry=cylindrical;species.u.dirichlet={left=1,right=0}"))
                .contains("radius is 0");
    }
}
