package org.steklov.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.SteklovException;

class MeshCheckTest {
    private static final double[] SQUARE = {0, 0, 1, 0, 1, 1, 0, 1};

    private final Random random = new Random(13);

    private static Optional<String> validate(int dimension, double[] points, int... cells) {
        return validate(new Mesh(dimension, points, cells, List.of(), List.of()));
    }

    private static Optional<String> validate(Mesh mesh) {
        return MeshCheck.validate(mesh, MeshNames.INDICES, Cancellation.NEVER);
    }

    private static Mesh grid(int dimension) {
        return Shapes.unitBlock(IntStream.generate(() -> 5).limit(dimension).toArray());
    }

    private static List<int[]> cellsOf(Mesh mesh) {
        int corners = mesh.dimension() + 1;
        return new ArrayList<>(IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> Arrays.copyOfRange(mesh.cells(), cell * corners, (cell + 1) * corners))
                .toList());
    }

    /** The cells in any order, each with its corners in any order. */
    private int[] shuffled(List<int[]> cells) {
        Collections.shuffle(cells, random);
        return cells.stream()
                .flatMap(cell -> {
                    List<Integer> corners =
                            new ArrayList<>(Arrays.stream(cell).boxed().toList());
                    Collections.shuffle(corners, random);
                    return corners.stream();
                })
                .mapToInt(vertex -> vertex)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSoundMeshPassesInAnyOrderAndAtAnyAspect(int dimension) {
        Mesh mesh = grid(dimension);
        for (double thickness : new double[] {1, 1e-3, 1e-8}) {
            double[] points = mesh.points().clone();
            Arrays.setAll(points, i -> (points[i] + 0.03 * random.nextDouble()) * (i % dimension == 0 ? thickness : 1));
            assertThat(validate(dimension, points, shuffled(cellsOf(mesh)))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anyCellListedTwiceIsRefused(int dimension) {
        Mesh mesh = grid(dimension);
        for (int trial = 0; trial < 200; trial++) {
            List<int[]> cells = cellsOf(mesh);
            cells.add(cells.get(random.nextInt(cells.size())));
            assertThatThrownBy(() -> validate(dimension, mesh.points(), shuffled(cells)))
                    .hasMessageMatching("cell \\d+ and cell \\d+ have the same vertices.*");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anyFurtherCellOnTheSameVerticesIsRefused(int dimension) {
        Mesh mesh = grid(dimension);
        for (int trial = 0; trial < 500; trial++) {
            List<int[]> cells = cellsOf(mesh);
            cells.add(random.ints(dimension + 1, 0, mesh.vertexCount()).toArray());
            assertThatThrownBy(() -> validate(dimension, mesh.points(), shuffled(cells)))
                    .isInstanceOf(SteklovException.class)
                    .hasMessageMatching("cell \\d+ .*(overlap|same vertices|has zero).*");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aVertexMovedPastItsNeighboursIsRefused(int dimension) {
        Mesh mesh = grid(dimension);
        double[] points = mesh.points().clone();
        int inner = dimension == 2 ? 2 * 6 + 2 : 2 * 36 + 2 * 6 + 2;
        points[inner * dimension] += 0.31;
        assertThatThrownBy(() -> validate(dimension, points, mesh.cells())).hasMessageContaining("overlap at");
    }

    @Test
    void aHangingNodeAndACrackAreNoticed() {
        double[] withMiddle = {0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0.5};
        assertThat(validate(2, withMiddle, 0, 1, 2, 0, 4, 3, 4, 2, 3).orElseThrow())
                .contains("touch", "cell 0 and cell ");
        double[] withCopy = {0, 0, 1, 0, 1, 1, 0, 1, 1, 1};
        assertThat(validate(2, withCopy, 0, 1, 2, 0, 4, 3).orElseThrow()).contains("touch at (0.5, 0.5)");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSeamThatRoundingHasOpenedOrClosedIsNoticed(int dimension) {
        Mesh half = grid(dimension);
        for (double gap : new double[] {-1e-5, -1e-7, 0, 1e-7, 1e-5, 0.02}) {
            int count = half.points().length;
            double[] points = new double[2 * count];
            Arrays.setAll(points, i -> half.points()[i % count] + (i >= count && i % dimension == 0 ? 1 + gap : 0));
            int[] cells = IntStream.concat(
                            Arrays.stream(half.cells()),
                            Arrays.stream(half.cells()).map(vertex -> vertex + half.vertexCount()))
                    .toArray();
            boolean slit = gap > 0.01;
            assertThat(validate(dimension, points, cells).isEmpty()).isEqualTo(slit);
        }
    }

    @Test
    void aSliverAlongTheRimIsNoCrack() {
        double[] points = {0, 0, 1, 0, 0.3, 1e-9, 0.5, 1};
        assertThat(validate(2, points, 0, 1, 2, 0, 2, 3, 2, 1, 3)).isEmpty();
    }

    @Test
    void eachFaultOfTheArraysNamesItsPlace() {
        assertThatThrownBy(() -> validate(2, SQUARE, 0, 1, 2, 0, 2, 4)).hasMessageContaining("cell 1 names vertex 4");
        assertThatThrownBy(() -> validate(2, SQUARE, 0, 1, 2)).hasMessageContaining("no cell uses vertex 3");
        assertThatThrownBy(() -> validate(2, SQUARE, 0, 1, 2, 0, 3, 3)).hasMessageContaining("cell 1 has zero area");
        assertThatThrownBy(() -> validate(2, SQUARE, 0, 1, 2, 0, 3)).hasMessageContaining("cell 1, the last");
        assertThatThrownBy(() -> validate(2, new double[] {0, 0, 1, 0, Double.NaN, 1}, 0, 1, 2))
                .hasMessageContaining("vertex 2 is not finite");
        int[] cells = {0, 1, 2, 0, 2, 3};
        assertThatThrownBy(() ->
                        validate(new Mesh(2, SQUARE, cells, List.of(new Group("a", 0, 2, new int[] {2})), List.of())))
                .hasMessageContaining("region 'a' names cell 2");
        assertThatThrownBy(() -> validate(new Mesh(
                        2, SQUARE, cells, List.of(), List.of(new Group("b", 0, 1, new int[] {0, 7})))))
                .hasMessageContaining("boundary 'b' names vertex 7");
    }
}
