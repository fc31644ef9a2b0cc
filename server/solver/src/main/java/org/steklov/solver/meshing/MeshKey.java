package org.steklov.solver.meshing;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.MeshSpec.Explicit;
import org.steklov.problem.MeshSpec.Gmsh;
import org.steklov.util.Hashing;

/** Names a mesh by its content, for the cache. */
public final class MeshKey {
    private MeshKey() {}

    /** A text that is equal for two specifications only if they give the same mesh. */
    public static String of(MeshSpec spec) {
        String source = spec.source().toString();
        if (spec.source() instanceof Gmsh gmsh) {
            source = Hashing.sha256(gmsh.content()) + gmsh.name();
        } else if (spec.source() instanceof Explicit explicit) {
            source = digest(explicit.mesh());
        }
        return spec.refine() + " " + spec.order() + " " + spec.symmetry() + spec.periodic() + source;
    }

    /** Likewise for the groups that have been added to a mesh. */
    public static String ofAdded(Mesh bare, Mesh labelled) {
        List<Group> regions = labelled.regions()
                .subList(bare.regions().size(), labelled.regions().size());
        List<Group> boundaries = labelled.boundaries()
                .subList(bare.boundaries().size(), labelled.boundaries().size());
        return regions.isEmpty() && boundaries.isEmpty()
                ? ""
                : digest(new Mesh(bare.dimension(), new double[0], new int[0], regions, boundaries));
    }

    private static String digest(Mesh mesh) {
        MessageDigest digest = Hashing.sha256();
        try (DataOutputStream out = new DataOutputStream(
                new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)))) {
            out.writeChars(mesh.dimension() + " " + mesh.axes() + " " + mesh.height() + " " + mesh.points().length + " "
                    + mesh.regions().size() + " ");
            for (double coordinate : mesh.points()) {
                out.writeDouble(coordinate);
            }
            for (Group group : Stream.of(List.of(new Group("", 0, 0, mesh.cells())), mesh.regions(), mesh.boundaries())
                    .flatMap(List::stream)
                    .toList()) {
                out.writeChars(group.number() + " " + group.dimension() + " " + group.members().length + " "
                        + group.name().length() + " " + group.name());
                for (int member : group.members()) {
                    out.writeInt(member);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
