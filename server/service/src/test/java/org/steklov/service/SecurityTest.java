package org.steklov.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.steklov.service.Fixture.kindOf;
import static org.steklov.service.Fixture.problem;
import static org.steklov.service.Fixture.settings;

import io.grpc.InsecureServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.SteklovException.Kind;
import org.steklov.client.SteklovClient;
import org.steklov.result.Job;
import org.steklov.result.Observer;
import org.steklov.util.Address;

@Timeout(120)
class SecurityTest {
    private static final Address ANY_PORT = new Address("127.0.0.1", 0);

    @TempDir
    Path folder;

    @Test
    void tokensAreRequiredAndKeepJobsApart() throws Exception {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), Fixture.withTokens(), folder, 10)) {
            assertThat(kindOf(() -> fixture.client.solve(problem()))).isEqualTo(Kind.UNAUTHENTICATED);
            assertThat(kindOf(() -> fixture.client.withToken("first-secre").jobs()))
                    .isEqualTo(Kind.UNAUTHENTICATED);
            SteklovClient owner = fixture.client.withToken("first-secret");
            SteklovClient other = fixture.client.withToken("second-secret");
            String id = owner.submit(problem(), "").id();
            assertThat(other.jobs()).isEmpty();
            assertThat(List.of(
                            kindOf(() -> other.cancel(id)),
                            kindOf(() -> other.fetch(id, Observer.NONE)),
                            kindOf(() -> other.watch(id, job -> {}))))
                    .containsOnly(Kind.NOT_FOUND);
            assertThat(owner.watch(id, job -> {}).state()).isEqualTo(Job.State.DONE);
            assertThat(new String(Files.readAllBytes(folder.resolve("jobs/" + id + "/job.pb")), UTF_8))
                    .doesNotContain("secret");
            assertThat(fixture.metrics())
                    .contains("steklov_requests_total{code=\"UNAUTHENTICATED\",method=\"Solve\"} 1");
        }
    }

    @Test
    void theCacheTellsNoTokenWhatAnotherHasSolved() {
        Settings caching = new Settings(2, 1_000_000_000, 100_000_000, 4, Duration.ofMinutes(1), Duration.ofMinutes(1));
        try (Fixture fixture = new Fixture(caching, Fixture.withTokens(), folder, 10)) {
            SteklovClient first = fixture.client.withToken(Fixture.FIRST);
            SteklovClient second = fixture.client.withToken(Fixture.SECOND);
            first.watch(first.submit(problem(), "").id(), change -> {});
            long cachedForOne = fixture.engine.solver.cachedBytes();
            assertThat(first.solve(problem()).seconds().factor()).isZero();
            assertThat(second.solve(problem()).seconds().factor()).isPositive();
            assertThat(fixture.engine.solver.cachedBytes()).isEqualTo(2 * cachedForOne);
        }
    }

    @Test
    void aCommentInTheTokenFileIsNoToken() throws IOException {
        Path file = Files.writeString(
                folder.resolve("tokens"),
                "# team one, since May\r\n\r\nfirst-secret  # the lab\r\n// team two, since June\nsecond#secret\n"
                        + "[production-team]\n//team three, since July\n--third-secret # begins like a comment");
        var endpoint = new SteklovServer.Endpoint(
                ANY_PORT, InsecureServerCredentials.create(), TokenFile.read(file, false), null);
        try (Fixture fixture = new Fixture(settings(4, 600, 600), endpoint, null, 0)) {
            for (String comment : List.of(
                    "# team one, since May",
                    "// team two, since June",
                    "# the lab",
                    "[production-team]",
                    "//team three, since July",
                    "")) {
                assertThat(kindOf(() -> fixture.client.withToken(comment).check(problem())))
                        .isEqualTo(Kind.UNAUTHENTICATED);
            }
            for (String token : List.of("first-secret", "second#secret", "--third-secret")) {
                assertThat(fixture.client.withToken(token).check(problem()).nodes())
                        .isEqualTo(81);
            }
        }
    }

    @Test
    void aShortTokenIsRefusedWithoutBeingShown() throws IOException {
        Path file = Files.writeString(folder.resolve("tokens"), "first-secret\nhunter2\n");
        assertThatThrownBy(() -> TokenFile.read(file, false))
                .hasMessageContainingAll("line 2", "too short", "12 characters")
                .hasMessageNotContaining("hunter2");
        assertThatCode(() -> TokenFile.read(file, true)).doesNotThrowAnyException();
        Files.writeString(file, "# nobody has a token yet\n");
        assertThatThrownBy(() -> TokenFile.read(file, true)).hasMessageContaining("at least one token");
    }

    @Test
    void tlsServesThoseWhoTrustIt() throws Exception {
        Path file = folder.resolve("server.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        "password")
                .start()
                .waitFor();
        KeyStore store = KeyStore.getInstance(file.toFile(), "password".toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "password".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        var endpoint = new SteklovServer.Endpoint(
                ANY_PORT,
                TlsServerCredentials.newBuilder()
                        .keyManager(keys.getKeyManagers())
                        .build(),
                null,
                null);
        try (Fixture fixture = new Fixture(settings(4, 600, 600), endpoint, null, 0);
                SteklovClient trusting = SteklovClient.connect(
                        fixture.server.address().toString(),
                        TlsChannelCredentials.newBuilder()
                                .trustManager(trust.getTrustManagers())
                                .build());
                SteklovClient wary =
                        SteklovClient.connect(fixture.server.address().toString(), TlsChannelCredentials.create())) {
            assertThat(trusting.solve(problem()).species("u").max()).isEqualTo(2);
            assertThat(List.of(kindOf(() -> wary.solve(problem())), kindOf(() -> fixture.client.solve(problem()))))
                    .containsOnly(Kind.UNAVAILABLE);
        }
    }
}
