package org.steklov.output;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;

/** An image of 256 colours: the viridis scale, then greys for smooth lines and lettering. */
final class Canvas {
    private static final int SHADES = 232;
    private static final int GREYS = 256 - SHADES;

    /** Viridis (Smith and van der Walt, public domain) at nine even stops. Its lightness rises evenly. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private static final double PEN_RADIUS = 0.65;

    private static final IndexColorModel PALETTE = palette();

    private final int width;
    private final int height;
    private final BufferedImage image;
    private final byte[] pixels;

    Canvas(int width, int height) {
        this.width = width;
        this.height = height;
        image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, PALETTE);
        pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        Arrays.fill(pixels, (byte) SHADES);
    }

    private static IndexColorModel palette() {
        byte[][] channels = new byte[3][256];
        for (int channel = 0; channel < 3; channel++) {
            int shift = 16 - 8 * channel;
            for (int shade = 0; shade < SHADES; shade++) {
                double position = shade * (VIRIDIS.length - 1.0) / (SHADES - 1);
                int stop = Math.min((int) position, VIRIDIS.length - 2);
                int low = (VIRIDIS[stop] >> shift) & 255;
                int high = (VIRIDIS[stop + 1] >> shift) & 255;
                channels[channel][shade] = (byte) Math.round(low + (high - low) * (position - stop));
            }
            for (int grey = 0; grey < GREYS; grey++) {
                channels[channel][SHADES + grey] = (byte) (255 - 225 * grey / (GREYS - 1));
            }
        }
        return new IndexColorModel(8, 256, channels[0], channels[1], channels[2]);
    }

    Canvas copy() {
        Canvas copy = new Canvas(width, height);
        System.arraycopy(pixels, 0, copy.pixels, 0, pixels.length);
        return copy;
    }

    BufferedImage image() {
        return image;
    }

    /** Colours a pixel by its place on the scale, from 0 to 1. */
    void shade(int x, int y, double fraction) {
        pixels[y * width + x] = (byte) Math.max(0, Math.min(SHADES - 1, (int) (fraction * SHADES)));
    }

    void line(double x0, double y0, double x1, double y1) {
        double dx = x1 - x0;
        double dy = y1 - y0;
        double lengthSquared = Math.max(dx * dx + dy * dy, 1e-9);
        for (int y = Math.max(0, (int) Math.min(y0, y1) - 2); y < Math.min(height, Math.max(y0, y1) + 2); y++) {
            for (int x = Math.max(0, (int) Math.min(x0, x1) - 2); x < Math.min(width, Math.max(x0, x1) + 2); x++) {
                double along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / lengthSquared));
                double radius = dx == 0 && dy == 0 ? 1.7 * PEN_RADIUS : PEN_RADIUS;
                double offX = x - x0 - along * dx;
                double offY = y - y0 - along * dy;
                double ink = Math.min(1, radius + 0.5 - Math.sqrt(offX * offX + offY * offY));
                int grey = SHADES + (int) Math.round(ink * (GREYS - 1));
                int at = y * width + x;
                if (grey > Byte.toUnsignedInt(pixels[at]) && Byte.toUnsignedInt(pixels[at]) >= SHADES) {
                    pixels[at] = (byte) grey;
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
        double unit = size / StrokeFont.CAP_HEIGHT;
        double narrow = 0.85 * unit;
        double pen = x
                - anchor
                        * narrow
                        * (text.chars()
                                        .mapToDouble(character -> StrokeFont.advance((char) character))
                                        .sum()
                                - 1.8);
        double floor = y + size / 2 + StrokeFont.BASELINE * unit;
        for (int i = 0; i < text.length(); i++) {
            for (String stroke : StrokeFont.strokes(text.charAt(i))) {
                for (int at = 0; at + 3 < stroke.length(); at += 2) {
                    line(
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
