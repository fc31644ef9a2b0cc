package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs the tests that are not in Java. */
@Timeout(300)
class ScriptsIT {
    @Test
    void thePythonPackagePassesItsTests() throws Exception {
        Tools.needPython("grpc, grpc_tools, matplotlib, pip, pytest, scipy, setuptools, wheel");
        assertThat(Daemon.run(
                        "env",
                        "STEKLOV_COMMAND=" + Daemon.LAUNCHER,
                        Tools.PYTHON,
                        "-m",
                        "pytest",
                        "--tb=short",
                        "client/python"))
                .contains(" passed")
                .doesNotContain(" skipped");
    }

    @Test
    void soDoThePagesModules() throws IOException {
        String node = Tools.program("node").toString();
        try (Stream<Path> tests = Files.list(Daemon.ROOT.resolve("server/studio/src/test/js"))) {
            assertThat(Daemon.run(
                            Stream.concat(Stream.of(node, "--test", "--test-reporter=tap"), tests.map(Path::toString))
                                    .toArray(String[]::new)))
                    .containsPattern("# pass [1-9]");
        }
    }
}
