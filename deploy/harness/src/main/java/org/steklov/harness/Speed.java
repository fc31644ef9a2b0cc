package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import picocli.CommandLine.Command;

/** The speed table: a warm server with its cache off, beside FEniCSx on two MPI ranks. */
@Command(name = "speed", description = "Time five linear problems beside FEniCSx with PETSc.")
final class Speed implements Callable<Integer> {
    private record Case(String name, Problem problem, String peerSolver) {}

    @Override
    public Integer call() throws IOException {
        Path disc = meshDisc();
        List<Case> cases = List.of(
                new Case("scalar", Cases.scalar(1024), "boomeramg"),
                new Case("coupled", Cases.coupled(1024), "boomeramg"),
                new Case("indefinite", Cases.coupled(512, "constants.alpha=1", "constants.beta=100"), "mumps"),
                new Case("unstructured", Cases.scalar("file = '" + disc + "'"), "boomeramg"),
                new Case(
                        "cube",
                        Cases.scalar("box = { from = [0, 0, 0], to = [1, 1, 1], cells = [64, 64, 64] }"),
                        "gamg"));
        boolean agree = true;
        Bench.print("| case | unknowns | peer | Steklov | ratio | iterations |%n| --- | --- | --- | --- | --- | --- |");
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "0");
                SteklovClient client = server.connect()) {
            for (Case one : cases) {
                String[] peer = Daemon.run(
                                "mpirun",
                                "-n",
                                "2",
                                "--allow-run-as-root",
                                "/usr/bin/python3",
                                "deploy/harness/peer.py",
                                one.name(),
                                one.peerSolver(),
                                disc.toString())
                        .strip()
                        .split(" ", -1);
                Summary ours = Cases.best(client, one.problem(), 6);
                double seconds = Double.parseDouble(peer[0]);
                boolean same = Math.abs(ours.species("u").l2Norm() / Double.parseDouble(peer[1]) - 1) < 1e-5;
                agree &= same;
                Bench.print(
                        "| %s | %,d | %s %.2f s | %.2f s | %.2f | %d |%s",
                        one.name(),
                        ours.unknowns(),
                        one.peerSolver(),
                        seconds,
                        Cases.seconds(ours),
                        Cases.seconds(ours) / seconds,
                        ours.linearIterations(),
                        same ? "" : " THE SOLUTIONS DIFFER");
            }
        }
        return agree ? 0 : 1;
    }

    private static Path meshDisc() throws IOException {
        Path mesh = Daemon.ROOT.resolve("deploy/harness/target/disc.msh");
        if (!Files.exists(mesh)) {
            Path script = Files.writeString(
                    mesh.resolveSibling("disc.geo"),
                    "SetFactory(\"OpenCASCADE\");\nDisk(1) = {0, 0, 0, 1};\nMesh.MeshSizeMax = 0.003;\n");
            Daemon.run("gmsh", "-2", "-bin", script.toString(), "-o", mesh.toString());
        }
        return mesh;
    }
}
