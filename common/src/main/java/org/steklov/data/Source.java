package org.steklov.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.DataFile;
import org.steklov.util.Hashing;

/** One entry of {@code [data]}, and how messages speak of it. */
record Source(String name, DataFile file) {
    /** Enough of a file to tell its kind. */
    private static final int START = 512;

    String key(String part) {
        return "data." + name + "." + part;
    }

    /** The first bytes, one character each. */
    String start() {
        return new String(file.content(), 0, Math.min(START, file.content().length), ISO_8859_1);
    }

    /** Equal for two only if they have the same content and keys. */
    String digest() {
        return Hashing.sha256(file.content()) + keys();
    }

    private Map<String, String> keys() {
        return new TreeMap<>(Map.of(
                "x",
                file.x(),
                "y",
                file.y(),
                "decimal",
                file.decimal(),
                "field",
                file.field(),
                "from",
                text(file.from()),
                "to",
                text(file.to())));
    }

    private static String text(List<Double> corner) {
        return corner.isEmpty() ? "" : corner.toString();
    }

    /** Refuses the keys that mean nothing for this kind of file. */
    void allowOnly(String kind, String... allowed) {
        keys().forEach((part, value) -> {
            if (!value.isEmpty() && !List.of(allowed).contains(part)) {
                throw SteklovException.badInput(
                        key(part),
                        Text.printable(file.file()) + " is " + kind + ", whose keys are file, "
                                + String.join(", ", allowed));
            }
        });
    }

    SteklovException error(String message) {
        return SteklovException.badInput(key("file"), Text.printable(file.file()) + ": " + message);
    }

    SteklovException error(long line, String message) {
        return error("line " + line + ": " + message);
    }
}
