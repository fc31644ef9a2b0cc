package org.steklov.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.steklov.SteklovException;

/** Checks on the values of flags. */
final class Flags {
    private Flags() {}

    static int between(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw SteklovException.badInput(flag, "must be between " + least + " and " + most);
        }
        return value;
    }

    static Duration seconds(String flag, int value, int least) {
        return Duration.ofSeconds(between(flag, value, least, Integer.MAX_VALUE));
    }

    static Path readable(String flag, Path file) {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw SteklovException.badInput(flag, "cannot read " + file);
        }
        return file;
    }
}
