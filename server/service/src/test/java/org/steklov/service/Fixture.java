package org.steklov.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.InsecureServerCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.util.Address;
import org.steklov.v1.SteklovGrpc;
import org.steklov.wire.Failures;

/** A server on a real loopback socket, with a client. */
final class Fixture implements AutoCloseable {
    static final String ENDLESS = "time={end=1e6,scheme='euler',step=0.1}";
    /** Makes a problem need about 80 MB in time, which is not small. */
    static final String LARGE = "mesh.rectangle.cells=[280,280]";

    static final String FIRST = "first-secret";
    static final String SECOND = "second-secret";

    final Engine engine;
    final SteklovServer server;
    final SteklovClient client;
    final ManagedChannel channel;

    Fixture(Settings settings, SteklovServer.Endpoint endpoint, Path state, int keptJobs) {
        engine = new Engine(settings, null);
        server = new SteklovServer(
                endpoint, engine, state == null ? null : new Jobs(engine, state, keptJobs, Duration.ZERO));
        channel = Grpc.newChannelBuilder(server.address().toString(), InsecureChannelCredentials.create())
                .disableRetry()
                .build();
        client = new SteklovClient(channel);
    }

    Fixture(Settings settings) {
        this(settings, SteklovServer.Endpoint.loopback(), null, 0);
    }

    Fixture(Path state) {
        this(settings(4, 600, 600), SteklovServer.Endpoint.loopback(), state, 100);
    }

    /** A server with two tokens, and metrics. */
    static SteklovServer.Endpoint withTokens() {
        return new SteklovServer.Endpoint(
                new Address("127.0.0.1", 0), InsecureServerCredentials.create(), new Tokens(List.of(FIRST, SECOND)), 0);
    }

    /** The generated stubs, as a client in another language has them. */
    SteklovGrpc.SteklovBlockingV2Stub stub(String token) {
        Metadata headers = new Metadata();
        headers.put(Failures.AUTHORIZATION, "Bearer " + token);
        return SteklovGrpc.newBlockingV2Stub(channel)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    String metrics() {
        URI page = URI.create("http://127.0.0.1:" + server.metricsPort().orElseThrow() + "/metrics");
        try (InputStream in = page.toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Settings settings(int queue, int solveSeconds, int stallSeconds) {
        return new Settings(
                2, 1_500_000_000, 0, queue, Duration.ofSeconds(solveSeconds), Duration.ofSeconds(stallSeconds));
    }

    /** A problem whose solution is 1 + x, unless it is overridden. */
    static Problem problem(String... overrides) {
        String text = """
                [mesh]
                rectangle = { from = [0, 0], to = [1, 1], cells = [8, 8] }
                [species.u]
                diffusion = 1
                source = "1 + x - u"
                dirichlet = { all = "1 + x" }
                """;
        return ProblemFile.parse(Path.of("p.toml"), text, List.of(overrides)).problem();
    }

    static SteklovException.Kind kindOf(Runnable call) {
        return catchThrowableOfType(SteklovException.class, call::run).kind();
    }

    /** Waits without a limit of its own; the tests have one. */
    static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(10);
        }
    }

    /** Keeps the grid and the frames. */
    static class Recording implements Observer {
        Grid grid;
        final List<Frame> frames = new ArrayList<>();

        @Override
        public boolean wantsFields() {
            return true;
        }

        @Override
        public void grid(Grid received) {
            grid = received;
        }

        @Override
        public void frame(Frame frame) {
            frames.add(frame);
        }
    }

    @Override
    public void close() {
        client.close();
        server.close();
    }
}
