package org.steklov.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;

/** Our encoders against the JDK's decoders. */
class PicturesTest {
    private final Random random = new Random(1);

    @Test
    void aPictureKeepsEveryPixel() throws IOException {
        Canvas picture = noise(301, 47, 256);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Png.write(picture, file);
        assertSame(ImageIO.read(new ByteArrayInputStream(file.toByteArray())), picture);
    }

    @Test
    void aFilmKeepsEveryPixelAndRestsAtItsEnd() throws IOException {
        // From one long run to noise that fills the table of phrases many times.
        List<Canvas> frames =
                IntStream.of(1, 2, 7, 256).mapToObj(n -> noise(300, 280, n)).toList();
        ImageReader film = film(frames);
        assertThat(film.getNumImages(true)).isEqualTo(4);
        for (int k = 0; k < 4; k++) {
            assertSame(film.read(k), frames.get(k));
            assertThat(extension(film, k, "GraphicControlExtension").getAttribute("delayTime"))
                    .isEqualTo(k == 3 ? "150" : "25");
        }
        assertThat(extension(film, 0, "ApplicationExtension").getAttribute("applicationID"))
                .isEqualTo("NETSCAPE");
    }

    @Test
    void aFrameMayEndWhereTheCodesWidenOrRunOut() throws IOException {
        for (int around : new int[] {5, 255, 770, 1815, 3950}) {
            for (int width = Math.max(1, around - 30); width < around + 30; width++) {
                Canvas frame = noise(width, 1, 256);
                assertSame(film(List.of(frame)).read(0), frame);
            }
        }
    }

    private Canvas noise(int width, int height, int colours) {
        Canvas canvas = new Canvas(width, height, Canvas.Colours.SCALE);
        for (int at = 0; at < width * height; at++) {
            canvas.pixels()[at] = (byte) (255 - random.nextInt(colours));
        }
        return canvas;
    }

    private static ImageReader film(List<Canvas> frames) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Gif.write(frames::get, frames.size(), file);
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(file.toByteArray())));
        return reader;
    }

    private static IIOMetadataNode extension(ImageReader film, int frame, String name) throws IOException {
        IIOMetadataNode root = (IIOMetadataNode) film.getImageMetadata(frame).getAsTree("javax_imageio_gif_image_1.0");
        return (IIOMetadataNode) root.getElementsByTagName(name).item(0);
    }

    private static void assertSame(BufferedImage read, Canvas written) {
        byte[] palette = written.palette();
        int[] colours = new int[written.pixels().length];
        for (int at = 0; at < colours.length; at++) {
            int entry = 3 * Byte.toUnsignedInt(written.pixels()[at]);
            colours[at] = 0xFF;
            for (int channel = 0; channel < 3; channel++) {
                colours[at] = colours[at] << 8 | Byte.toUnsignedInt(palette[entry + channel]);
            }
        }
        assertThat(read.getRGB(0, 0, read.getWidth(), read.getHeight(), null, 0, read.getWidth()))
                .isEqualTo(colours);
    }
}
