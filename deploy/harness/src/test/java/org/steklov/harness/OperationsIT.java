package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.service.TokenFile;

/** What the docs tell an operator, tried on the built distribution. */
@Timeout(180)
class OperationsIT {
    private static final long MEGABYTE = 1_000_000;

    @TempDir
    Path folder;

    /** The indented block of a page that holds some words. */
    private static String commands(String page, String words) throws IOException {
        return Stream.of(Files.readString(Daemon.ROOT.resolve(page)).split("\n\n", -1))
                .filter(block -> block.startsWith("    ") && block.contains(words))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theDocsMakePrivateSecretsInAFreshClone() throws IOException {
        for (String script : List.of(commands("docs/cluster.md", "keytool"), commands("docs/operations.md", "rand"))) {
            Path clone = Files.createTempDirectory(folder, "clone");
            Daemon.run("sh", "-ec", "cd \"$0\"; exec </dev/null\n" + script, clone.toString());
            try (Stream<Path> secrets = Files.list(clone.resolve("deploy/secrets"))) {
                Path secret = secrets.findFirst().orElseThrow();
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                        .isEqualTo("rw-------");
                if (secret.endsWith("tokens")) {
                    assertThat(TokenFile.read(secret, false)).isNotNull();
                }
            }
        }
    }

    @Test
    void aPrivateSecretIsHandedOverToTheImagesUser() throws IOException {
        assumeTrue(Daemon.run("id", "-u").strip().equals("0"), "only root can give a file away");
        Path mounted = Files.createDirectory(folder.resolve("mounted"));
        Path volume = Files.createDirectory(folder.resolve("volume"));
        Files.setPosixFilePermissions(
                Files.writeString(mounted.resolve("tokens"), "a-private-token"),
                PosixFilePermissions.fromString("rw-------"));
        Daemon.run("deploy/hand-over-secrets", mounted.toString(), volume.toString());
        Path copy = volume.resolve("tokens");
        assertThat(copy).hasContent("a-private-token");
        assertThat(Files.getAttribute(copy, "unix:uid")).isEqualTo(10_001);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)))
                .isEqualTo("r--------");
    }

    @Test
    void skipTestsSkipsTheIntegrationTestsToo() throws IOException {
        assertThat(Daemon.run("mvn", "--batch-mode", "--offline", "-N", "-DskipTests", "failsafe:integration-test"))
                .contains("Tests are skipped");
    }

    @Test
    void aCrashReportReachesStandardErrorAndTheVectorWarningDoesNot() throws Exception {
        String options = "-XX:-CreateCoredumpOnCrash -XX:ErrorFile=" + folder.resolve("crash.log");
        for (Map<String, String> environment :
                List.of(Map.<String, String>of(), Map.of("STEKLOV_JAVA_OPTS", options))) {
            try (Daemon server = Daemon.serve(environment)) {
                server.address();
                // Without options a crash would leave its file in the working folder; a thread dump goes the same way.
                boolean crash = !environment.isEmpty();
                Daemon.run("sh", "-c", "kill -" + (crash ? "SEGV " : "QUIT ") + server.pid());
                while (!server.log().contains(crash ? "A fatal error has been detected" : "Full thread dump")) {
                    Thread.sleep(20);
                }
                assertThat(server.log()).doesNotContain("incubator modules");
            }
        }
    }

    /** Runs a line of shell in which {@code $0} is a folder of its own. */
    private String shell(String line) throws IOException {
        return Daemon.run("sh", "-ec", line, folder.toString());
    }

    @Test
    void theLauncherTakesTheStreamsAsItFindsThem() throws IOException {
        String check = "./steklov check examples/schnakenberg.toml";
        assertThat(shell(check + " 2>&-")).contains("unknowns");
        assertThat(shell(check + " 2>&1 >&-")).isEmpty();
        assertThat(shell("TMPDIR=$0/absent " + check + " 2>&1 >/dev/null")).isEmpty();
        assertThat(shell("./steklov check /dev/fd/8 8<examples/schnakenberg.toml"))
                .contains("unknowns");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aResultThatCannotBePrintedIsAFailure() throws IOException {
        assertThat(shell("./steklov check examples/schnakenberg.toml 2>&1 >/dev/full || echo exit $?"))
                .contains("cannot write to standard output", "exit 4");
        assertThat(shell("{ ./steklov check examples/schnakenberg.toml; echo exit $? >$0/code; } | true; cat $0/code"))
                .contains("exit 0");
    }

    @Test
    void aSolveCutOffBySigtermIsToldAndLogged() throws IOException {
        Problem endless = Cases.example("schnakenberg", Cases.cells(8), "time={end=1e4,scheme='euler',step=0.001}");
        try (Daemon server = Daemon.serve(Map.of(), "--drain-seconds", "1");
                SteklovClient client = server.connect()) {
            Observer terminating = new Observer() {
                @Override
                public void progress(Progress progress) {
                    server.terminate();
                }
            };
            assertThatThrownBy(() -> client.solve(endless, terminating))
                    .hasMessageStartingWith("the server is stopping");
            server.awaitExit();
            assertThat(server.log()).containsPattern("method=Solve .* code=UNAVAILABLE");
        }
    }

    /** The run makes well over a gigabyte of garbage. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void residentMemoryFollowsTheEstimateAndIsGivenBack() throws Exception {
        Problem problem = Cases.example("gray-scott", Cases.cells(256), "time={end=40,scheme='euler',step=1}");
        try (Daemon server = Daemon.serve(Map.of(), "--cache-seconds", "1");
                SteklovClient client = server.connect()) {
            long estimate = client.check(problem).memoryBytes();
            client.solve(problem);
            assertThat(server.memoryBytes("VmHWM")).isBetween(estimate, 2 * estimate + 300 * MEGABYTE);
            while (server.memoryBytes("VmRSS") > 300 * MEGABYTE) {
                Thread.sleep(100);
            }
        }
    }

    @Test
    void theLargestRunThatIsLetInWithoutRoomForFactorsFitsTheHeap() throws Exception {
        try (Daemon server = Daemon.serve(Daemon.heap("100m"));
                SteklovClient client = server.connect()) {
            for (int across = 200; ; across -= 5) {
                Problem problem = Cases.example(
                        "plume", Cases.cells(across), "species.O3.velocity=['2 + y',0]", "time={end=1e-4,frames=1}");
                try {
                    assertThat(client.solve(problem).evaluations()).isPositive();
                    assertThat(client.check(problem).warnings().toString()).contains("unless explicit steps");
                    return;
                } catch (SteklovException refusal) {
                    assertThat(refusal).hasMessageContaining("needs about").hasMessageNotContaining("explicit");
                }
            }
        }
    }
}
