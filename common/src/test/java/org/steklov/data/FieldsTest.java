package org.steklov.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.expr.Lookup;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.output.ResultFiles;
import org.steklov.problem.DataFile;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Statistics;

/** Pictures and earlier results as functions of place. */
class FieldsTest {
    private static final Bounds MESH = new Bounds(new double[] {0, 0}, new double[] {4, 2});

    @TempDir
    Path folder;

    private static Lookup read(DataFile.Builder file) {
        return DataFiles.read("f", file.build(), MESH, Cancellation.NEVER);
    }

    private static byte[] saved(BufferedImage picture, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(picture, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "bmp", "tiff"})
    void aPictureStandsUprightOverTheMesh(String format) throws IOException {
        BufferedImage picture = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(0, 0, 0xFFFFFF);
        picture.setRGB(1, 1, 0xFF0000);
        DataFile.Builder file = DataFile.of("p", saved(picture, format));
        Lookup grey = read(file);
        assertThat(grey.at(0, 2, 0)).isCloseTo(1, within(1e-6));
        assertThat(grey.at(3, 0.5, 0)).isCloseTo(0.299, within(1e-6));
        assertThat(grey.at(2, 1.5, 0)).isCloseTo(0.5, within(1e-6));
        assertThat(grey.slope(0).orElseThrow().at(2, 1.5, 0)).isCloseTo(-0.5, within(1e-6));
        assertThat(read(file.from(-2, -2).to(0, 0)).at(-1.5, -1, 0)).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void sixteenBitsKeepTheirValuesAndWhatIsTransparentIsWhite() throws IOException {
        BufferedImage deep = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
        deep.getRaster().setSample(0, 0, 0, 1000);
        assertThat(read(DataFile.of("p", saved(deep, "png"))).at(0, 0, 0)).isCloseTo(1000 / 65535.0, within(1e-8));
        BufferedImage clear = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB);
        assertThat(read(DataFile.of("p", saved(clear, "png"))).at(0, 0, 0)).isEqualTo(1);
    }

    @Test
    void aPictureThatIsCutShortOrTooLargeIsRefused() throws IOException {
        byte[] whole = saved(new BufferedImage(9, 9, BufferedImage.TYPE_INT_RGB), "bmp");
        assertThatThrownBy(() -> read(DataFile.of("p", Arrays.copyOf(whole, 100))))
                .hasMessageContaining("damaged");
        byte[] photo = saved(new BufferedImage(200, 200, BufferedImage.TYPE_INT_RGB), "jpeg");
        assertThatThrownBy(() -> read(DataFile.of("p", Arrays.copyOf(photo, photo.length - 300))))
                .hasMessageContaining("damaged");
        byte[] large = saved(new BufferedImage(6000, 5000, BufferedImage.TYPE_BYTE_BINARY), "bmp");
        assertThatThrownBy(() -> read(DataFile.of("p", large))).hasMessageContaining("limit");
    }

    /** One quadratic triangle, with u = x^2 + y and v = 7. */
    private byte[] result() throws IOException {
        double[] points = {0, 0, 1, 0, 0, 1, 0.5, 0, 0.5, 0.5, 0, 0.5};
        List<Statistics> species = Stream.of("u", "v")
                .map(name ->
                        new Statistics(name, 0, 7, 0, 0, OptionalDouble.empty(), OptionalDouble.empty(), List.of()))
                .toList();
        try (ResultFiles files = new ResultFiles(folder, "a")) {
            files.grid(new Grid(new Element(2, 2), 0, points, new int[] {0, 1, 2, 3, 4, 5}, new int[1], new int[1]));
            files.frame(new Frame(
                    Frame.RESULT, Double.NaN, species, List.of(new double[] {0, 1, 1, 0.25, 0.75, 0.5}, new double[] {
                        7, 7, 7, 7, 7, 7
                    })));
        }
        return Files.readAllBytes(folder.resolve("a.vtu"));
    }

    @Test
    void aResultComesBackAsItsFiniteElementField() throws IOException {
        Lookup u = read(DataFile.of("a.vtu", result()).field("u"));
        assertThat(u.at(0.3, 0.2, 0)).isCloseTo(0.29, within(1e-14));
        assertThat(u.slope(0).orElseThrow().at(0.3, 0.2, 0)).isCloseTo(0.6, within(1e-14));
        assertThat(u.at(0.3, -0.01, 0)).isCloseTo(0.09, within(0.01));
    }

    @Test
    void aResultNeedsItsFieldAndMustBeWhole() throws IOException {
        byte[] whole = result();
        assertThatThrownBy(() -> read(DataFile.of("a.vtu", whole)))
                .hasMessageContainingAll("which field", "'u'", "'v'");
        assertThatThrownBy(() -> read(DataFile.of("a.vtu", Arrays.copyOf(whole, whole.length / 2))
                        .field("u")))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(DataFile.of("a.vtu", whole).columns("a", "b")))
                .hasMessageContaining("is a result");
    }
}
