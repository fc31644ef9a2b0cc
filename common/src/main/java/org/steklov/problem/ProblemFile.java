package org.steklov.problem;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;

/** A problem read from a TOML file, which can say where in that file a later error belongs. */
public final class ProblemFile {
    private final String name;
    private final Document document;
    private final Problem problem;
    private final IdleConstants idle;

    private ProblemFile(Path path, String text, List<String> overrides) {
        name = Text.printable(path.toString());
        try {
            document = new Document(text);
        } catch (SteklovException e) {
            throw saying(origin(e) + ": ", e);
        }
        idle = new IdleConstants(document);
        overrides.forEach(document::override);
        try {
            problem = new ProblemReader(document, NamedFiles.beside(path), Optional.empty()).read();
        } catch (SteklovException e) {
            throw locate(e);
        }
    }

    /**
     * Reads a problem file, and the mesh file that it names.
     *
     * @param overrides {@code KEY=VALUE}, as for {@code --set}
     */
    public static ProblemFile read(Path path, List<String> overrides) {
        return parse(path, RawText.read(path), overrides);
    }

    /** Reads a problem from text, as if that stood in a file at {@code path}. */
    public static ProblemFile parse(Path path, String text, List<String> overrides) {
        return new ProblemFile(path, text, overrides);
    }

    public Problem problem() {
        return problem;
    }

    /** Of overrides that change nothing. */
    public List<String> warnings() {
        return idle.warningsFor(problem);
    }

    /** Does something with the problem; an error that names a key then also names its place in the file. */
    public <T> T locating(Function<Problem, T> action) {
        try {
            return action.apply(problem);
        } catch (SteklovException e) {
            throw locate(e);
        }
    }

    /** The same error with {@code file:line} and its key before the message. */
    private SteklovException locate(SteklovException error) {
        if (error.key().isEmpty()) {
            return error;
        }
        SteklovException placed = document.place(error);
        String origin = document.isOverridden(error.key()) ? "--set" : origin(placed);
        return saying(origin + ": " + Text.printable(error.key()) + ": ", placed);
    }

    private String origin(SteklovException error) {
        return name + error.position().map(position -> ":" + position.line()).orElse("");
    }

    private static SteklovException saying(String prefix, SteklovException error) {
        SteklovException said = new SteklovException(error.kind(), prefix + error.getMessage());
        return error.position().map(said::at).orElse(said);
    }

    /** {@code ifMissing} is added to the message about a file that does not exist. */
    static byte[] bytes(Path path, String key, Limit limit, String ifMissing) {
        String name = Text.printable(path.toString());
        try {
            if (Files.isDirectory(path)) {
                throw SteklovException.badInput(key, name + " is a folder, not a file");
            }
            long size = Files.size(path);
            limit.check(key, (double) size);
            if (size > Runtime.getRuntime().maxMemory() / 2) {
                throw new SteklovException(
                        SteklovException.Kind.OVER_LIMIT,
                        key,
                        name + " has " + Text.bytes((double) size) + ", over the limit of half the Java heap");
            }
            if (Files.isRegularFile(path)) {
                return Files.readAllBytes(path);
            }
            // A pipe has no size to check beforehand.
            try (InputStream in = Files.newInputStream(path)) {
                byte[] content = in.readNBytes(
                        (int) Math.min(limit.most(), Runtime.getRuntime().maxMemory() / 4));
                if (in.read() >= 0) {
                    throw new SteklovException(
                            SteklovException.Kind.OVER_LIMIT,
                            key,
                            name + " is longer than the limit of " + content.length + " bytes");
                }
                return content;
            }
        } catch (NoSuchFileException e) {
            throw SteklovException.badInput(key, name + " does not exist" + ifMissing);
        } catch (AccessDeniedException e) {
            throw SteklovException.badInput(key, "no permission to read " + name);
        } catch (IOException e) {
            throw SteklovException.badInput(key, "cannot read " + name + ": " + e.getMessage());
        }
    }
}
