package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.order;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;
import static org.steklov.solver.Problems.worstError;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.mesh.BallMesh;
import org.steklov.mesh.Mesh;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.util.Renumbering;

/** Species that live on a boundary, and meshes of curved surfaces, against closed forms. */
class SurfaceTest {
    private static final String HARMONIC = "species.u={diffusion=1,source='7*x*y + 1 - u',exact='x*y + 1'};";

    /** The skin of a ball, as a mesh of its own. */
    private static Mesh sphere(int rings) {
        Mesh ball = BallMesh.of(1, rings, Cancellation.NEVER);
        int[] cells = ball.boundaries().get(0).members().clone();
        int[] vertices = Renumbering.inPlace(cells, cells.length);
        return new Mesh(
                2,
                Arrays.stream(vertices)
                        .boxed()
                        .flatMapToDouble(vertex -> Arrays.stream(ball.points(), 3 * vertex, 3 * vertex + 3))
                        .toArray(),
                cells,
                List.of(),
                List.of(),
                0,
                3);
    }

    private static Summary solveOn(Mesh mesh, String overrides) {
        try (Solver solver = new Solver(2, 0)) {
            return solver.solve(Problems.on(mesh, overrides));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSphereIsAMeshAndIsTheSameAsABallsSurface(int order) {
        String problem = HARMONIC + "solver.subdomains=6; mesh.order=" + order + "; output.probes=[[0.6,0.8,0]];";
        Statistics coarse = solveOn(sphere(4), problem).species("u");
        Statistics fine = solveOn(sphere(8), problem).species("u");
        assertThat(coarse.l2Error().orElseThrow() / fine.l2Error().orElseThrow())
                .isBetween(3.5, 4.5);
        assertThat(coarse.h1Error().orElseThrow() / fine.h1Error().orElseThrow())
                .isGreaterThan(1.9);
        assertThat(fine.probes().get(0)).isCloseTo(1.48, within(0.01));
        assertThat(Problems.u("mesh.ball={rings=4};" + problem + "species.u.region=surface")
                        .l2Error()
                        .orElseThrow())
                .isCloseTo(coarse.l2Error().orElseThrow(), withinPercentage(1e-3));
    }

    @Test
    void aSphereIsCutIntoCompartments() {
        // With a source of 1 on the cap z > 0.3, all of which must cross its edge.
        Summary summary = solveOn(
                sphere(10),
                "regions={cap='z > 0.3',rest='not cap'}; boundaries.m={between=['cap','rest']}; species.u={region='cap',diffusion=1,source=1};"
                        + "species.v={region='rest',diffusion=1,source='-v'}; reactions.r={equation='u -> v',region='m',forward=2}");
        assertThat(summary.species("v").integral()).isCloseTo(2 * Math.PI * 0.7, withinPercentage(0.3));
        assertThat(summary.species("u").min()).isCloseTo(0.7 / Math.sqrt(0.91) / 2, withinPercentage(0.5));
    }

    @Test
    void aHelixIsAMeshWhoseCoordinateIsItsLength() {
        int cells = 100;
        double[] points = IntStream.rangeClosed(0, cells)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(Math.cos(0.04 * i), Math.sin(0.04 * i), 0.03 * i))
                .toArray();
        Mesh helix = new Mesh(
                1, points, IntStream.range(0, 2 * cells).map(i -> (i + 1) / 2).toArray(), List.of(), List.of(), 0, 3);
        assertThat(solveOn(helix, "species.u={diffusion=1,source=1,dirichlet={all=0}}; solver.subdomains=3")
                        .species("u")
                        .max())
                .isCloseTo(25 / 8.0, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 8", "2, 2, 4", "3, 1, 6", "3, 2, 3"})
    void aSpeciesOnASideHasConditionsOnThatSidesEdge(int dimension, int order, int cells) {
        String sides = dimension == 3 ? ",front='exp(x)',back='exp(x)'" : "";
        IntFunction<String> problem = count -> unit(dimension, count) + "mesh.order=" + order
                + "; solver.subdomains=4; species.u={region='top',diffusion=2,source='-2*exp(x)',exact='exp(x)',dirichlet={left=1"
                + sides + "},flux={right='2*e'}}";
        assertThat(order(problem, cells)).isBetween(order + 0.8, order + 1.3);
        Map<String, Double> inflow = Problems.u(problem.apply(2 * cells)).inflow();
        assertThat(inflow).doesNotContainKeys("top", "bottom");
        assertThat(inflow.values().stream().mapToDouble(flow -> flow).sum()).isCloseTo(2 * (Math.E - 1), within(1e-5));
    }

    @Test
    void receptorsOnARimFollowTheSpeciesWithin() {
        IntFunction<String> problem = rings -> "mesh.disc={rings=" + rings
                + "}; solver.subdomains=4; definitions.w=x^2 - y^2; species.u={diffusion=1,exact='1 + w/8',initial=1};"
                + "species.s={region='rim',diffusion=0.5,source='w',exact='1 + 3*w/8',initial=1}; reactions.r={equation='u <-> s',forward=1,backward=1}";
        assertThat(order(problem, 8)).isBetween(1.8, 2.3);
    }

    @Test
    void aDriftAlongARimGivesBoltzmannsDistribution() {
        // I0(3), by which exp(3 x) has the mean 1 on the unit circle.
        assertThat(
                        worstError(
                                "mesh.disc={rings=20}; species.u={region='rim',diffusion=1,drift=[3,0],initial=1,exact='exp(3*x)/4.880792586'}"))
                .isLessThan(2e-3);
    }

    @Test
    void aSpeciesOnAPeriodicSideIsPeriodic() {
        assertThat(order(
                        cells -> square(cells)
                                + "mesh.periodic=['x']; species.u={region='top',diffusion=1,source='(1 + 4*pi^2)*sin(2*pi*x) - u',exact='sin(2*pi*x)'}",
                        12))
                .isBetween(1.9, 2.1);
    }

    @Test
    void theSurfaceOfASphericalBodyIsAPointWithAnArea() {
        // Three parts of surface to one of volume, with twice the amount on each.
        Summary summary = solve(
                interval(20)
                        + "mesh.symmetry=spherical; time.end=20; species.u.initial=7; species.s={region='right',diffusion=1}; reactions.r={equation='u <-> s',forward=2,backward=1}; output.probes=[[1],[0.99]]");
        assertThat(summary.species("s").integral()).isCloseTo(8 * Math.PI, withinPercentage(1e-2));
        assertThat(summary.species("s").probes().get(0)).isCloseTo(2, within(1e-3));
        assertThat(summary.species("s").probes().get(1)).isNaN();
    }

    @Test
    void aCatalyticWallIsARobinCondition() {
        Summary summary = solve(
                square(4)
                        + "species.u.dirichlet.left=1; species.p={diffusion=1,dirichlet={left=0}}; reactions.r={equation='2 u -> p',region='right',forward=1}");
        assertThat(summary.species("u").min()).isCloseTo(0.5, within(1e-7));
        assertThat(summary.species("p").inflow().get("right")).isCloseTo(0.25, within(1e-7));
    }
}
