package org.steklov.solver.carving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.order;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;
import static org.steklov.solver.Problems.warnings;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.mesh.Group;
import org.steklov.mesh.MeshCheck;
import org.steklov.mesh.MeshNames;
import org.steklov.mesh.Simplex;
import org.steklov.problem.Problem;
import org.steklov.solver.Problems;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.model.Regions;
import org.steklov.solver.model.Vocabulary;
import org.steklov.solver.partition.Space;

class CarvingTest {
    private static Space cut(String overrides) {
        Problem problem = Problems.of(overrides);
        Space bare = Meshing.make(problem.mesh(), bytes -> {}, size -> {}, Cancellation.NEVER)
                .space();
        return new Regions(problem, new Vocabulary(problem, bare.mesh(), Cancellation.NEVER), bare)
                .cut(false, size -> {}, Cancellation.NEVER)
                .space();
    }

    private static double measure(Space space, List<Group> groups, String name) {
        Group group = groups.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        int corners = group.dimension() + 1;
        return group.dimension() == space.dimension()
                ? Arrays.stream(group.members())
                        .mapToDouble(cell -> space.measure(space.verticesOfCell(cell)))
                        .sum()
                : IntStream.range(0, group.members().length / corners)
                        .mapToDouble(
                                i -> space.measure(Arrays.copyOfRange(group.members(), i * corners, (i + 1) * corners)))
                        .sum();
    }

    private static double region(Space space, String name) {
        return measure(space, space.mesh().regions(), name);
    }

    private static double boundary(Space space, String name) {
        return measure(space, space.mesh().boundaries(), name);
    }

    /** The least height of any cell. */
    private static double thinnest(Space space) {
        Simplex simplex = new Simplex(space.element());
        return IntStream.range(0, space.mesh().cellCount())
                .mapToDouble(cell -> {
                    simplex.load(
                            space.points(),
                            space.cells(),
                            cell * space.element().nodes());
                    return 1
                            / IntStream.rangeClosed(0, space.dimension())
                                    .mapToDouble(corner -> Math.sqrt(IntStream.range(0, space.axes())
                                            .mapToDouble(axis -> Math.pow(simplex.gradient(corner, axis), 2))
                                            .sum()))
                                    .max()
                                    .orElseThrow();
                })
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1, 40", "2, 24", "3, 10"})
    void ballsAnywhereLeaveASoundMeshWithNoThinCell(int dimension, int cells) {
        SplittableRandom random = new SplittableRandom(dimension);
        for (int trial = 0; trial < 12; trial++) {
            double radius = random.nextDouble(0.25, 0.33);
            String squares = Stream.of("x", "y", "z")
                    .limit(dimension)
                    .map(axis -> "(" + axis + " - " + random.nextDouble(0.45, 0.55) + ")^2")
                    .collect(Collectors.joining(" + "));
            Space space = cut(unit(dimension, cells) + "regions.ball=" + squares + " < " + radius * radius
                    + "; regions.rest=not ball");
            assertThat(MeshCheck.validate(space.mesh(), MeshNames.INDICES, Cancellation.NEVER))
                    .as(squares)
                    .isEmpty();
            double volume = List.of(2.0, Math.PI, 4 * Math.PI / 3).get(dimension - 1) * Math.pow(radius, dimension);
            assertThat(region(space, "ball") / volume)
                    .as(squares)
                    .isBetween(1 - 0.6 / Math.pow(radius * cells, 2), 1 + 1e-12);
            assertThat(region(space, "ball") + region(space, "rest")).isCloseTo(1, within(1e-12));
            assertThat(thinnest(space) * cells).as(squares).isGreaterThan(0.03);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-13, 1e-9, 1e-5, 1e-2})
    void anEdgeJustBesideTheVerticesTakesThemAlong(double gap) {
        Space space = cut(cube(4) + "regions.a=x < 0.5 + " + gap);
        assertThat(space.mesh().cellCount()).isEqualTo(6 * 64);
        assertThat(region(space, "a")).isCloseTo(0.5 + gap, within(3e-9));
    }

    @Test
    void cornersAndLayersThinnerThanACellAreExact() {
        Space space = cut(
                cube(5)
                        + "regions.brick=x > 0.13 and abs(y - 0.5) < 0.17 and max(z, x) < 0.71; regions.film=z > 0.9 and z < 0.9001; regions.coat=x < 1e-6");
        assertThat(region(space, "brick")).isCloseTo(0.58 * 0.34 * 0.71, within(1e-13));
        assertThat(region(space, "film")).isCloseTo(1e-4, within(1e-13));
        assertThat(region(space, "coat")).isCloseTo(1e-6, within(1e-13));
        assertThat(MeshCheck.validate(space.mesh(), MeshNames.INDICES, Cancellation.NEVER))
                .isEmpty();
    }

    @Test
    void keepLeavesWhatIsLeftOfEachBoundaryAndNamesTheNewOne() {
        Space space = cut(cube(6) + "mesh.keep=x + 2*y < 1.17");
        assertThat(boundary(space, "left")).isCloseTo(0.585, within(1e-12));
        assertThat(boundary(space, "right")).isCloseTo(0.085, within(1e-12));
        assertThat(boundary(space, "back")).isZero();
        assertThat(boundary(space, "cut")).isCloseTo(Math.hypot(1, 0.5), within(1e-12));
        assertThat(MeshCheck.validate(space.mesh(), MeshNames.INDICES, Cancellation.NEVER))
                .isEmpty();
    }

    @Test
    void aLaterCutLeavesAnEarlierOneInPlace() {
        Space space = cut(square(7) + "regions.a=x + 0.3*y < 0.52; regions.b=y - 0.2*x < 0.41");
        assertThat(region(space, "a")).isCloseTo(0.37, within(1e-13));
        assertThat(region(space, "b")).isCloseTo(0.51, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void periodicSidesAreCutAlikeEvenIfTheConditionDiffersOnThem(int dimension, int order) {
        Space space = cut(unit(dimension, 6) + "mesh.periodic=['x','y']; mesh.order=" + order
                + "; regions.a=y + 0.21*x + 0.13*z < 0.53");
        assertThat(region(space, "a")).isCloseTo(0.425 - (dimension == 3 ? 0.065 : 0), within(1e-12));
        assertThat(space.seams().imageCount()).isPositive();
        assertThat(MeshCheck.validate(space.mesh(), MeshNames.INDICES, Cancellation.NEVER))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(x - 0.3)^2 + (y - 0.32)^2 < 0.01^2 or x > 0.8 | finer than the mesh, and is lost",
                "abs(x - 0.5) > 0.4 or (y - 0.3*x - 0.37)^2 < 0.01^2 | finer than the mesh, and is lost",
                "(x - 0.5)^2 + (y - 0.5)^2 < 0.01^2 | is misplaced",
                "(x - 0.5)^2 + (y - 0.5)^2 < 0.1^2 | of it, or of the rest, is misplaced"
            })
    void aShapeThatIsFinerThanTheMeshIsWarnedOf(String condition, String words) {
        assertThat(warnings(square(8) + "species.u.dirichlet.all=0; regions.a=" + condition))
                .contains("too coarse for regions.a", words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "regions.a=(x - 0.3)^2 + (y - 0.32)^2 < 1e-8 | regions.a | finer than the mesh",
                "regions.a=x > 2 | regions.a | holds in no cell",
                "mesh.keep=x > 2 | mesh.keep | it is empty",
                "mesh.keep=x < 0.5; regions.a=x > 0.6 | regions.a | that mesh.keep keeps",
                "mesh.keep=x + y | mesh.keep | no condition"
            })
    void anEmptyRegionIsRefusedWithItsCause(String overrides, String key, String words) {
        SteklovException failure = failure(square(8) + overrides);
        assertThat(failure.key()).isEqualTo(key);
        assertThat(failure).hasMessageContaining(words);
    }

    @Test
    void aHoleCostsNoOrder() {
        IntFunction<String> plate = cells -> square(cells)
                + "mesh.keep=(x - 0.5)^2 + (y - 0.47)^2 > 0.04; definitions.r=log(((x - 0.5)^2 + (y - 0.47)^2)/0.04); species.u={diffusion=1,exact='r',dirichlet={cut=0,all='r'}}";
        assertThat(order(plate, 24)).isBetween(1.8, 2.3);
    }

    @ParameterizedTest
    @CsvSource({"2, 24", "3, 12"})
    void anInclusionCostsNoOrder(int dimension, int cells) {
        String outside = "(x - 0.5)*(1 - 9/" + (9 + dimension) + "*(0.09/rr)^" + dimension / 2.0 + ")";
        IntFunction<String> maxwell = count -> unit(dimension, count) + "definitions.rr=(x - 0.5)^2 + (y - 0.48)^2"
                + (dimension == 3 ? " + (z - 0.51)^2" : "")
                + "; regions={grain='rr < 0.09',matrix='not grain'}; species.u={diffusion={grain=10,matrix=1},dirichlet={all='"
                + outside + "'},exact={matrix='" + outside + "',grain='(x - 0.5)*" + dimension + "/" + (9 + dimension)
                + "'}}";
        assertThat(order(maxwell, cells)).isBetween(1.8, 2.3);
    }

    @Test
    void aSlitAlongARowOfVerticesIsKept() {
        assertThat(Problems.u(square(8) + "mesh.keep=(y - 0.5)^2 > 0.01^2; species.u.dirichlet={top=1,bottom=0}")
                        .inflow()
                        .get("top"))
                .isCloseTo(0, within(1e-7));
    }

    @Test
    void partsThatTouchAtAPointAreWarnedOf() {
        assertThat(warnings(square(8) + "mesh.keep=(x - 0.5)*(y - 0.5) > 0; species.u.dirichlet={left=1,right=0}"))
                .contains("touch near (0.5, 0.5)");
    }

    @Test
    void cornersFromASumAreExactAndStaySoUnderLaterCuts() {
        Space space = cut(
                Problems.cube(10)
                        + "regions.a=max(abs(x + 0.3*y - 0.65), max(abs(y - 0.2*z - 0.4), abs(z - 0.5))) < 0.235; regions.b=0.4 - abs(x - 0.51) > abs(y - 0.5) + 2*abs(z - 0.5)/2");
        assertThat(region(space, "a")).isCloseTo(Math.pow(0.47, 3), within(1e-9));
        assertThat(region(space, "b")).isCloseTo(4.0 / 3 * Math.pow(0.4, 3), within(1e-9));
    }

    @Test
    void keepDoesNotChangeThePeriod() {
        String strip = square(8) + "mesh.periodic=['x','y']; species.u.source=1; species.u.dirichlet.cut=0;";
        assertThat(Problems.u(strip + "mesh.keep=abs(x - 0.5) < 0.25").max()).isCloseTo(1.0 / 32, within(1e-8));
        assertThat(failure(strip + "mesh.keep=x < 0.5")).hasMessageContaining("not on the opposite side along x");
    }
}
