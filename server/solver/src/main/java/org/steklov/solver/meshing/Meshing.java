package org.steklov.solver.meshing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.MeshCheck;
import org.steklov.mesh.MeshNames;
import org.steklov.mesh.Midpoints;
import org.steklov.mesh.Refinement;
import org.steklov.mesh.Shapes;
import org.steklov.mesh.gmsh.GmshReader;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.MeshSpec.Block;
import org.steklov.problem.MeshSpec.Disc;
import org.steklov.problem.MeshSpec.Explicit;
import org.steklov.problem.MeshSpec.Gmsh;
import org.steklov.solver.partition.Space;

/** Makes the mesh that a problem names. Its size is announced, and may be refused, before it is allocated. */
public final class Meshing {
    /** Reading a Gmsh file takes up to this many times its size. */
    private static final int READING = 5;

    /** Validating a mesh takes up to this many times its size. */
    private static final int VALIDATING = 2;

    /** A built-in mesh's stand-in has about this many boxes or rings at most, which take a moment and a megabyte. */
    private static final int STAND_IN_BOXES = 4096;

    private static final int STAND_IN_RINGS = 32;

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
        Mesh mesh = meshing.coarse(reading, admit);
        List<int[]> refinements = new ArrayList<>();
        for (int level = 0; level < spec.refine(); level++) {
            Midpoints midpoints = Midpoints.of(mesh, cancellation);
            refinements.add(midpoints.edges().ends());
            mesh = Refinement.refine(mesh, midpoints, cancellation);
            if (spec.source() instanceof Disc disc) {
                Shapes.roundRim(mesh, disc.radius());
            }
        }
        return new Meshed(Space.of(mesh, spec.order(), refinements, cancellation), meshing.warnings);
    }

    /** The coarsest mesh at hand with the same dimension and groups. */
    public static MeshSpec standIn(MeshSpec spec) {
        MeshSpec.Source source = spec.source();
        if (source instanceof Block block) {
            double scale = Math.min(
                    1,
                    Math.pow(
                            STAND_IN_BOXES / MeshSize.boxes(block),
                            1.0 / block.cells().size()));
            List<Integer> counts = block.cells().stream()
                    .map(count -> (int) Math.max(1, Math.round(count * scale)))
                    .toList();
            source = new Block(block.from(), block.to(), counts);
        } else if (source instanceof Disc disc) {
            source = new Disc(disc.radius(), Math.min(disc.rings(), STAND_IN_RINGS));
        }
        return new MeshSpec(source, 0, spec.order());
    }

    private Mesh coarse(LongConsumer reading, Consumer<MeshSize> admit) {
        if (spec.source() instanceof Block block) {
            admit.accept(MeshSize.of(block, spec));
            return Shapes.block(
                    block.from().stream().mapToDouble(x -> x).toArray(),
                    block.to().stream().mapToDouble(x -> x).toArray(),
                    block.cells().stream().mapToInt(count -> count).toArray(),
                    cancellation);
        }
        if (spec.source() instanceof Disc disc) {
            admit.accept(MeshSize.of(disc, spec));
            return Shapes.disc(disc.radius(), disc.rings(), cancellation);
        }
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
