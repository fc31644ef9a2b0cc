package org.steklov.data;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.expr.Lookup;
import org.steklov.mesh.Bounds;

/** Reads a picture as grey from 0 for black to 1 for white. What is transparent lies on white. */
record PictureReader(Source source) {
    /** The first bytes of PNG, JPEG, GIF, BMP and TIFF files. */
    private static final Pattern MARKS =
            Pattern.compile("\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a|BM(?s:....)\0\0\0\0|II\\*\0|MM\0\\*");

    /** The shares of red, green and blue in the grey, by ITU-R BT.601. */
    private static final double[] LUMA = {0.299, 0.587, 0.114};

    /** How a decoder tells that it has made up some pixels. */
    private static final Pattern INCOMPLETE = Pattern.compile("(?i)truncated|premature");

    @FunctionalInterface
    private interface Reading<T> {
        T from(ImageReader reader) throws IOException;
    }

    static boolean reads(Source source) {
        return MARKS.matcher(source.start()).lookingAt();
    }

    /** The memory that reading takes, from the picture's header. */
    long bytes() {
        long pixels = open(reader -> (long) reader.getWidth(0) * reader.getHeight(0));
        Limit.PIXELS.check(source.key("file"), (double) pixels);
        long bits = open(reader -> Arrays.stream(
                        reader.getImageTypes(0).next().getSampleModel().getSampleSize())
                .asLongStream()
                .sum());
        return (Float.BYTES + bits / Byte.SIZE + 1) * pixels;
    }

    Lookup read(Bounds mesh) {
        source.allowOnly("a picture", "from", "to");
        Bounds box = new Bounds(
                corner("from", source.file().from(), mesh.low()),
                corner("to", source.file().to(), mesh.high()));
        if (!(box.extent(0) > 0 && box.extent(1) > 0 && Double.isFinite(box.diagonal()))) {
            throw SteklovException.badInput(source.key("to"), "each coordinate must be larger than that in 'from'");
        }
        BufferedImage picture = open(reader -> reader.read(0));
        return new Greys(
                source.digest() + Arrays.toString(box.low()) + Arrays.toString(box.high()),
                greys(picture),
                picture.getWidth(),
                box);
    }

    private double[] corner(String key, List<Double> given, double[] ofMesh) {
        if (given.isEmpty() ? ofMesh.length < 2 : given.size() != 2) {
            throw SteklovException.badInput(source.key(key), "give the x and y of the picture's corner");
        }
        return given.isEmpty() ? Arrays.copyOf(ofMesh, 2) : new double[] {given.get(0), given.get(1)};
    }

    /** The stored values count as they are: a microscope's are linear, and no gamma is applied to them. */
    private float[] greys(BufferedImage picture) {
        ColorModel colours = picture.getColorModel();
        int channels = colours.getNumColorComponents();
        if (channels != 1 && channels != LUMA.length) {
            throw source.error("its colours are neither grey nor RGB; save it as a PNG file");
        }
        float[] greys = new float[picture.getWidth() * picture.getHeight()];
        float[] parts = new float[colours.getNumComponents()];
        Object stored = null;
        for (int i = 0; i < greys.length; i++) {
            stored = picture.getRaster()
                    .getDataElements(i % picture.getWidth(), picture.getHeight() - 1 - i / picture.getWidth(), stored);
            colours.getNormalizedComponents(stored, parts, 0);
            double grey = channels == 1 ? parts[0] : LUMA[0] * parts[0] + LUMA[1] * parts[1] + LUMA[2] * parts[2];
            double opacity = colours.hasAlpha() ? parts[channels] : 1;
            greys[i] = (float) (opacity * grey + (1 - opacity));
            if (!Float.isFinite(greys[i])) {
                throw source.error("a pixel cannot be read as a finite number; save it as a PNG file");
            }
        }
        return greys;
    }

    private <T> T open(Reading<T> reading) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(
                new ByteArrayInputStream(source.file().content()))) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            try {
                List<String> warnings = new ArrayList<>();
                reader.addIIOReadWarningListener((unused, warning) -> warnings.add(warning));
                reader.setInput(in, true, true);
                T found = reading.from(reader);
                if (warnings.stream().anyMatch(INCOMPLETE.asPredicate())) {
                    throw new IOException("it is cut short");
                }
                return found;
            } finally {
                reader.dispose();
            }
        } catch (IOException | RuntimeException e) {
            // The decoders fail on damaged files in many ways.
            throw source.error("the picture is damaged, or of a kind that cannot be read; save it as a PNG file");
        }
    }
}
