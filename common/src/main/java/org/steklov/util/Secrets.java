package org.steklov.util;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Words that nobody can guess. */
public final class Secrets {
    private static final int BYTES = 16;

    private Secrets() {}

    /** In hexadecimal digits. */
    public static String random() {
        byte[] random = new byte[BYTES];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }
}
