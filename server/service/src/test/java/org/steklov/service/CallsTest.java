package org.steklov.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.steklov.service.Fixture.ENDLESS;
import static org.steklov.service.Fixture.FIRST;
import static org.steklov.service.Fixture.SECOND;
import static org.steklov.service.Fixture.await;
import static org.steklov.service.Fixture.kindOf;
import static org.steklov.service.Fixture.problem;
import static org.steklov.service.Fixture.settings;
import static org.steklov.service.Fixture.withTokens;

import com.google.protobuf.ByteString;
import io.grpc.StatusException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.client.SteklovClient;
import org.steklov.result.Job;
import org.steklov.v1.JobRequest;
import org.steklov.v1.Report;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.SteklovGrpc.SteklovBlockingV2Stub;
import org.steklov.wire.Failures;
import org.steklov.wire.ProblemEncoder;

/** How calls are let in, and the statuses with which they end. */
@Timeout(120)
class CallsTest {
    @TempDir
    Path state;

    /** A whole request in one message, whose Gmsh file is padded to a size. */
    private static SolveRequest inOneMessage(int bytes) throws IOException {
        List<SolveRequest> requests = new ArrayList<>();
        ProblemEncoder.encode(problem(), false, "", requests::add);
        SolveRequest.Builder request = requests.get(0).toBuilder();
        request.getStartBuilder()
                .getProblemBuilder()
                .getMeshBuilder()
                .getGmshBuilder()
                .setContent(ByteString.copyFromUtf8(
                        Files.readString(Path.of("../../examples/meshes/heat-sink.msh")) + "\n".repeat(bytes)));
        return request.build();
    }

    private static Report check(SteklovBlockingV2Stub stub, SolveRequest request) throws Exception {
        var call = stub.check();
        call.write(request);
        call.halfClose();
        return call.read();
    }

    @ParameterizedTest
    @ValueSource(strings = {"identity", "gzip"})
    void aLargeMessageIsAcceptedAndAHugeOneToldToUseChunks(String compression) throws Exception {
        try (Fixture fixture = new Fixture(settings(4, 600, 600))) {
            SteklovBlockingV2Stub stub = fixture.stub("").withCompression(compression);
            SolveRequest huge = inOneMessage(70_000_000);
            SteklovException refusal =
                    Failures.fromStatus(catchThrowableOfType(StatusException.class, () -> check(stub, huge)), "");
            assertThat(refusal.kind()).isEqualTo(Kind.OVER_LIMIT);
            assertThat(refusal).hasMessageContainingAll("64 MB", "gmsh_chunk");
            assertThat(check(stub, inOneMessage(5_000_000)).getRegionsCount()).isEqualTo(2);
        }
    }

    @Test
    void aCallThatNeedsNoTokenTakesNoLargeMessage() {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), withTokens(), null, 0)) {
            assertThatThrownBy(() -> HealthGrpc.newBlockingStub(fixture.channel)
                            .check(HealthCheckRequest.newBuilder()
                                    .setService("x".repeat(1_000_000))
                                    .build()))
                    .hasMessageContaining("over this server's limit");
        }
    }

    @Test
    void streamsThatSendNothingKeepNobodyOut() {
        try (Fixture fixture = new Fixture(settings(1, 600, 600), withTokens(), null, 0)) {
            for (int i = 0; i < 500; i++) {
                fixture.stub(FIRST).solve();
            }
            for (String token : List.of(SECOND, FIRST)) {
                assertThat(fixture.client
                                .withToken(token)
                                .solve(problem())
                                .species("u")
                                .max())
                        .isEqualTo(2);
            }
        }
    }

    private static void stallUploads(SteklovBlockingV2Stub stub) throws Exception {
        for (int bytes = 4_000_000; bytes > 1000; bytes /= 2) {
            SolveRequest chunk = SolveRequest.newBuilder()
                    .setGmshChunk(ByteString.copyFrom(new byte[bytes]))
                    .build();
            for (int repeat = 0; repeat < 6; repeat++) {
                stub.solve().write(chunk);
            }
        }
    }

    @Test
    void oneTokensStalledUploadsKeepNoOtherOut() throws Exception {
        Settings tight = new Settings(2, 120_000_000, 0, 4, Duration.ofMinutes(10), Duration.ofMinutes(10));
        try (Fixture fixture = new Fixture(tight, withTokens(), null, 0)) {
            SolveRequest request = inOneMessage(4_500_000);
            // A check may overtake the uploads, and keep some of them out while it is there.
            StatusException refusal = null;
            for (int round = 0; round < 10 && refusal == null; round++) {
                stallUploads(fixture.stub(FIRST));
                refusal = catchThrowableOfType(StatusException.class, () -> check(fixture.stub(FIRST), request));
            }
            assertThat(refusal).hasMessageContaining("busy");
            assertThat(check(fixture.stub(SECOND), request).getRegionsCount()).isEqualTo(2);
        }
    }

    @Test
    void oneTokensWatchesKeepNoOtherOut() throws Exception {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), withTokens(), state, 10)) {
            SteklovClient first = fixture.client.withToken(FIRST);
            JobRequest job = JobRequest.newBuilder()
                    .setId(first.submit(problem(ENDLESS), "").id())
                    .build();
            for (int i = 0; i < 256; i++) {
                fixture.stub(FIRST).watchJob(job);
            }
            assertThat(kindOf(first::jobs)).isEqualTo(Kind.BUSY);
            assertThat(fixture.client.withToken(SECOND).jobs()).isEmpty();
        }
    }

    @Test
    void aSolveCutOffByTheDrainIsToldSo() throws Exception {
        try (Fixture fixture = new Fixture(settings(4, 600, 600))) {
            var call = CompletableFuture.supplyAsync(
                    () -> catchThrowableOfType(SteklovException.class, () -> fixture.client.solve(problem(ENDLESS))));
            await(() -> fixture.engine.admission.running() == 1);
            fixture.server.drain(Duration.ZERO);
            assertThat(call.get().kind()).isEqualTo(Kind.UNAVAILABLE);
            assertThat(call.get()).hasMessageStartingWith("the server is stopping");
        }
    }

    @Test
    void aDeadlineIsCountedAsOneAndACancellationIsNot() throws Exception {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), withTokens(), null, 0)) {
            SteklovClient client = fixture.client.withToken(FIRST);
            client.check(problem());
            for (int i = 0; i < 3; i++) {
                assertThat(kindOf(
                                () -> client.withTimeout(Duration.ofMillis(500)).solve(problem(ENDLESS))))
                        .isEqualTo(Kind.TIMED_OUT);
            }
            await(() -> fixture.metrics().contains("steklov_request_seconds_count{method=\"Solve\"} 3"));
            assertThat(fixture.metrics()).contains("{code=\"DEADLINE_EXCEEDED\",method=\"Solve\"} 3");

            var call =
                    fixture.stub(FIRST).withDeadlineAfter(Duration.ofMinutes(1)).check();
            client.check(problem());
            call.cancel("changed its mind", null);
            await(() -> fixture.metrics().contains("steklov_request_seconds_count{method=\"Check\"} 3"));
            assertThat(fixture.metrics()).contains("{code=\"CANCELLED\",method=\"Check\"} 1");
        }
    }

    @Test
    void aWatchOutlastsTheLimitOnASolve() {
        try (Fixture fixture = new Fixture(settings(4, 1, 600), SteklovServer.Endpoint.loopback(), state, 100)) {
            for (int i = 0; i < 8; i++) {
                fixture.client.submit(problem(ENDLESS), "");
            }
            String last = fixture.client.submit(problem(), "").id();
            assertThat(fixture.client.watch(last, change -> {}).state()).isEqualTo(Job.State.DONE);
        }
    }
}
