package org.steklov.problem;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Finds the files that a problem's text names, even if the text has a mistake. */
public final class FileNames {
    private static final Pattern ENTRY = Pattern.compile("\\bfile[\"']? ?= ?(?:\"([^\"\\n]+)\"|'([^'\\n]+)')");

    private FileNames() {}

    /** With {@code /} between folders. */
    public static List<String> in(String text) {
        return ENTRY.matcher(Tidy.toml(text).strict())
                .results()
                .map(entry -> Objects.requireNonNullElse(entry.group(1), entry.group(2))
                        .replace('\\', '/'))
                .distinct()
                .toList();
    }
}
