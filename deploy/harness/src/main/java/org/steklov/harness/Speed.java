package org.steklov.harness;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.steklov.client.SteklovClient;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Summary;
import picocli.CommandLine.Command;

/** The speed table: a warm server with its cache off, and a cold command, beside FEniCSx on two MPI ranks. */
@Command(name = "speed", description = "Time eight linear problems beside FEniCSx with PETSc.")
final class Speed implements Callable<Integer> {
    private static final int WARM_RUNS = 6;
    private static final int COLD_RUNS = 3;

    /** How far the two L2 norms may differ. The two sides integrate a rough diffusion by different rules. */
    private static final double IF_SMOOTH = 1e-5;

    private static final double IF_ROUGH = 1e-2;
    private static final double IF_DISCONTINUOUS = 0.15;

    private static final String PATTERN = "sin(23*x + 1)*sin(19*y + 2*x)*sin(17*z + 3*y)";

    /** {@code mesh} is the Gmsh file that the peer reads; empty if it makes its own. */
    private record Case(String name, String file, List<String> overrides, double agreement, String mesh) {
        Case(String name, String file, double agreement) {
            this(name, file, List.of(), agreement, "");
        }
    }

    /** By its fastest solver. */
    private record Peer(String solver, double seconds, double norm) {}

    /** The seconds of one command: its solve, less the mesh, and all of it. */
    private record Cold(double solve, double whole) {}

    private static List<Case> cases() throws IOException {
        return List.of(
                new Case("scalar", Cases.scalarFile(Cases.square(1024)), IF_SMOOTH),
                coupled("coupled", 1024),
                coupled("indefinite", 512, "constants={alpha=1,beta=100}"),
                unstructured("unstructured", GmshMesh.DISC),
                new Case("cube", Cases.scalarFile(Cases.cube(100)), IF_SMOOTH),
                unstructured("hollow", GmshMesh.HOLLOW),
                new Case("grains", grains("exp(7*" + PATTERN + ")"), IF_ROUGH),
                new Case("sharp", grains("if(" + PATTERN + " > 0.2, 1e6, 1)"), IF_DISCONTINUOUS));
    }

    private static Case unstructured(String name, GmshMesh mesh) throws IOException {
        return new Case(
                name,
                Cases.scalarFile(mesh.key()),
                List.of(),
                IF_SMOOTH,
                mesh.path().toString());
    }

    private static Case coupled(String name, int across, String... overrides) throws IOException {
        String file = Files.readString(Cases.exampleFile(Cases.COUPLED));
        return new Case(name, file, List.of(Cases.ofCoupled(across, overrides)), IF_SMOOTH, "");
    }

    private static String grains(String diffusion) {
        return """
                mesh.%s
                species.u = { diffusion = '%s', source = 1, dirichlet = { all = 0 } }
                """.formatted(Cases.cube(64), diffusion);
    }

    @Override
    public Integer call() throws IOException {
        boolean agree = true;
        Bench.print("| case | unknowns | peer | warm | ratio | iterations | cold | whole command |");
        Bench.print("| --- ".repeat(8) + "|");
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "0");
                SteklovClient client = server.connect()) {
            for (Case one : cases()) {
                agree &= printRow(one, client);
            }
        }
        return agree ? 0 : 1;
    }

    /** Returns whether the two solutions agree. */
    private static boolean printRow(Case one, SteklovClient client) throws IOException {
        Path file = Files.writeString(Daemon.ROOT.resolve("deploy/harness/target/speed.toml"), one.file());
        Peer peer = peer(one);
        Summary warm =
                Cases.best(client, ProblemFile.read(file, one.overrides()).problem(), WARM_RUNS);
        Cold cold = cold(file, one.overrides());
        boolean same = Math.abs(warm.species("u").l2Norm() / peer.norm() - 1) < one.agreement();
        Bench.print(
                "| %s | %,d | %s %.2f s | %.2f s | %.2f | %d | %.1f s | %.1f s |%s",
                one.name(),
                warm.unknowns(),
                peer.solver(),
                peer.seconds(),
                Cases.seconds(warm),
                Cases.seconds(warm) / peer.seconds(),
                warm.linearIterations(),
                cold.solve(),
                cold.whole(),
                same ? "" : " THE SOLUTIONS DIFFER");
        return same;
    }

    private static Peer peer(Case one) throws IOException {
        String[] words = Daemon.run(
                        "mpirun",
                        "-n",
                        "2",
                        "--allow-run-as-root",
                        "/usr/bin/python3",
                        "deploy/harness/peer.py",
                        one.name(),
                        one.mesh())
                .strip()
                .split(" ", -1);
        return new Peer(words[0], Double.parseDouble(words[1]), Double.parseDouble(words[2]));
    }

    private static Cold cold(Path file, List<String> overrides) throws IOException {
        String[] command = Stream.concat(
                        Stream.of(Daemon.LAUNCHER.toString(), "solve", file.toString(), "--no-files", "--json"),
                        overrides.stream().flatMap(override -> Stream.of("--set", override)))
                .toArray(String[]::new);
        Cold best = new Cold(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int run = 0; run < COLD_RUNS; run++) {
            long start = System.nanoTime();
            String summary = Daemon.run(command);
            double whole = (double) (System.nanoTime() - start) * 1e-9;
            JsonObject seconds =
                    JsonParser.parseString(summary).getAsJsonObject().getAsJsonObject("seconds");
            if (whole < best.whole()) {
                best = new Cold(
                        seconds.get("total").getAsDouble() - seconds.get("mesh").getAsDouble(), whole);
            }
        }
        return best;
    }
}
