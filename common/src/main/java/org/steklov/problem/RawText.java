package org.steklov.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.util.Decoding;

/** A problem file's text before it is parsed, which may have mistakes. */
public final class RawText {
    private static final Pattern ENTRY =
            Pattern.compile("\\bfile[\"']? ?= ?(?:(?:\"{3}\\n?|\")([^\"\\n]+)\"|(?:'{3}\\n?|')([^'\\n]+)')");

    private RawText() {}

    /** However the file was saved. */
    public static String read(Path path) {
        if (path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(msh|geo)(\\.gz)?")) {
            throw SteklovException.badInput(
                    "", path + " is a Gmsh file; give the problem file, whose [mesh] table names it");
        }
        return Decoding.text(ProblemFile.bytes(path, "", Limit.PROBLEM_BYTES, ""));
    }

    /** With {@code /} between folders. */
    public static List<String> namedFiles(String text) {
        return ENTRY.matcher(Tidy.toml(text).strict())
                .results()
                .map(entry -> Objects.requireNonNullElse(entry.group(1), entry.group(2))
                        .replace('\\', '/'))
                .distinct()
                .toList();
    }
}
