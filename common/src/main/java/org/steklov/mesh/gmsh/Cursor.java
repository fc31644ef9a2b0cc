package org.steklov.mesh.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;

/** Reads the fields of a Gmsh file, as text or as binary, and knows where it is for error messages. */
final class Cursor {
    private static final int LONGEST_WORD = 400;
    private static final int LONGEST_LINE = 4096;

    private final String name;
    private final byte[] bytes;
    private final ByteBuffer buffer;
    private int at;
    private String section = "";
    private boolean binaryFile;
    private boolean binary;
    private int sizeBytes = 8;

    Cursor(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        buffer = ByteBuffer.wrap(bytes);
        boolean byteOrderMark =
                bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        at = byteOrderMark ? 3 : 0;
    }

    /** Reads the integer 1 by which a binary file shows its byte order. */
    void declareBinary(int bytesInSize) {
        binaryFile = true;
        sizeBytes = bytesInSize;
        beginData();
        buffer.order(ByteOrder.LITTLE_ENDIAN);
        int one = integer();
        if (one != 1 && Integer.reverseBytes(one) != 1) {
            throw error("the byte order mark is damaged, as by a transfer in text mode");
        }
        buffer.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    boolean isBinary() {
        return binaryFile;
    }

    /** Opens the next section and returns its name, or nothing at the end of the file. */
    Optional<String> nextSection() {
        while (skipSpace()) {
            if (bytes[at] == '$') {
                section = word().substring(1);
                return Optional.of(section);
            }
            line();
        }
        return Optional.empty();
    }

    /** From the next line to the section's end, fields are binary if the file is. */
    void beginData() {
        if (binaryFile) {
            line();
            binary = true;
        }
    }

    void endSection() {
        binary = false;
        String found = word();
        if (!found.equals("$End" + section)) {
            throw error("expected $End" + section + " but found " + Text.quote(found)
                    + "; a count in the section is wrong");
        }
    }

    void skipSection() {
        byte[] end = ("$End" + section).getBytes(ISO_8859_1);
        for (; at + end.length <= bytes.length; at++) {
            if (bytes[at] == '$' && Arrays.equals(bytes, at, at + end.length, end, 0, end.length)) {
                at += end.length;
                return;
            }
        }
        throw truncated();
    }

    int integer() {
        if (binary) {
            return buffer.getInt(take(4));
        }
        long value = whole();
        if (value != (int) value) {
            throw error(value + " is out of range");
        }
        return (int) value;
    }

    /** A field that format 4.1 types as {@code size_t}. */
    long size() {
        if (!binary) {
            return whole();
        }
        return sizeBytes == 8 ? buffer.getLong(take(8)) : Integer.toUnsignedLong(integer());
    }

    /** Checks a count of records against the bytes that are left, so that it is safe to allocate on. */
    int count(long claimed, int fieldsEach) {
        if (claimed < 0 || claimed > (bytes.length - at) / ((binary ? 4L : 2L) * fieldsEach)) {
            throw error("the file is cut short or damaged: it promises " + claimed
                    + " entries, more than the rest of it can hold");
        }
        return (int) claimed;
    }

    double real() {
        if (binary) {
            return buffer.getDouble(take(8));
        }
        String word = word();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw at == bytes.length ? truncated() : error("expected a number but found " + Text.quote(word));
        }
    }

    void skipReals(int count) {
        for (int i = 0; i < count; i++) {
            if (binary) {
                take(8);
            } else {
                word();
            }
        }
    }

    String word() {
        if (!skipSpace()) {
            throw truncated();
        }
        int from = at;
        while (at < bytes.length && !isSpace(bytes[at]) && at - from < LONGEST_WORD) {
            at++;
        }
        return new String(bytes, from, at - from, ISO_8859_1);
    }

    /** The rest of the line. */
    byte[] line() {
        int from = at;
        while (at < bytes.length && bytes[at] != '\n') {
            at++;
        }
        byte[] rest = Arrays.copyOfRange(bytes, from, Math.min(at, from + LONGEST_LINE));
        at = Math.min(at + 1, bytes.length);
        return rest;
    }

    private long whole() {
        if (!skipSpace()) {
            throw truncated();
        }
        int from = at;
        boolean negative = bytes[at] == '-';
        int digits = negative ? ++at : at;
        long value = 0;
        while (at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9' && at - digits < 18) {
            value = 10 * value + (bytes[at++] - '0');
        }
        if (at == digits || (at < bytes.length && !isSpace(bytes[at]))) {
            at = from;
            throw error("expected a whole number but found " + Text.quote(word()));
        }
        return negative ? -value : value;
    }

    private int take(int length) {
        if (length > bytes.length - at) {
            throw truncated();
        }
        at += length;
        return at - length;
    }

    private boolean skipSpace() {
        while (at < bytes.length && isSpace(bytes[at])) {
            at++;
        }
        return at < bytes.length;
    }

    private static boolean isSpace(byte character) {
        return character >= 0 && character <= ' ';
    }

    private SteklovException truncated() {
        at = bytes.length;
        return error("the file is cut short; save or copy it again");
    }

    SteklovException error(String message) {
        long line = 1 + IntStream.range(0, at).filter(i -> bytes[i] == '\n').count();
        String place = binaryFile ? ", byte " + at : ":" + line;
        return SteklovException.badInput(
                GmshReader.KEY, name + place + ", in $" + Text.printable(section) + ": " + message);
    }
}
