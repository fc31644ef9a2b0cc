package org.steklov.studio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GalleryTest {
    static final Path HOME = Path.of("../..");

    @Test
    void listsEveryExampleWithItsPicture() throws IOException {
        List<Gallery.Example> examples = Gallery.of(HOME).examples();
        try (Stream<Path> files = Files.list(HOME.resolve("examples"))) {
            assertThat(examples)
                    .extracting(Gallery.Example::file)
                    .containsExactlyInAnyOrderElementsOf(
                            files.filter(file -> file.toString().endsWith(".toml"))
                                    .toList());
        }
        assertThat(examples).allSatisfy(example -> assertThat(example.picture()).isRegularFile());
    }

    @Test
    void aBundleHasTheNamedFilesEvenIfItsTextHasAMistake(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("in"));
        for (String name : List.of("in/a.msh", "b.csv", "old.csv")) {
            Files.writeString(folder.resolve(name), "");
        }
        Path problem = Files.writeString(folder.resolve("p.toml"), """
                mesh = { file = “in\\a.msh” } # file = "old.csv"
                [data.b
                file='b.csv'
                file = "missing.csv"
                """);
        assertThat(Bundle.read(problem).files()).containsExactly("in/a.msh", "b.csv");
    }
}
