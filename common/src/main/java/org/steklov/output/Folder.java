package org.steklov.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.result.Compartment;
import org.steklov.util.AtomicFile;

/** Names and writes a solve's files, and remembers them. */
final class Folder {
    /** What a file holds. Its word is the part of its name after the stem, unless another has taken that. */
    record Content(String word, int owner) {
        /** In place of an owner, which is otherwise a compartment's first species. */
        private static final int SPECIES = -1;

        private static final int NOBODY = -2;

        /** Everything, in a file with the stem alone. */
        static final Content WHOLE = new Content("", NOBODY);

        static final Content LINE = new Content("line", NOBODY);
        static final Content PROFILE = new Content("profile", NOBODY);
        static final Content PROBES = new Content("probes", NOBODY);
        static final Content INFLOWS = new Content("inflows", NOBODY);
        static final Content INTEGRALS = new Content("integrals", NOBODY);

        static Content of(String species) {
            return new Content(species, SPECIES);
        }

        static Content ofCompartment(Compartment compartment) {
            return new Content(compartment.name(), compartment.species().get(0));
        }

        /** Of x against t. */
        static Content mapOf(String species) {
            return of(species + "-xt");
        }
    }

    private final Path path;
    private final String stem;
    private final List<Path> written = new ArrayList<>();

    /** By what it holds, how a file's name goes on after the stem. */
    private final Map<Content, String> suffixes = new HashMap<>();

    Folder(Path path, String stem) {
        this.path = path;
        this.stem = stem;
    }

    Path path() {
        return path;
    }

    List<Path> written() {
        return List.copyOf(written);
    }

    /** Gives the species their names first, so that one called "line" keeps its own. */
    void reserve(List<String> species, List<Compartment> compartments) {
        List<Content> contents = Stream.of(
                        species.stream().map(Content::of),
                        species.stream().map(Content::mapOf),
                        Stream.of(Content.LINE, Content.PROFILE, Content.PROBES, Content.INFLOWS, Content.INTEGRALS))
                .flatMap(Function.identity())
                .toList();
        name(contents);
        // These have other extensions, so a region may have a species' name.
        name(compartments.stream().map(Content::ofCompartment).toList());
        suffixes.put(Content.WHOLE, "");
    }

    private void name(List<Content> contents) {
        List<String> files = Names.files(contents.stream().map(Content::word).toList());
        IntStream.range(0, files.size()).forEach(i -> suffixes.put(contents.get(i), "-" + files.get(i)));
    }

    /** A file's name without its extension. */
    String stem(Content content) {
        return stem + requireNonNull(suffixes.get(content));
    }

    Path file(Content content, String extension) {
        return path.resolve(stem(content) + "." + extension);
    }

    void write(Content content, String extension, AtomicFile.Content bytes) throws IOException {
        AtomicFile.write(file(content, extension), bytes);
        note(file(content, extension));
    }

    void draw(Content content, Canvas picture) throws IOException {
        write(content, "png", out -> Png.write(picture, out));
    }

    /** Tells of a file that has been written otherwise. */
    void note(Path file) {
        written.add(file);
    }
}
