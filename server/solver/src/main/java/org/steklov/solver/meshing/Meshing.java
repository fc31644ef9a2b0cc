package org.steklov.solver.meshing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.MeshCheck;
import org.steklov.mesh.MeshNames;
import org.steklov.mesh.Midpoints;
import org.steklov.mesh.Refinement;
import org.steklov.mesh.gmsh.GmshReader;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.MeshSpec.Explicit;
import org.steklov.problem.MeshSpec.Gmsh;
import org.steklov.solver.partition.Revolution;
import org.steklov.solver.partition.Space;

/** Makes the mesh that a problem names. Its size is announced, and may be refused, before it is allocated. */
public final class Meshing {
    /** Reading a Gmsh file takes up to this many times its size. */
    private static final int READING = 5;

    /** Validating a mesh takes up to this many times its size. */
    private static final int VALIDATING = 2;

    private final MeshSpec spec;
    private final Cancellation cancellation;
    private final List<String> warnings = new ArrayList<>();

    private Meshing(MeshSpec spec, Cancellation cancellation) {
        this.spec = spec;
        this.cancellation = cancellation;
    }

    /** {@code reading} is told the memory for reading and validating a mesh from outside, and {@code admit} the size of the finished mesh. */
    public static Meshed make(
            MeshSpec spec, LongConsumer reading, Consumer<MeshSize> admit, Cancellation cancellation) {
        Meshing meshing = new Meshing(spec, cancellation);
        Optional<Shape> shape = Shape.of(spec.source());
        shape.ifPresent(known -> admit.accept(MeshSize.of(known, spec)));
        Mesh mesh = shape.isPresent() ? shape.get().make(cancellation) : meshing.fromOutside(reading, admit);
        List<int[]> refinements = new ArrayList<>();
        for (int level = 0; level < spec.refine(); level++) {
            Midpoints midpoints = Midpoints.of(mesh, cancellation);
            refinements.add(midpoints.edges().ends());
            mesh = Refinement.refine(mesh, midpoints, cancellation);
            if (shape.isPresent()) {
                shape.get().round(mesh);
            }
        }
        if (!spec.periodic().isEmpty()) {
            meshing.warnings.remove(GmshReader.PERIODIC);
        }
        return new Meshed(spaceOn(mesh, spec, refinements, cancellation), meshing.warnings);
    }

    /** A specification's elements, symmetry and periodic sides on any mesh. */
    public static Space spaceOn(Mesh mesh, MeshSpec spec, List<int[]> refinements, Cancellation cancellation) {
        Space open = Space.of(mesh, spec.order(), Revolution.of(spec.symmetry(), mesh), refinements, cancellation);
        return open.joined(Periodicity.seams(open, spec.periodic(), cancellation));
    }

    /** For each periodic axis, the near side's vertex that lies opposite each of the far side's. */
    public static List<IntIntHashMap> opposites(Space space, MeshSpec spec) {
        return Periodicity.opposites(space, spec.periodic());
    }

    /** The specification for a part of a mesh, which is no longer periodic along an axis whose sides it does not reach. */
    public static MeshSpec ofPart(Mesh mesh, BitSet cells, MeshSpec spec) {
        Space whole = Space.of(mesh, 1, Revolution.of(spec.symmetry(), mesh), List.of(), Cancellation.NEVER);
        List<String> axes = spec.periodic().stream()
                .filter(axis -> Periodicity.survives(whole, axis, cells))
                .toList();
        return new MeshSpec(spec.source(), spec.refine(), spec.order(), spec.symmetry(), axes, spec.keep());
    }

    /** The coarsest mesh at hand with the same dimension and groups. */
    public static MeshSpec standIn(MeshSpec spec) {
        MeshSpec.Source source = Shape.of(spec.source()).map(Shape::standIn).orElse(spec.source());
        return new MeshSpec(source, 0, spec.order(), spec.symmetry(), spec.periodic(), spec.keep());
    }

    private Mesh fromOutside(LongConsumer reading, Consumer<MeshSize> admit) {
        Mesh mesh = spec.source() instanceof Gmsh gmsh
                ? read(gmsh, reading)
                : checked(((Explicit) spec.source()).mesh(), reading);
        admit.accept(MeshSize.of(mesh, spec));
        return mesh;
    }

    private Mesh read(Gmsh file, LongConsumer reading) {
        long most = Math.min(Limit.MESH_BYTES.most(), Runtime.getRuntime().maxMemory() / READING);
        long length = GmshReader.unpackedLength(file.name(), file.content(), most, cancellation);
        Limit.MESH_BYTES.check("mesh.file", (double) length);
        reading.accept(READING * length);
        return GmshReader.read(
                file.name(), GmshReader.unpack(file.name(), file.content(), cancellation), warnings::add, cancellation);
    }

    private Mesh checked(Mesh mesh, LongConsumer reading) {
        reading.accept(VALIDATING * mesh.bytes());
        MeshCheck.validate(mesh, MeshNames.INDICES, cancellation).ifPresent(warnings::add);
        return mesh;
    }
}
