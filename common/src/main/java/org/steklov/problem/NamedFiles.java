package org.steklov.problem;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.steklov.Limit;
import org.steklov.Text;

/** Where the files come from that a problem's text names. */
@FunctionalInterface
interface NamedFiles {
    /** The content of the file that a {@code file} key names. */
    byte[] read(Value name, Limit limit);

    /** On disk, relative to the problem file. */
    static NamedFiles beside(Path problemFile) {
        return (name, limit) -> {
            try {
                return ProblemFile.bytes(
                        problemFile.resolveSibling(name.path()),
                        name.key(),
                        limit,
                        "; the path is relative to the problem file");
            } catch (InvalidPathException e) {
                throw name.error(Text.quote(name.text()) + " is not a file name");
            }
        };
    }

    /** Those that came with the text. No path is opened. */
    static NamedFiles among(Map<String, byte[]> sent) {
        return (name, limit) -> {
            byte[] content = sent.get(name.path());
            if (content == null) {
                throw name.error(Text.quote(name.path()) + " is not among the files that were sent");
            }
            limit.check(name.key(), content.length);
            return content;
        };
    }
}
