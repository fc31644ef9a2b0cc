package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The unstructured meshes that are measured. Gmsh makes each once. */
enum GmshMesh {
    DISC(2, "Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMax = 0.003;"),
    HOLLOW(3, """
            Box(1) = {0, 0, 0, 1, 1, 1}; Sphere(2) = {0.5, 0.5, 0.5, 0.25};
            BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
            Mesh.MeshSizeMax = 0.0125;
            """),
    INCLUSION(3, """
            Box(1) = {0, 0, 0, 1, 1, 1}; Sphere(2) = {0.45, 0.5, 0.55, 0.25};
            BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2};};
            Physical Volume("core") = {2}; Physical Volume("matrix") = {3};
            Mesh.MeshSizeMax = 0.02;
            """);

    /** Gmsh's number for HXT, its quickest mesher of bodies. */
    private static final int HXT = 10;

    private final int dimension;
    private final String shapes;

    GmshMesh(int dimension, String shapes) {
        this.dimension = dimension;
        this.shapes = shapes;
    }

    Path path() throws IOException {
        String name = name().toLowerCase(Locale.ROOT);
        Path mesh = Daemon.ROOT.resolve("deploy/harness/target/" + name + ".msh");
        if (!Files.exists(mesh)) {
            Path script = Files.writeString(
                    mesh.resolveSibling(name + ".geo"),
                    "SetFactory(\"OpenCASCADE\"); Mesh.Algorithm3D = " + HXT + ";\n" + shapes + "\n");
            Daemon.run("gmsh", "-" + dimension, "-bin", script.toString(), "-o", mesh.toString());
        }
        return mesh;
    }

    /** As a line of a problem file's {@code [mesh]}. */
    String key() throws IOException {
        return "file = '" + path() + "'";
    }
}
