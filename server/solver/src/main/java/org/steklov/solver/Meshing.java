package org.steklov.solver;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.mesh.Element;
import org.steklov.mesh.Group;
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
import org.steklov.util.Hashing;

/** Makes the mesh that a problem names. Its size is announced, and may be refused, before it is allocated. */
final class Meshing {
    /** Reading a Gmsh file takes up to this many times its size. */
    private static final int READING = 5;

    /** Validating a mesh takes up to this many times its size. */
    private static final int VALIDATING = 2;

    /** A built-in mesh's stand-in has about this many boxes or rings at most, which take a moment and a megabyte. */
    private static final int STAND_IN_BOXES = 4096;

    private static final int STAND_IN_RINGS = 32;

    /** A mesh with its elements' nodes, and what was noticed in making it. */
    record Meshed(Space space, List<String> warnings) {
        long bytes() {
            return space.mesh().bytes()
                    + (space.midpoints() == null ? 0 : 8L * space.points().length + 8L * space.cells().length)
                    + space.refinements().stream()
                            .mapToLong(ends -> 4L * ends.length)
                            .sum();
        }
    }

    /** A mesh's counts, as reals so that they cannot overflow. */
    record Size(int dimension, int order, double cells, double nodes) {
        static Size of(Space space) {
            return new Size(
                    space.dimension(), space.element().order(), space.mesh().cellCount(), space.nodeCount());
        }

        /** The size of a specification's mesh, from that of its {@linkplain Meshing#standIn stand-in}. */
        static Size foreseen(MeshSpec spec, Mesh standIn) {
            if (spec.source() instanceof Block block) {
                return of(block, spec);
            }
            return spec.source() instanceof Disc disc ? of(disc, spec) : of(standIn, spec);
        }

        private static Size of(Block block, MeshSpec spec) {
            int dimension = block.cells().size();
            double nodes = block.cells().stream()
                    .mapToDouble(count -> count * divisions(spec) + 1)
                    .reduce(1, (a, b) -> a * b);
            return of(dimension, boxes(block) * (dimension == 2 ? 2 : 6), nodes, spec);
        }

        private static Size of(Disc disc, MeshSpec spec) {
            double rings = disc.rings() * divisions(spec);
            return of(2, 6.0 * disc.rings() * disc.rings(), 1 + 3 * rings * (rings + 1), spec);
        }

        private static Size of(Mesh coarse, MeshSpec spec) {
            return of(coarse.dimension(), coarse.cellCount(), coarse.vertexCount(), spec);
        }

        /** Into how many parts the nodes divide an edge of the unrefined mesh. */
        private static double divisions(MeshSpec spec) {
            return Math.pow(2, spec.refine()) * spec.order();
        }

        private static Size of(int dimension, double cells, double leastNodes, MeshSpec spec) {
            double children = Math.pow(1 << dimension, spec.refine());
            double nodesPerCell = Math.pow(spec.order(), dimension) / (dimension == 2 ? 2 : 6);
            return new Size(
                    dimension, spec.order(), cells * children, Math.max(leastNodes, cells * children * nodesPerCell));
        }

        double bytes() {
            return 8 * nodes * dimension + 4 * cells * new Element(dimension, order).nodes() * order;
        }
    }

    private final MeshSpec spec;
    private final Cancellation cancellation;
    private final List<String> warnings = new ArrayList<>();

    private Meshing(MeshSpec spec, Cancellation cancellation) {
        this.spec = spec;
        this.cancellation = cancellation;
    }

    /** {@code reading} is told the memory for reading and validating a mesh from outside, and {@code admit} the size of the finished mesh. */
    static Meshed make(MeshSpec spec, LongConsumer reading, Consumer<Size> admit, Cancellation cancellation) {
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
    static MeshSpec standIn(MeshSpec spec) {
        MeshSpec.Source source = spec.source();
        if (source instanceof Block block) {
            double scale = Math.min(
                    1,
                    Math.pow(STAND_IN_BOXES / boxes(block), 1.0 / block.cells().size()));
            List<Integer> counts = block.cells().stream()
                    .map(count -> (int) Math.max(1, Math.round(count * scale)))
                    .toList();
            source = new Block(block.from(), block.to(), counts);
        } else if (source instanceof Disc disc) {
            source = new Disc(disc.radius(), Math.min(disc.rings(), STAND_IN_RINGS));
        }
        return new MeshSpec(source, 0, spec.order());
    }

    private static double boxes(Block block) {
        return block.cells().stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b);
    }

    private Mesh coarse(LongConsumer reading, Consumer<Size> admit) {
        if (spec.source() instanceof Block block) {
            admit.accept(Size.of(block, spec));
            return Shapes.block(
                    block.from().stream().mapToDouble(x -> x).toArray(),
                    block.to().stream().mapToDouble(x -> x).toArray(),
                    block.cells().stream().mapToInt(count -> count).toArray(),
                    cancellation);
        }
        if (spec.source() instanceof Disc disc) {
            admit.accept(Size.of(disc, spec));
            return Shapes.disc(disc.radius(), disc.rings(), cancellation);
        }
        Mesh mesh = spec.source() instanceof Gmsh gmsh
                ? read(gmsh, reading)
                : checked(((Explicit) spec.source()).mesh(), reading);
        admit.accept(Size.of(mesh, spec));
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

    /** A text that is equal for two specifications only if they give the same mesh. */
    static String key(MeshSpec spec) {
        String source = spec.source().toString();
        if (spec.source() instanceof Gmsh gmsh) {
            source = Hashing.sha256(gmsh.content()) + gmsh.name();
        } else if (spec.source() instanceof Explicit explicit) {
            source = digest(explicit.mesh());
        }
        return spec.refine() + " " + spec.order() + " " + source;
    }

    private static String digest(Mesh mesh) {
        MessageDigest digest = Hashing.sha256();
        try (DataOutputStream out = new DataOutputStream(
                new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)))) {
            out.writeChars(mesh.dimension() + " " + mesh.height() + " " + mesh.points().length + " "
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
