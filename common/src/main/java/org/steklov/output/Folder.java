package org.steklov.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.util.AtomicFile;

/** Names and writes a solve's files, and remembers them. */
final class Folder {
    private final Path path;
    private final String stem;
    private final List<Path> written = new ArrayList<>();

    /** By what it holds, how a file's name goes on after the stem. */
    private final Map<String, String> suffixes = new HashMap<>();

    Folder(Path path, String stem) {
        this.path = path;
        this.stem = stem;
    }

    Path path() {
        return path;
    }

    String stem() {
        return stem;
    }

    List<Path> written() {
        return List.copyOf(written);
    }

    /** Gives the species their names first, so that one called "line" keeps its own. */
    void reserve(List<String> species) {
        List<String> contents = Stream.of(
                        species.stream(),
                        species.stream().map(Folder::mapOf),
                        Stream.of("-line", "-profile", "-probes", "-inflows", "-integrals"))
                .flatMap(Function.identity())
                .toList();
        List<String> files = Names.files(
                contents.stream().map(content -> content.replaceFirst("^-", "")).toList());
        IntStream.range(0, files.size()).forEach(i -> suffixes.put(contents.get(i), "-" + files.get(i)));
    }

    static String mapOf(String species) {
        return species + "-xt";
    }

    /** The file for a species, for {@link #mapOf} one, or for a part such as "-line"; the content "" has the stem alone. */
    Path file(String content, String extension) {
        return path.resolve(stem + suffixes.getOrDefault(content, "") + "." + extension);
    }

    void write(String content, String extension, AtomicFile.Content bytes) throws IOException {
        AtomicFile.write(file(content, extension), bytes);
        note(file(content, extension));
    }

    void draw(String content, Canvas picture) throws IOException {
        write(content, "png", out -> Png.write(picture, out));
    }

    /** Tells of a file that has been written otherwise. */
    void note(Path file) {
        written.add(file);
    }
}
