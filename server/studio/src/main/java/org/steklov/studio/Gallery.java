package org.steklov.studio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.steklov.SteklovException;

/** The examples of an installation, as the table of its docs/gallery.md lists them. */
public record Gallery(List<Example> examples) {
    private static final Pattern ROW =
            Pattern.compile("(?m)^\\| \\[([\\w-]+)]\\(([^)]+)\\): ([^|]+) \\| ([^|]+) \\| !\\[[^]]*]\\(([^)]+)\\)");

    /**
     * One example.
     *
     * @param story what happens in it
     * @param shows the features that it uses
     */
    public record Example(String name, String story, String shows, Path file, Path picture) {}

    public static Gallery of(Path home) {
        Path page = home.resolve("docs/gallery.md");
        try {
            return new Gallery(ROW.matcher(Files.readString(page))
                    .results()
                    .map(row -> new Example(
                            row.group(1),
                            row.group(3),
                            row.group(4).replace("`", ""),
                            page.resolveSibling(row.group(2)).normalize(),
                            page.resolveSibling(row.group(5))))
                    .toList());
        } catch (IOException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE, "cannot read " + page + "; this installation is incomplete");
        }
    }

    public Optional<Example> find(String name) {
        return examples.stream().filter(example -> example.name().equals(name)).findFirst();
    }
}
