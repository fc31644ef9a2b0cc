package org.steklov.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes a picture as a PNG file with a palette. Starting ImageIO for it would take longer than many a solve. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte BITS_A_PIXEL = 8;
    private static final byte INDEXED_COLOUR = 3;
    private static final int NO_FILTER = 0;

    /** The header ends in three zeros: deflate, filters by row, and no interlacing. */
    private static final int HEADER_BYTES = 13;

    private Png() {}

    static void write(Canvas picture, OutputStream out) throws IOException {
        DataOutputStream file = new DataOutputStream(out);
        file.writeLong(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES)
                .putInt(picture.width())
                .putInt(picture.height())
                .put(BITS_A_PIXEL)
                .put(INDEXED_COLOUR);
        chunk(file, "IHDR", header.array());
        chunk(file, "PLTE", picture.palette());
        chunk(file, "IDAT", deflatedRows(picture));
        chunk(file, "IEND", new byte[0]);
    }

    private static byte[] deflatedRows(Canvas picture) throws IOException {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (OutputStream rows = new DeflaterOutputStream(deflated)) {
            for (int y = 0; y < picture.height(); y++) {
                rows.write(NO_FILTER);
                rows.write(picture.pixels(), y * picture.width(), picture.width());
            }
        }
        return deflated.toByteArray();
    }

    private static void chunk(DataOutputStream file, String type, byte[] content) throws IOException {
        byte[] name = type.getBytes(US_ASCII);
        CRC32 check = new CRC32();
        check.update(name);
        check.update(content);
        file.writeInt(content.length);
        file.write(name);
        file.write(content);
        file.writeInt((int) check.getValue());
    }
}
