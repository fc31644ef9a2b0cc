package org.steklov.studio;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.steklov.problem.RawText;

/**
 * A problem file on disk, with its text as it was read.
 *
 * @param files the names in it of the files that exist
 */
public record Bundle(Path path, String text, List<String> files) {
    public static Bundle read(Path path) {
        String text = RawText.read(path);
        return new Bundle(
                path,
                text,
                RawText.namedFiles(text).stream()
                        .filter(name -> exists(path, name))
                        .toList());
    }

    private static boolean exists(Path problem, String name) {
        try {
            return Files.isRegularFile(problem.resolveSibling(name));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    public String name() {
        return String.valueOf(path.getFileName());
    }

    /** Where one of its files is. */
    public Path file(String name) {
        return path.resolveSibling(name);
    }
}
