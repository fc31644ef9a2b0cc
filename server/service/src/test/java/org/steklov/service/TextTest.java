package org.steklov.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.Position;
import org.steklov.SteklovException;
import org.steklov.result.Observer;
import org.steklov.v1.File;
import org.steklov.v1.MeshArrays;
import org.steklov.v1.Outline;
import org.steklov.v1.Problem;
import org.steklov.v1.ProblemText;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.Start;
import org.steklov.wire.Failures;

/** Problems that come as the text of their files. */
@Timeout(60)
class TextTest {
    /** Its solution is k(a) throughout. */
    private static final String TEXT = """
            [mesh]
            interval = { cells = 4 }
            [constants]
            a = 0.5
            [data.k]
            file = "tables\\k.csv"
            [species.u]
            diffusion = 1
            source = "k(a) - u"
            """;

    private static final String TABLE = "0,10\n1,30\n";

    @TempDir
    Path folder;

    private Fixture fixture;

    @BeforeEach
    void start() {
        fixture = new Fixture(folder.resolve("state"));
    }

    @AfterEach
    void stop() {
        fixture.close();
    }

    private static File file(String content) {
        return File.newBuilder()
                .setName("tables/k.csv")
                .setContent(ByteString.copyFromUtf8(content))
                .build();
    }

    private static ProblemText.Builder text(String text) {
        return ProblemText.newBuilder().setText(text).addFiles(file(TABLE));
    }

    private static SolveRequest.Builder request() {
        return SolveRequest.newBuilder();
    }

    private static SolveRequest.Builder starting(ProblemText.Builder text) {
        return request().setStart(Start.newBuilder().setText(text));
    }

    private static <R> List<R> answers(BlockingClientCall<SolveRequest, R> call, SolveRequest.Builder... requests)
            throws InterruptedException, StatusException {
        for (SolveRequest.Builder request : requests) {
            call.write(request.build());
        }
        call.halfClose();
        List<R> answers = new ArrayList<>();
        while (call.hasNext()) {
            answers.add(call.read());
        }
        return answers;
    }

    private static SteklovException failure(
            BlockingClientCall<SolveRequest, ?> call, SolveRequest.Builder... requests) {
        return Failures.fromStatus(catchThrowableOfType(StatusException.class, () -> answers(call, requests)), "");
    }

    @Test
    void aTextInPartsIsSolvedWithItsOverridesAndFiles() throws Exception {
        List<SolveEvent> events = answers(
                fixture.stub("").solve(),
                starting(ProblemText.newBuilder()
                        .setText(TEXT.substring(0, 20))
                        .addOverrides("constants.a=1/4")
                        .addFiles(file(TABLE.substring(0, 3)))),
                request().setFileChunk(file(TABLE.substring(3))),
                request().setTextChunk(TEXT.substring(20)));
        assertThat(events.get(0).getOutline().getConstantsList())
                .containsExactly(Outline.Constant.newBuilder()
                        .setName("a")
                        .setValue(0.25)
                        .build());
        assertThat(events.get(events.size() - 1).getSummary().getSpecies(0).getIntegral())
                .isCloseTo(15, within(1e-9));
    }

    @Test
    void arraysStandInForItsMesh() throws Exception {
        List<SolveEvent> events = answers(
                fixture.stub("").solve(),
                starting(text(TEXT)
                        .setMesh(MeshArrays.newBuilder().setDimension(1).addAllPoints(List.of(0.0, 3.0)))),
                request().setArraysChunk(MeshArrays.newBuilder().addAllCells(List.of(0, 1))));
        assertThat(events.get(events.size() - 1).getSummary().getSpecies(0).getIntegral())
                .isCloseTo(3 * 20, within(1e-9));
    }

    @Test
    void everyCallPlacesAnErrorThatOnlyTheSolverFinds() {
        var stub = fixture.stub("");
        for (var call : List.<BlockingClientCall<SolveRequest, ?>>of(stub.solve(), stub.check(), stub.submit())) {
            SteklovException error = failure(call, starting(text(TEXT.replace("- u", "- w"))));
            assertThat(error.key()).isEqualTo("species.u.source");
            assertThat(error.position()).contains(new Position(9, 18));
        }
    }

    @Test
    void aJobKeepsItsTextAndFiles() throws Exception {
        String id =
                answers(fixture.stub("").submit(), starting(text(TEXT))).get(0).getId();
        fixture.client.watch(id, job -> {});
        assertThat(fixture.client.fetch(id, Observer.NONE).species("u").max()).isCloseTo(20, within(1e-9));
    }

    @Test
    void noPathIsOpened() throws IOException {
        Path table = Files.writeString(folder.resolve("k.csv"), TABLE);
        for (String key : List.of("data.k.file", "mesh.file")) {
            SteklovException error =
                    failure(fixture.stub("").solve(), starting(text(TEXT).addOverrides(key + "=" + table)));
            assertThat(error.key()).isEqualTo(key);
            assertThat(error).hasMessageContaining("is not among the files that were sent");
        }
    }

    @Test
    void whatDoesNotBelongToATextIsRefused() {
        SolveRequest.Builder both =
                request().setStart(Start.newBuilder().setText(text(TEXT)).setProblem(Problem.getDefaultInstance()));
        assertThat(failure(fixture.stub("").solve(), both)).hasMessageContaining("not both");
        assertThat(failure(
                        fixture.stub("").solve(),
                        starting(text(TEXT)),
                        request().setGmshChunk(ByteString.EMPTY)))
                .hasMessageContaining("only chunks of that text");
    }

    @Test
    void theMemoryForParsingCountsAgainstTheLimitOnRequests() {
        String tooLongForThisHeap = TEXT + "#".repeat(600_000);
        assertThat(failure(fixture.stub("").solve(), starting(text(tooLongForThisHeap)))
                        .kind())
                .isEqualTo(SteklovException.Kind.OVER_LIMIT);
    }
}
