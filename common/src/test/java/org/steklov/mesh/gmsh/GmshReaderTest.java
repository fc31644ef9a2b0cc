package org.steklov.mesh.gmsh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Simplex;

class GmshReaderTest {
    private static final String SQUARE = "0 0 0, 1 0 0, 1 1 0, 0 1 0";

    private final List<String> warnings = new ArrayList<>();

    private static Stream<byte[]> files() throws IOException {
        List<byte[]> files = new ArrayList<>();
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            files.addAll(List.of(
                    new GmshWriter(true, 8, order).version2(),
                    new GmshWriter(true, 8, order).version4(),
                    new GmshWriter(true, 4, order).version4()));
        }
        byte[] ascii = new GmshWriter(false, 8, ByteOrder.BIG_ENDIAN).version4();
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(ascii);
        }
        files.addAll(List.of(
                ascii,
                new String(ascii, UTF_8).replace("\n", "\r\n").getBytes(UTF_8),
                zipped.toByteArray(),
                new GmshWriter(false, 8, ByteOrder.BIG_ENDIAN).version2()));
        files.add(new String(ascii, UTF_8).replace('\n', '\r').getBytes(UTF_8));
        return files.stream();
    }

    private Mesh read(byte[] bytes) {
        return GmshReader.read(
                "m.msh", GmshReader.unpack("m.msh", bytes, Cancellation.NEVER), warnings::add, Cancellation.NEVER);
    }

    /** Nodes are "x y z"; elements are "type group nodes...". */
    private Mesh read(String nodes, String elements) {
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
        for (String section : List.of("Nodes", "Elements")) {
            String[] rows = (section.equals("Nodes") ? nodes : elements).split(", ", -1);
            text.append("$" + section + "\n" + rows.length + "\n");
            for (int i = 0; i < rows.length; i++) {
                text.append(i + 1 + " "
                        + (section.equals("Nodes") ? rows[i] : rows[i].replaceFirst(" (\\d+)", " 2 $1 1")) + "\n");
            }
            text.append("$End" + section + "\n");
        }
        return read(text.toString().getBytes(UTF_8));
    }

    private static double measure(Mesh mesh) {
        Simplex simplex = new Simplex(mesh.dimension(), mesh.axes());
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> simplex.load(mesh.points(), mesh.cells(), cell * (mesh.dimension() + 1))
                        .measure())
                .sum();
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void everyFormatGivesTheSameMesh(byte[] file) {
        Mesh mesh = read(file);
        assertThat(mesh.vertexCount()).isEqualTo(4);
        assertThat(measure(mesh)).isEqualTo(1);
        assertThat(mesh.regions())
                .singleElement()
                .satisfies(region -> assertThat(region.members()).containsExactly(0, 1));
        Group edge = mesh.boundaries().get(0);
        assertThat(edge.name()).isEqualTo("côté bas");
        assertThat(Arrays.stream(edge.members()).mapToDouble(vertex -> mesh.points()[2 * vertex + 1]))
                .containsExactly(0.0, 0.0);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void aFileThatIsCutShortIsRefused(byte[] file) {
        for (int length = 0; length < file.length - 16; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(SteklovException.class)
                    .hasMessageContaining("m.msh");
        }
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void aMutatedFileIsAValidMeshOrRefused(byte[] file) {
        Random random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            byte[] mutated = file.clone();
            for (int i = 0; i <= trial % 3; i++) {
                mutated[random.nextInt(file.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt(256) : "0129- \n".charAt(random.nextInt(7)));
            }
            Mesh mesh;
            try {
                mesh = read(mutated);
            } catch (SteklovException e) {
                refused++;
                continue;
            }
            assertThat(measure(mesh)).isPositive();
        }
        assertThat(refused).isGreaterThan(500);
    }

    @Test
    void anEditorsUtf16IsRead() {
        String text = new String(new GmshWriter(false, 8, ByteOrder.BIG_ENDIAN).version4(), UTF_8);
        assertThat(read(text.getBytes(StandardCharsets.UTF_16))
                        .boundaries()
                        .get(0)
                        .name())
                .isEqualTo("côté bas");
    }

    @Test
    void aCellThatIsRepeatedForTwoGroupsCountsOnce() {
        Mesh mesh = read(SQUARE, "2 1 1 2 3, 2 2 1 2 3, 2 1 1 3 4");
        assertThat(mesh.cellCount()).isEqualTo(2);
        assertThat(mesh.regions()).extracting(region -> region.members().length).containsExactly(2, 1);
    }

    @Test
    void quadrilateralsAreSplitAndHigherOrdersReadByTheirCorners() {
        assertThat(measure(read(SQUARE, "3 1 1 2 3 4"))).isEqualTo(1);
        assertThat(read("0 0 0, 2 0 0, 0 2 0, 1 0 0, 1 1 0, 0 1 0", "9 1 1 2 3 4 5 6")
                        .vertexCount())
                .isEqualTo(3);
        assertThat(warnings.toString()).contains("quadrilaterals", "higher-order");
    }

    @Test
    void aFlatMeshMayLieInAnyPlane() {
        assertThat(read("0 0 3, 1 0 3, 0 1 3", "2 1 1 2 3").height()).isEqualTo(3);
        assertThat(measure(read("0 0 0, 3 0 4, 0 2 0", "2 1 1 2 3"))).isCloseTo(5, within(1e-12));
    }

    @Test
    void linesAlongAStraightLineAreAMeshWhosePointsAreItsBoundaries() {
        Mesh bar = read("1 0 0, 4 0 0, 2 0 0", "15 7 2, 1 1 1 3, 1 2 2 3");
        assertThat(bar.dimension()).isEqualTo(1);
        assertThat(measure(bar)).isEqualTo(3);
        assertThat(bar.points()[bar.boundaries().get(0).members()[0]]).isEqualTo(4);
        assertThat(warnings).isEmpty();
        assertThat(measure(read("0 0 0, 3 4 0", "1 1 1 2"))).isCloseTo(5, within(1e-12));
        assertThat(warnings).hasSize(1);
    }

    @Test
    void aBentLineOrSurfaceKeepsAllItsCoordinates() {
        assertThat(read(SQUARE, "1 1 1 2, 1 1 2 3"))
                .extracting(Mesh::dimension, Mesh::axes)
                .containsExactly(1, 3);
        assertThat(read("0 0 0, 1 0 0, 1 1 1, 0 1 0", "2 1 1 2 3, 2 1 1 3 4"))
                .extracting(Mesh::dimension, Mesh::axes)
                .containsExactly(2, 3);
    }

    @Test
    void partsThatTouchWithoutSharingNodesAreNoticed() {
        read(SQUARE, "2 1 1 2 3, 2 1 1 3 4");
        assertThat(warnings).isEmpty();
        read(SQUARE + ", 0 0 0, 1 1 0", "2 1 1 2 3, 2 1 5 6 4");
        assertThat(warnings).singleElement().asString().contains("touch", "element 1 and element 2", "Coherence");
    }

    @Test
    void whatCannotBeSolvedOnIsRefusedWithItsCause() {
        assertThatThrownBy(() -> read(SQUARE + ", 0 0 1", "2 1 1 2 3, 2 1 1 3 4, 2 1 1 3 5"))
                .hasMessageContaining("branches");
        assertThatThrownBy(() -> read(SQUARE + ", 0 0 1, 1 0 1, 1 1 1, 0 1 1", "5 1 1 2 3 4 5 6 7 8"))
                .hasMessageContaining("Recombine");
        assertThatThrownBy(() -> read(SQUARE + ", 2 0 0", "2 1 1 2 3, 2 1 1 2 5"))
                .hasMessageContainingAll("element 2", "zero");
        assertThatThrownBy(() -> read(SQUARE, "2 1 1 2 3, 2 1 1 3 4, 2 1 1 2 4"))
                .hasMessageContainingAll("m.msh", "element 3", "overlap");
        assertThatThrownBy(() -> read("Point(1) = {0, 0, 0};".getBytes(UTF_8))).hasMessageContaining(".geo");
        assertThatThrownBy(() -> read("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2000000000\n".getBytes(UTF_8)))
                .hasMessageContaining("more than the rest of it can hold");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "part.STEP | ISO-10303-21; | gmsh -3 part.STEP -o part.msh",
                "m.xdmf | <?xml | meshio convert --output-format gmsh22 m.xdmf m.msh",
                "fluent.msh | (0 \"grid\") | Fluent",
                "skin.stl | solid skin | Surface Loop",
                "m.dat | MeshVersionFormatted 2 | gmsh m.dat -save"
            })
    void saysHowToConvertAnotherFormat(String name, String start, String advice) {
        assertThatThrownBy(() -> GmshReader.read(name, start.getBytes(UTF_8), warning -> {}, Cancellation.NEVER))
                .hasMessageContaining(advice);
    }
}
