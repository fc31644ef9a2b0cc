package org.steklov.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.mesh.Element;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Statistics;
import org.steklov.util.AtomicFile;

class ResultFilesTest {
    private static final Grid GRID = new Grid(
            new Element(2, 1),
            0,
            new double[] {0, 0, 1, 0, 1, 1, 0, 1},
            new int[] {0, 1, 2, 0, 2, 3},
            new int[2],
            new int[2]);

    @TempDir
    Path folder;

    private void write(String stem, String... names) {
        List<Statistics> species = Stream.of(names)
                .map(name ->
                        new Statistics(name, 0, 1, 0.5, 0.6, OptionalDouble.empty(), OptionalDouble.empty(), List.of()))
                .toList();
        try (ResultFiles files = new ResultFiles(folder.resolve("out"), stem)) {
            files.grid(GRID);
            for (int index : new int[] {0, 1, Frame.RESULT}) {
                files.frame(new Frame(
                        index, Math.abs(index) / 2.0, species, Collections.nCopies(names.length, new double[] {
                            0, 1, 1, 0
                        })));
            }
        }
    }

    @Test
    void aPictureRunsFromViridisPurpleToYellow() throws IOException {
        write("p", "u");
        var picture = ImageIO.read(folder.resolve("out/p-u.png").toFile());
        int left = picture.getRGB(picture.getWidth() / 7, picture.getHeight() / 2);
        int right = picture.getRGB(picture.getWidth() * 3 / 4, picture.getHeight() / 2);
        assertThat(left >> 8 & 255).isLessThan(left & 255);
        assertThat(right >> 8 & 255).isGreaterThan(200).isGreaterThan(2 * (right & 255));
    }

    @Test
    void namesStayTextAndFilesStayInTheirFolder() throws Exception {
        write("../<a&b>", "=cmd()", "../../x", "X", "x");
        try (Stream<Path> walk = Files.walk(folder)) {
            List<Path> files = walk.filter(Files::isRegularFile).toList();
            assertThat(files).allMatch(file -> file.startsWith(folder.resolve("out")));
            assertThat(files.stream()
                            .map(file -> file.toString().toLowerCase(Locale.ROOT))
                            .filter(name -> name.endsWith(".png"))
                            .distinct())
                    .hasSize(4);
            Path pvd = files.stream()
                    .filter(file -> file.toString().endsWith(".pvd"))
                    .findFirst()
                    .orElseThrow();
            var sets = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(pvd.toFile())
                    .getElementsByTagName("DataSet");
            assertThat(pvd.resolveSibling(
                            sets.item(1).getAttributes().getNamedItem("file").getNodeValue()))
                    .isRegularFile();
            assertThat(Files.readString(Path.of(pvd.toString().replace(".pvd", ".csv"))))
                    .contains("'=cmd()");
        }
    }

    @Test
    void aFigureThatEarlierFramesLackLeavesTheirCellsEmpty() throws IOException {
        try (ResultFiles files = new ResultFiles(folder, "p")) {
            files.grid(GRID);
            for (int index : new int[] {0, 1}) {
                Statistics u = new Statistics(
                        "u",
                        0,
                        1,
                        0.5,
                        0.6,
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        List.of(),
                        OptionalDouble.empty(),
                        index == 0 ? Map.of() : Map.of("left", 7.0));
                files.frame(new Frame(index, index, List.of(u), List.of(new double[4])));
            }
        }
        assertThat(Files.readAllLines(folder.resolve("p.csv")))
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .containsExactly("u.inflow.left", "", "7.0");
    }

    @Test
    void theLocaleChangesNothing() throws IOException {
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            write("p", "u");
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(Files.readString(folder.resolve("out/p.pvd"))).contains("timestep=\"0.5\"", "p-0001.vtu");
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("f"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("full");
                }))
                .hasMessage("full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("f");
    }

    @Test
    void aFrameThatCannotBeWrittenIsReportedAndThoseBeforeItAreKept() throws IOException {
        Files.createDirectories(folder.resolve("out/frames/p-0001.vtu/in-the-way"));
        assertThatThrownBy(() -> write("p", "u")).hasMessageContaining("cannot write results");
        assertThat(Files.readString(folder.resolve("out/p.pvd")))
                .contains("p-0000.vtu")
                .doesNotContain("p-0001.vtu");
        assertThat(folder.resolve("out/p-u.gif")).isRegularFile();
    }
}
