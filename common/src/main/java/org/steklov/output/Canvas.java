package org.steklov.output;

import java.util.Arrays;

/** An image of 256 colours: the viridis scale, plain or in several lights, or the tints of some pens, then greys for smooth lines and lettering. */
final class Canvas {
    private static final int SHADES = 232;
    private static final int GREYS = 256 - SHADES;

    /** Viridis (Smith and van der Walt, public domain) at nine even stops. Its lightness rises evenly. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    /** Okabe and Ito's colours, which most colour-blind people tell apart, with a darker yellow. */
    private static final int[] PEN_COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x8C8000, 0x222222
    };

    static final int PENS = PEN_COLOURS.length;
    private static final int TINTS = SHADES / PENS;
    private static final double CURVE_RADIUS = 1.05;
    private static final double PEN_RADIUS = 0.65;

    /** A lit scale has so many lights, from the full one down to this share of it. */
    private static final int LIGHTS = 4;

    private static final double DIMMEST = 0.64;
    private static final int HUES = SHADES / LIGHTS;

    /** Bayer's matrix, which mixes two lights into those between them. */
    private static final int[] DITHER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

    /** The ink of an outline, and of what is there but has no value. */
    static final double OUTLINE = 0.85;

    static final double GHOST = 0.09;

    /** What the first colours are. */
    enum Colours {
        SCALE,
        LIT,
        PENS
    }

    private final Colours colours;

    private final int width;
    private final int height;
    private final byte[] pixels;

    Canvas(int width, int height, Colours colours) {
        this.colours = colours;
        this.width = width;
        this.height = height;
        pixels = new byte[width * height];
        Arrays.fill(pixels, (byte) SHADES);
    }

    private Canvas(Canvas original) {
        colours = original.colours;
        width = original.width;
        height = original.height;
        pixels = original.pixels.clone();
    }

    /** The red, green and blue of each colour. */
    byte[] palette() {
        byte[] palette = new byte[3 * (SHADES + GREYS)];
        for (int channel = 0; channel < 3; channel++) {
            int shift = 16 - 8 * channel;
            for (int shade = 0; shade < SHADES; shade++) {
                palette[3 * shade + channel] = (byte) Math.round(
                        switch (colours) {
                            case SCALE -> ofScale(shade / (SHADES - 1.0), shift);
                            case LIT ->
                                ofScale(shade % HUES / (HUES - 1.0), shift)
                                        * (1 - (1 - DIMMEST) * Math.floorDiv(shade, HUES) / (LIGHTS - 1));
                            case PENS -> ofPen(shade, shift);
                        });
            }
            for (int grey = 0; grey < GREYS; grey++) {
                palette[3 * (SHADES + grey) + channel] = (byte) (255 - 225 * grey / (GREYS - 1));
            }
        }
        return palette;
    }

    private static double ofScale(double share, int shift) {
        double position = share * (VIRIDIS.length - 1);
        int stop = Math.min((int) position, VIRIDIS.length - 2);
        int low = (VIRIDIS[stop] >> shift) & 255;
        int high = (VIRIDIS[stop + 1] >> shift) & 255;
        return low + (high - low) * (position - stop);
    }

    private static double ofPen(int shade, int shift) {
        return 255 - (255 - ((PEN_COLOURS[shade / TINTS] >> shift) & 255)) * (shade % TINTS) / (TINTS - 1.0);
    }

    Canvas copy() {
        return new Canvas(this);
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Their colours, row by row from the top. */
    byte[] pixels() {
        return pixels;
    }

    /** Colours a row of pixels, from {@code left} on, by their values' places from {@code low} to {@code high}. NaN leaves one blank. */
    void shade(int left, int y, double[] values, double low, double high) {
        int first = y * width + left;
        double range = high - low;
        int steps = colours == Colours.LIT ? HUES : SHADES;
        for (int x = 0; x < values.length; x++) {
            if (!Double.isNaN(values[x])) {
                int shade = (int) ((values[x] - low) / range * steps);
                pixels[first + x] = (byte) Math.max(0, Math.min(steps - 1, shade));
            }
        }
    }

    /** Dims a pixel of a lit scale that is still in full light, which is 1. Any other is left as it is. */
    void light(int x, int y, double light) {
        int hue = Byte.toUnsignedInt(pixels[y * width + x]);
        if (hue < HUES) {
            int dimming = (int) ((1 - light) * (LIGHTS - 1) + DITHER[y % 4 * 4 + x % 4] / (double) DITHER.length);
            pixels[y * width + x] = (byte) (hue + HUES * Math.max(0, Math.min(LIGHTS - 1, dimming)));
        }
    }

    /** Sets a pixel to so much black ink, up to 1. */
    void grey(int x, int y, double ink) {
        pixels[y * width + x] = (byte) (SHADES + Math.round(Math.min(1, ink) * (GREYS - 1)));
    }

    /** Likewise of a pen's. */
    void tint(int x, int y, int pen, double ink) {
        pixels[y * width + x] = (byte) (pen * TINTS + (int) Math.round(Math.min(1, ink) * (TINTS - 1)));
    }

    /** Puts so much ink, up to 1, on a pixel. */
    @FunctionalInterface
    private interface Ink {
        void put(int pixel, double amount);
    }

    void line(double x0, double y0, double x1, double y1) {
        stroke(x0, y0, x1, y1, x0 == x1 && y0 == y1 ? 1.7 * PEN_RADIUS : PEN_RADIUS, (pixel, amount) -> {
            int grey = SHADES + (int) Math.round(amount * (GREYS - 1));
            int old = Byte.toUnsignedInt(pixels[pixel]);
            if (grey > old && old >= SHADES) {
                pixels[pixel] = (byte) grey;
            }
        });
    }

    /** A thicker line in a pen's colour, which covers what is lighter. */
    void curve(double x0, double y0, double x1, double y1, int pen) {
        stroke(x0, y0, x1, y1, CURVE_RADIUS, (pixel, amount) -> {
            int old = Byte.toUnsignedInt(pixels[pixel]);
            if (amount >= (old < SHADES ? old % TINTS / (TINTS - 1.0) : (old - SHADES) / (GREYS - 1.0))) {
                pixels[pixel] = (byte) (pen * TINTS + (int) Math.round(amount * (TINTS - 1)));
            }
        });
    }

    private void stroke(double x0, double y0, double x1, double y1, double radius, Ink ink) {
        double dx = x1 - x0;
        double dy = y1 - y0;
        double lengthSquared = Math.max(dx * dx + dy * dy, 1e-9);
        for (int y = Math.max(0, (int) Math.min(y0, y1) - 2); y < Math.min(height, Math.max(y0, y1) + 2); y++) {
            for (int x = Math.max(0, (int) Math.min(x0, x1) - 2); x < Math.min(width, Math.max(x0, x1) + 2); x++) {
                double along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / lengthSquared));
                double offX = x - x0 - along * dx;
                double offY = y - y0 - along * dy;
                double amount = Math.min(1, radius + 0.5 - Math.sqrt(offX * offX + offY * offY));
                if (amount > 0) {
                    ink.put(y * width + x, amount);
                }
            }
        }
    }

    /** A frame just outside a rectangle of pixels. */
    void frame(int left, int top, int across, int down) {
        line(left - 1, top - 1, left + across, top - 1);
        line(left - 1, top + down, left + across, top + down);
        line(left - 1, top - 1, left - 1, top + down);
        line(left + across, top - 1, left + across, top + down);
    }

    /**
     * Writes text whose capitals are {@code size} pixels high and centred on {@code y}.
     *
     * @param anchor the part of the text at {@code x}: 0 for its start, 1 for its end
     */
    void text(String text, double x, double y, double size, double anchor) {
        write(text, size, anchor, (x0, y0, x1, y1) -> line(x + x0, y + y0, x + x1, y + y1));
    }

    /** Writes text that is centred on a point and reads upward. A single letter stays as it is. */
    void upright(String text, double x, double y, double size) {
        if (text.length() == 1) {
            text(text, x, y, size, 0.5);
        } else {
            write(text, size, 0.5, (x0, y0, x1, y1) -> line(x + y0, y - x0, x + y1, y - x1));
        }
    }

    /** Draws a stroke of some text, whose places are counted from its anchor. */
    @FunctionalInterface
    private interface Hand {
        void draw(double x0, double y0, double x1, double y1);
    }

    private static void write(String text, double size, double anchor, Hand hand) {
        double unit = size / StrokeFont.CAP_HEIGHT;
        double narrow = 0.85 * unit;
        double pen = -anchor
                * narrow
                * (text.chars()
                                .mapToDouble(character -> StrokeFont.advance((char) character))
                                .sum()
                        - 1.8);
        double floor = size / 2 + StrokeFont.BASELINE * unit;
        for (int i = 0; i < text.length(); i++) {
            for (String stroke : StrokeFont.strokes(text.charAt(i))) {
                for (int at = 0; at + 3 < stroke.length(); at += 2) {
                    hand.draw(
                            pen + narrow * (stroke.charAt(at) - '0'),
                            floor - unit * (stroke.charAt(at + 1) - '0'),
                            pen + narrow * (stroke.charAt(at + 2) - '0'),
                            floor - unit * (stroke.charAt(at + 3) - '0'));
                }
            }
            pen += narrow * StrokeFont.advance(text.charAt(i));
        }
    }
}
