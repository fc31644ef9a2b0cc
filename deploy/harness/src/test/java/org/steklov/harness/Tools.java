package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The programs that some tests need. Without one a test is skipped, but where CI is set it fails. */
final class Tools {
    /** Debian's, which has Debian's packages. */
    static final String PYTHON = System.getenv().getOrDefault("STEKLOV_TEST_PYTHON", "/usr/bin/python3");

    private Tools() {}

    private static void need(boolean present, String what) {
        String message = "needs " + what + ", which .ci/run installs";
        assertThat(present || System.getenv("CI") == null).as(message).isTrue();
        assumeTrue(present, message);
    }

    static void needPython(String modules) throws IOException, InterruptedException {
        String finding =
                "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1].split(', '))))";
        need(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", finding, modules)
                                        .start()
                                        .waitFor()
                                == 0,
                "Python with " + modules);
    }

    /** The first of these that is on the PATH. */
    static Path program(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        need(found.isPresent(), names[0]);
        return found.orElseThrow();
    }
}
