package org.steklov.solver.meshing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.partition.Space;

class MeshingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh={rectangle={cells=[90,70]},refine=1}",
                "mesh={box={cells=[3,4,2]},refine=1,order=2}",
                "mesh={disc={radius=1,rings=40},order=2}"
            })
    void theSizeThatIsAnnouncedOrForeseenIsTheSizeThatIsMade(String mesh) {
        MeshSpec spec = Problems.of(mesh).mesh();
        List<MeshSize> announced = new ArrayList<>();
        MeshSize made = MeshSize.of(Meshing.make(spec, bytes -> {}, announced::add, Cancellation.NEVER)
                .space());
        Mesh standIn = Meshing.make(Meshing.standIn(spec), bytes -> {}, size -> {}, Cancellation.NEVER)
                .space()
                .mesh();
        assertThat(announced).containsExactly(made);
        assertThat(MeshSize.foreseen(spec, standIn)).isEqualTo(made);
    }

    @Test
    void aRefinedDiscHasTheAreaOfItsPolygon() {
        Space space = Rig.space(Problems.of("mesh={disc={radius=2,rings=3},refine=2}"));
        double area = IntStream.range(0, space.mesh().cellCount())
                .mapToDouble(cell -> space.measure(Arrays.copyOfRange(space.cells(), 3 * cell, 3 * cell + 3)))
                .sum();
        int sides = 6 * 3 * 4;
        assertThat(area).isCloseTo(2 * sides * Math.sin(2 * Math.PI / sides), within(1e-12));
    }

    @Test
    void keysAreEqualOnlyForEqualMeshes() {
        DoubleFunction<MeshSpec.Builder> triangle = x ->
                MeshSpec.of(new Mesh(2, new double[] {0, 0, x, 0, 0, 1}, new int[] {0, 1, 2}, List.of(), List.of()));
        assertThat(MeshKey.of(triangle.apply(1).build()))
                .isEqualTo(MeshKey.of(triangle.apply(1).build()));
        assertThat(Stream.of(
                                triangle.apply(1),
                                triangle.apply(Math.nextUp(1.0)),
                                triangle.apply(1).order(2),
                                triangle.apply(1).refine(1))
                        .map(builder -> MeshKey.of(builder.build())))
                .doesNotHaveDuplicates();
    }
}
