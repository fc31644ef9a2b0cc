package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;

/** The built distribution, as its users and their tools meet it. */
@Timeout(180)
class DistributionIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveWorksAnywhereAndThroughASymlink() throws IOException {
        Path place = Files.createDirectory(folder.resolve("with space"));
        Daemon.run("tar", "xzf", "deploy/target/steklov.tar.gz", "-C", place.toString());
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("with space/steklov/bin/steklov"));
        String both = Daemon.run(
                "sh",
                "-c",
                "\"$0\" solve \"$1\" --json --no-files 2>&1",
                link.toString(),
                place.resolve("steklov/examples/heat-sink.toml").toString());
        assertThat(both).startsWith("{\"converged\":true").hasLineCount(1);
    }

    @Test
    void noSignedJarSlowsTheStart() throws IOException {
        Path lib = Daemon.LAUNCHER.getParent().resolveSibling("lib");
        List<String> entries = new ArrayList<>();
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "*.jar")) {
            for (Path jar : jars) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    zip.stream().forEach(entry -> entries.add(jar.getFileName() + "/" + entry.getName()));
                }
            }
        }
        assertThat(entries).anyMatch(entry -> entry.endsWith("/IntArrayList.class"));
        assertThat(entries).filteredOn(entry -> entry.endsWith(".SF")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"heat-sink, T, 1, triangle", "heat-sink, T, 2, triangle6", "morphogen, free, 2, tetra10"})
    void vtkAndMeshioReadTheResult(String example, String species, int order, String cellType) throws Exception {
        Tools.needPython("meshio, vtkmodules.vtkIOXML");
        List<String> solve = new ArrayList<>(List.of(
                Daemon.LAUNCHER.toString(),
                "solve",
                "examples/" + example + ".toml",
                "--out",
                folder.toString(),
                "--set",
                "mesh.order=" + order));
        if (example.equals("morphogen")) {
            solve.addAll(
                    List.of("--set", "mesh.box.cells=[2,2,2]", "--set", "time={end=1,frames=1,scheme='euler',step=1}"));
        }
        Daemon.run(solve.toArray(String[]::new));
        String script = """
                import sys, meshio
                from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
                from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
                mesh = meshio.read(sys.argv[1])
                reader = vtkXMLUnstructuredGridReader()
                reader.SetFileName(sys.argv[1])
                total = vtkIntegrateAttributes()
                total.SetInputConnection(reader.GetOutputPort())
                total.Update()
                sizes = total.GetOutput().GetCellData()
                values = reader.GetOutput().GetPointData().GetArray(sys.argv[2])
                print(mesh.cells[0].type, *sorted(mesh.cell_data), values.GetRange()[1] == mesh.point_data[sys.argv[2]].max(),
                      round((sizes.GetArray("Area") or sizes.GetArray("Volume")).GetValue(0), 9))
                """;
        assertThat(Daemon.run(
                                Tools.PYTHON,
                                "-c",
                                script,
                                folder.resolve(example + ".vtu").toString(),
                                species)
                        .strip())
                .isEqualTo(cellType + " region subdomain True " + (example.equals("morphogen") ? "2.0" : "0.000666"));
    }

    @Test
    void thePythonExampleReceivesItsFieldAndIgniteStaysUnloaded() throws Exception {
        Tools.needPython("grpc, numpy");
        Path classes = folder.resolve("classes.log");
        try (Daemon server = Daemon.serve(Map.of("STEKLOV_JAVA_OPTS", "-Xlog:class+load:file=" + classes))) {
            assertThat(Daemon.run(
                            "env",
                            "PYTHONPATH=client/python",
                            "no_proxy=127.0.0.1",
                            Tools.PYTHON,
                            "examples/python/solve.py",
                            server.address()))
                    .contains("4225 values", "peak 1.000 at (0.5, 0.5)");
        }
        assertThat(Files.readString(classes))
                .contains("org.steklov.solver.Solver")
                .doesNotContain("org.apache.ignite.");
    }

    @Test
    void aKilledServerLosesNoJobAndATerminatedOneDrains() throws Exception {
        String[] flags = {"--state", folder.toString(), "--checkpoint-seconds", "0"};
        Problem film = Cases.example("schnakenberg", Cases.cells(24), "time.end=1");
        String id;
        try (Daemon server = Daemon.serve(Map.of(), flags);
                SteklovClient client = server.connect()) {
            id = client.submit(film, "film").id();
            while (!Files.exists(folder.resolve("jobs/" + id + "/frame-2.pb"))) {
                Thread.sleep(2);
            }
            server.kill();
        }
        try (Daemon server = Daemon.serve(Map.of(), flags);
                SteklovClient client = server.connect()) {
            assertThat(Daemon.run(
                            Daemon.LAUNCHER.toString(),
                            "job",
                            "fetch",
                            id,
                            "--server",
                            server.address(),
                            "--json",
                            "--no-files"))
                    .contains("from a checkpoint");
            Summary drained = client.solve(film, new Observer() {
                private boolean sent;

                @Override
                public void progress(Progress progress) {
                    sent = sent || ProcessHandle.of(server.pid()).orElseThrow().destroy();
                }
            });

            try (Solver solver = new Solver()) {
                assertThat(drained.species()).isEqualTo(solver.solve(film).species());
            }
        }
    }
}
