package org.steklov.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;

/** Writes a looping film as a GIF89a file. ImageIO's writer takes three times as long, which is as long as a small solve. */
final class Gif {
    /** Times are in hundredths of a second. A film lasts about so long, with its frames within these limits, and then rests. */
    private static final int DURATION = 500;

    private static final int SHORTEST_FRAME = 4;
    private static final int LONGEST_FRAME = 25;
    private static final int REST = 150;

    private static final int ONE_PALETTE_OF_256 = 0xF7;
    private static final int EXTENSION = 0x21;
    private static final int APPLICATION = 0xFF;
    private static final int GRAPHIC_CONTROL = 0xF9;
    private static final int IMAGE = 0x2C;
    private static final int TRAILER = 0x3B;
    private static final int LONGEST_BLOCK = 255;

    /** Draws a film's frames on demand, so that only one is in memory. They are all of one size. */
    @FunctionalInterface
    interface Film {
        Canvas frame(int index) throws IOException;
    }

    private final OutputStream out;

    private Gif(OutputStream out) {
        this.out = out;
    }

    static void write(Film film, int frames, OutputStream out) throws IOException {
        Gif gif = new Gif(out);
        int delay = Math.max(SHORTEST_FRAME, Math.min(LONGEST_FRAME, DURATION / frames));
        for (int index = 0; index < frames; index++) {
            Canvas frame = film.frame(index);
            if (index == 0) {
                gif.header(frame);
                gif.loopForEver();
            }
            gif.delay(index == frames - 1 ? REST : delay);
            gif.image(frame);
        }
        out.write(TRAILER);
    }

    private void header(Canvas frame) throws IOException {
        out.write("GIF89a".getBytes(US_ASCII));
        size(frame);
        out.write(ONE_PALETTE_OF_256);
        // The background's colour, and the pixels' aspect ratio, are left open.
        out.write(new byte[2]);
        out.write(frame.palette());
    }

    private void loopForEver() throws IOException {
        byte[] name = "NETSCAPE2.0".getBytes(US_ASCII);
        out.write(EXTENSION);
        out.write(APPLICATION);
        out.write(name.length);
        out.write(name);
        blocks(new byte[] {1, 0, 0});
    }

    private void delay(int hundredths) throws IOException {
        out.write(EXTENSION);
        out.write(GRAPHIC_CONTROL);
        blocks(new byte[] {0, (byte) hundredths, (byte) (hundredths >> Byte.SIZE), 0});
    }

    private void image(Canvas frame) throws IOException {
        out.write(IMAGE);
        // It starts in the top left corner, and has no palette of its own.
        word(0);
        word(0);
        size(frame);
        out.write(0);
        out.write(Byte.SIZE);
        blocks(Lzw.compress(frame.pixels()));
    }

    private void size(Canvas frame) throws IOException {
        word(frame.width());
        word(frame.height());
    }

    private void word(int value) throws IOException {
        out.write(value);
        out.write(value >> Byte.SIZE);
    }

    /** Each block starts with its length, and an empty one ends them. */
    private void blocks(byte[] data) throws IOException {
        for (int at = 0; at < data.length; at += LONGEST_BLOCK) {
            int length = Math.min(LONGEST_BLOCK, data.length - at);
            out.write(length);
            out.write(data, at, length);
        }
        out.write(0);
    }
}
