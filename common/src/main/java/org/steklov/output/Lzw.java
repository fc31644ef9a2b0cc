package org.steklov.output;

import java.util.Arrays;

/** Lempel, Ziv and Welch's compression of bytes, as GIF has it: codes of 9 to 12 bits, packed from the low end. */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_PHRASE = 258;
    private static final int FEWEST_BITS = 9;
    private static final int MOST_BITS = 12;
    private static final int CODES = 1 << MOST_BITS;

    /** A quarter full at most, so that a search seldom probes twice. */
    private static final int SLOT_BITS = MOST_BITS + 2;

    private static final int GOLDEN_RATIO = 0x9E3779B9;
    private static final int EMPTY = 0;

    /** Bytes are taken so many to a call, which gets the loop compiled early. */
    private static final int STRETCH = 1024;

    /** A phrase is a shorter one's code and a further byte. A slot has those in its high bits, and its own code in the low ones. */
    private final int[] slots = new int[1 << SLOT_BITS];

    private final byte[] packed;
    private int length;
    private int pending;
    private int pendingBits;
    private int codeBits = FEWEST_BITS;
    private int nextCode = FIRST_PHRASE;

    private Lzw(int count) {
        // No byte takes more than a code, and few codes are not of bytes.
        packed = new byte[2 * (count + 2)];
    }

    /** There must be at least one byte. */
    static byte[] compress(byte[] bytes) {
        Lzw lzw = new Lzw(bytes.length);
        lzw.emit(CLEAR);
        int phrase = Byte.toUnsignedInt(bytes[0]);
        for (int from = 1; from < bytes.length; from += STRETCH) {
            phrase = lzw.take(phrase, bytes, from, Math.min(bytes.length, from + STRETCH));
        }
        return lzw.finish(phrase);
    }

    /** Goes on from the phrase that is open, and returns the one that is open then. */
    private int take(int open, byte[] bytes, int from, int to) {
        int phrase = open;
        for (int at = from; at < to; at++) {
            int next = bytes[at] & 0xFF;
            int longer = phrase << Byte.SIZE | next;
            int slot = (longer * GOLDEN_RATIO) >>> (Integer.SIZE - SLOT_BITS);
            while (slots[slot] != EMPTY && slots[slot] >>> MOST_BITS != longer) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] != EMPTY) {
                phrase = slots[slot] & (CODES - 1);
            } else {
                emit(phrase);
                learn(longer, slot);
                phrase = next;
            }
        }
        return phrase;
    }

    private void learn(int phrase, int slot) {
        if (nextCode == CODES) {
            emit(CLEAR);
            Arrays.fill(slots, EMPTY);
            codeBits = FEWEST_BITS;
            nextCode = FIRST_PHRASE;
        } else {
            widenIfFull();
            slots[slot] = phrase << MOST_BITS | nextCode++;
        }
    }

    private void widenIfFull() {
        if (nextCode == 1 << codeBits && codeBits < MOST_BITS) {
            codeBits++;
        }
    }

    private void emit(int code) {
        pending |= code << pendingBits;
        for (pendingBits += codeBits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            packed[length++] = (byte) pending;
            pending >>>= Byte.SIZE;
        }
    }

    private byte[] finish(int open) {
        emit(open);
        // A reader learns a phrase from the last code too.
        widenIfFull();
        emit(END);
        if (pendingBits > 0) {
            packed[length++] = (byte) pending;
        }
        return Arrays.copyOf(packed, length);
    }
}
