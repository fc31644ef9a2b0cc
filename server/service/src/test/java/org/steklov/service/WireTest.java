package org.steklov.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.service.Fixture.kindOf;
import static org.steklov.service.Fixture.problem;
import static org.steklov.service.Fixture.settings;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.problem.DataFile;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.service.Fixture.Recording;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.v1.SolveRequest;
import org.steklov.wire.ProblemDecoder;
import org.steklov.wire.ProblemEncoder;

@Timeout(120)
class WireTest {
    private static List<SolveRequest> encode(Problem problem) {
        List<SolveRequest> requests = new ArrayList<>();
        ProblemEncoder.encode(problem, false, "", requests::add);
        return requests;
    }

    private static Problem withSource(MeshSpec.Source source, Problem base) {
        return base.toBuilder().mesh(new MeshSpec(source, 0, 1)).build();
    }

    @Test
    void everySettingSurvivesTheWire() {
        Problem problem = problem(
                "mesh.refine=1",
                "mesh.order=2",
                "constants.k=2",
                "species.u.velocity=[1,'y']",
                "species.u.initial={a=1,b=2}",
                "species.u.exact=x",
                "species.u.flux.top=k",
                "time={end=2,scheme='crank-nicolson',step=0.1,tolerance=0.01,frames=3,then='steady'}",
                "output.probes=[[0.5,0.25]]",
                "solver={tolerance=1e-3,max_iterations=7,subdomains=[2,3],preconditioner='sobolev-lanczos',exponent=0.6,lanczos_vectors=4,nonlinear='quasi-newton',damping=0.5,stabilization='supg',mass='consistent'}");
        assertThat(ProblemDecoder.decode(encode(problem))).isEqualTo(problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "interval={points=[0,1,3],cells=[2,3],grading=[2,1]}",
                "ball={radius=2,rings=3}",
                "rectangle.grading=[2,3]"
            })
    void soDoTermsReactionsResultsAndDataAboveTheMessageLimit(String mesh) {
        byte[] content = new byte[5 << 20];
        new Random(1).nextBytes(content);
        Problem problem = problem(
                        "mesh." + mesh,
                        "mesh.symmetry=cylindrical",
                        "mesh.periodic=['y']",
                        "definitions={b=1,a='b'}",
                        "regions={b='x < 1',a='not b'}",
                        "boundaries={c='left',m={between=['a','b']}}",
                        "mesh.keep=y < 1",
                        "species.u={region=['a','b'],diffusion=1,storage={a=0,b=2},cross_diffusion={v='u'},drift=[1,2],outflow=['c'],points=[{at=[1,2],rate=3}]}",
                        "reactions={r={equation='u <-> v',forward=1,backward={a=1,b=2}},q={equation='u ->',rate=2},e={equation='u <-> v',region='m',equilibrium='v - u'}}",
                        "time={end=2,times=[0.5,1]}",
                        "output={line={from=[0,0],to=[1,1],points=7},integrals={i='u',j={of='u',over='c'}}}")
                .toBuilder()
                .data("large", DataFile.of("a.png", content).from(0, 1).to(2, 3).build())
                .data(
                        "small",
                        DataFile.of("b.csv", new byte[] {1})
                                .columns("a", "b")
                                .decimal(",")
                                .field("f")
                                .build())
                .build();
        List<SolveRequest> requests = encode(problem);
        assertThat(requests).allMatch(request -> request.getSerializedSize() < 4 << 20);
        Problem decoded = ProblemDecoder.decode(requests);
        assertThat(Arrays.equals(decoded.data().get("large").content(), content))
                .isTrue();
        assertThat(decoded)
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, byte[].class)
                .isEqualTo(problem);
        assertThat(decoded.definitions().keySet()).containsExactly("b", "a");
    }

    @Test
    void noServerPassesOverATermThatItDoesNotKnow() {
        assertThat(encode(problem())).hasSize(1);
        assertThat(encode(problem("species.u.storage=2"))).hasSize(2).endsWith(SolveRequest.getDefaultInstance());
        SolveRequest.Builder later = encode(problem()).get(0).toBuilder();
        later.getStartBuilder()
                .getProblemBuilder()
                .getSpeciesBuilder(0)
                .setUnknownFields(UnknownFieldSet.newBuilder()
                        .addField(
                                999,
                                UnknownFieldSet.Field.newBuilder().addVarint(1).build())
                        .build());
        assertThatThrownBy(() -> ProblemDecoder.decode(List.of(later.build())))
                .hasMessageContaining("upgrade the server");
    }

    @Test
    void aMeshAndAFieldAboveTheMessageLimitTravelInChunks() {
        Mesh mesh = Shapes.unitBlock(740, 740);
        try (Fixture fixture = new Fixture(settings(4, 600, 600))) {
            Recording recording = new Recording();
            fixture.client.solve(
                    withSource(new MeshSpec.Explicit(mesh), problem("species.u.dirichlet={left=1,right=2}")),
                    recording);
            assertThat(Arrays.equals(recording.grid.cells(), mesh.cells())).isTrue();
            double[] field = recording.frames.get(0).fields().get(0);
            assertThat(8 * field.length).isGreaterThan(4 << 20);
            assertThat(IntStream.range(0, field.length)
                            .mapToDouble(node ->
                                    Math.abs(field[node] - 1 - recording.grid.points()[2 * node]))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void aCellListedTwiceIsRefusedByEveryWayIn(@TempDir Path state) {
        Mesh sound = Shapes.unitBlock(20, 20);
        int[] cells = IntStream.concat(Arrays.stream(sound.cells()), Arrays.stream(sound.cells(), 3 * 420, 3 * 421))
                .toArray();
        Problem poisson = problem("species.u.source=1", "species.u.dirichlet.all=0");
        Problem twice =
                withSource(new MeshSpec.Explicit(new Mesh(2, sound.points(), cells, List.of(), List.of())), poisson);
        try (Fixture fixture = new Fixture(state);
                Solver solver = new Solver(1, 0)) {
            List<Runnable> ways = List.of(
                    () -> fixture.client.solve(twice),
                    () -> fixture.client.check(twice),
                    () -> fixture.client.submit(twice, ""),
                    () -> solver.solve(twice));
            for (Runnable way : ways) {
                SteklovException refusal = catchThrowableOfType(SteklovException.class, way::run);
                assertThat(refusal.kind()).isEqualTo(SteklovException.Kind.BAD_INPUT);
                assertThat(refusal).hasMessageContaining("cell 420 and cell 800 have the same vertices");
            }
            assertThat(fixture.client
                            .solve(withSource(new MeshSpec.Explicit(sound), poisson))
                            .species("u")
                            .max())
                    .isCloseTo(0.0735, within(1e-4));
        }
    }

    @Test
    void aMeshsNameIsNeverOpened() {
        try (Fixture fixture = new Fixture(settings(4, 600, 600))) {
            Problem named = withSource(
                    new MeshSpec.Gmsh(
                            Path.of("../../examples/meshes/heat-sink.msh")
                                    .toAbsolutePath()
                                    .toString(),
                            new byte[0]),
                    problem());
            assertThat(kindOf(() -> fixture.client.solve(named))).isEqualTo(SteklovException.Kind.BAD_INPUT);
            SteklovException failure = catchThrowableOfType(
                    SteklovException.class, () -> fixture.client.check(problem("species.u.source=kappa")));
            assertThat(failure.key()).isEqualTo("species.u.source");
        }
    }

    @Test
    void healthAndReflectionAreOn() throws Exception {
        try (Fixture fixture = new Fixture(settings(4, 600, 600))) {
            assertThat(HealthGrpc.newBlockingStub(fixture.channel)
                            .check(HealthCheckRequest.getDefaultInstance())
                            .getStatus())
                    .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
            var call = ServerReflectionGrpc.newBlockingV2Stub(fixture.channel).serverReflectionInfo();
            call.write(ServerReflectionRequest.newBuilder().setListServices("").build());
            assertThat(call.read().toString()).contains("steklov.v1.Steklov");
        }
    }

    @Test
    void aMutatedRequestIsSolvedOrRefused() {
        Mesh mesh = Shapes.unitBlock(2, 2);
        List<Problem> seeds = List.of(
                withSource(new MeshSpec.Explicit(mesh), problem("species.u.flux.left=-u", "output.probes=[[0.5,0.5]]")),
                problem(
                        "mesh.rectangle.cells=[2,2]",
                        "species.u.source=1 - u^2",
                        "species.u.velocity=[1,2]",
                        "time={end=1,scheme='euler',step=0.5,frames=2}",
                        "solver.subdomains=[2,1]"),
                problem(
                                "mesh.interval={cells=3,grading=2}",
                                "mesh.symmetry=spherical",
                                "regions.a=x < 2",
                                "definitions.d=k(u)",
                                "species.u={diffusion=1,storage=2,drift=[1],outflow=['right'],points=[{at=[0.5],rate=1}]}",
                                "reactions.r={equation='u ->',forward='d'}",
                                "output={line={from=[0],to=[1],points=3},integrals={i='u'}}")
                        .toBuilder()
                        .data("k", DataFile.of("k", "0,1\n1,2".getBytes(UTF_8)).build())
                        .build());
        Random random = new Random(10);
        int solved = 0;
        int refused = 0;
        try (Solver solver = new Solver(1, 0)) {
            for (int trial = 0; trial < 2000 * seeds.size(); trial++) {
                List<SolveRequest> requests = encode(seeds.get(trial % seeds.size()));
                requests.removeIf(request -> request.getSerializedSize() == 0);
                int index = random.nextInt(requests.size());
                byte[] bytes = requests.get(index).toByteArray();
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
                try {
                    requests.set(index, SolveRequest.parseFrom(bytes));
                    solver.solve(
                            ProblemDecoder.decode(requests),
                            new Solver.Context(
                                    Observer.NONE,
                                    new Stop(Duration.ofMillis(200)),
                                    Memory.of(20_000_000),
                                    Checkpoint.Store.NONE));
                    solved++;
                } catch (InvalidProtocolBufferException | SteklovException e) {
                    refused++;
                }
            }
        }
        assertThat(solved).isGreaterThan(200 * seeds.size());
        assertThat(refused).isGreaterThan(200 * seeds.size());
    }
}
