package org.steklov.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.grpc.InsecureServerCredentials;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.service.Engine;
import org.steklov.service.Settings;
import org.steklov.service.SteklovServer;
import org.steklov.service.Tokens;
import org.steklov.util.Address;

/** The page's server on a real socket, before a real service. */
@Timeout(60)
class PageServerTest {
    private static final String TOKEN = "a-token-for-the-tests";
    private static final String STEADY = "mesh.interval.cells = 2\nspecies.u = { diffusion = 1, source = '3 - u' }\n";
    private static final String ENDLESS = STEADY + "time = { end = 1e6, scheme = 'euler', step = 0.1 }";
    private static final Address ANY_PORT = new Address("127.0.0.1", 0);
    private static final Duration STALL = Duration.ofSeconds(2);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final SteklovServer server = new SteklovServer(
            new SteklovServer.Endpoint(ANY_PORT, InsecureServerCredentials.create(), new Tokens(List.of(TOKEN)), 0),
            new Engine(new Settings(1, 120_000_000, 0, 0, Duration.ofHours(1), STALL), null),
            null);
    private final Site site = new Site(Gallery.of(GalleryTest.HOME));
    private final PageServer page = new PageServer(
            new PageServer.Endpoint(ANY_PORT, null, new Gate(Gate.Reach.LOOPBACK, Set.of()), STALL),
            site,
            server.relay());

    @AfterEach
    void stop() {
        page.close();
        server.close();
    }

    private static String starting(String text) {
        return starting(text, /* fields= */ true);
    }

    private static String starting(String text, boolean fields) {
        return new Gson().toJson(Map.of("start", Map.of("fields", fields, "text", Map.of("text", text)))) + "\n";
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest.Builder at(String path) {
        return HttpRequest.newBuilder(URI.create(page.url() + path));
    }

    private HttpRequest.Builder solving(String body) {
        return at("solve")
                .header("Authorization", "Bearer " + TOKEN)
                .header("Content-Type", Exchange.TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(body));
    }

    /** A call of which the test itself decides how much is sent and read. */
    private Socket open(String body, int announcedLength) throws IOException {
        Socket socket = new Socket(ANY_PORT.resolve(), URI.create(page.url()).getPort());
        String head =
                "POST /solve HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n";
        socket.getOutputStream().write((head.formatted(TOKEN, Exchange.TYPE, announcedLength) + body).getBytes(UTF_8));
        return socket;
    }

    private Socket open(String body) throws IOException {
        return open(body, body.length());
    }

    private void awaitMetric(String line) throws IOException, InterruptedException {
        URI metrics = URI.create("http://127.0.0.1:" + server.metricsPort().orElseThrow() + "/metrics");
        while (!send(HttpRequest.newBuilder(metrics)).body().contains(line)) {
            Thread.sleep(10);
        }
    }

    private static String ended(String code) {
        return "steklov_requests_total{code=\"" + code + "\",method=\"Solve\"} 1.0";
    }

    @Test
    void aLastLineNeedsNoLineEnd() throws Exception {
        String body = send(solving(starting(STEADY) + "{\"textChunk\": \"constants.k = 2\"}"))
                .body();
        assertThat(body.lines().findFirst().orElseThrow()).contains("\"outline\"", "\"name\":\"k\",\"value\":2.0");
        assertThat(body.lines().reduce((first, last) -> last).orElseThrow())
                .startsWith("{\"summary\":{\"converged\":true");
    }

    @Test
    void theServicesTokensApply() throws Exception {
        HttpResponse<String> refused = send(solving(starting(STEADY)).setHeader("Authorization", "Bearer another"));
        assertThat(refused.statusCode()).isEqualTo(401);
        assertThat(refused.body()).contains("UNAUTHENTICATED").hasLineCount(1);
    }

    @Test
    void soDoItsLimitsAndTheRefusalOutlastsTheUpload() throws Exception {
        String chunk = "{\"fileChunk\": {\"name\": \"m\", \"content\": \"" + "A".repeat(200_000) + "\"}}\n";
        assertThat(send(solving(starting(STEADY) + chunk.repeat(200))).body())
                .contains("OVER_LIMIT", "20 MB a request");
        assertThat(send(solving(starting(STEADY + "# " + "x".repeat(300_000)))).body())
                .contains("a line of the request is over");
        assertThat(send(solving(starting(STEADY) + "{\"texChunk\": \"\"}")).body())
                .contains("BAD_INPUT")
                .hasLineCount(1);
    }

    @Test
    void andItsAdmission() throws Exception {
        String large =
                starting(ENDLESS.replace("interval.cells = 2", "rectangle.cells = [280, 280]"), /* fields= */ false);
        try (Socket first = open(large);
                BufferedReader events = new BufferedReader(new InputStreamReader(first.getInputStream(), UTF_8))) {
            assertThat(events.readLine()).isEqualTo("HTTP/1.1 200 OK");
            // Until it iterates, it may have only the rough claim from before its mesh, beside which another fits.
            assertThat(events.lines().anyMatch(line -> line.contains("\"iterate\"")))
                    .isTrue();
            assertThat(send(solving(large)).body()).contains("BUSY");
        }
    }

    @Test
    void aClosedConnectionCancelsItsSolve() throws Exception {
        try (Socket tab = open(starting(ENDLESS))) {
            assertThat(tab.getInputStream().readNBytes(15)).asString(UTF_8).isEqualTo("HTTP/1.1 200 OK");
            awaitMetric("steklov_solves_running 1.0");
        }
        awaitMetric("steklov_solves_running 0.0");
        awaitMetric(ended("CANCELLED"));
    }

    @Test
    void aRequestThatIsCutShortIsNotSolved() throws Exception {
        try (Socket tab = open(starting(STEADY), 10_000)) {
            assertThat(tab.getInputStream().readAllBytes())
                    .asString(UTF_8)
                    .contains("TIMED_OUT")
                    .doesNotContain("outline");
        }
    }

    @Test
    void aPageThatDoesNotReadHoldsItsSolveBackUntilThatEnds() throws Exception {
        String film = STEADY.replace("cells = 2", "cells = 20000") + "time = { end = 1, frames = 2000 }";
        try (Socket tab = open(starting(film));
                InputStream in = tab.getInputStream()) {
            awaitMetric("steklov_solves_running 1.0");
            awaitMetric("steklov_solves_running 0.0");
            assertThat(in.readAllBytes()).asString(UTF_8).contains("{\"field\"").doesNotContain("{\"summary\"");
        }
    }

    @Test
    void anotherSiteCanStartNothing() throws Exception {
        assertThat(send(solving(starting(STEADY)).header("Origin", "http://other.example"))
                        .statusCode())
                .isEqualTo(403);
        assertThat(send(solving(starting(STEADY)).setHeader("Content-Type", "text/plain"))
                        .statusCode())
                .isEqualTo(415);
        assertThat(send(at("")).headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'self'", "frame-ancestors 'none'");
    }

    @Test
    void onlyWhatIsOfferedCanBeFetched(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("k.csv"), "0,1");
        String name = site.open(Files.writeString(folder.resolve("p.toml"), "data.k.file = 'k.csv'"));
        assertThat(send(at("problems/" + name + "/0")).body()).isEqualTo("0,1");
        for (String path : List.of(
                "problems/" + name + "/1",
                "problems/p",
                "problems/..%2Fpom.xml",
                "../org/steklov/studio/Site.class",
                "lib/uplot/../../codemirror/5.65.16/lib/codemirror.js",
                "types.d.ts")) {
            assertThat(send(at(path)).statusCode()).as(path).isEqualTo(404);
        }
    }
}
