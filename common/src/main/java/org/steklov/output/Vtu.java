package org.steklov.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.steklov.mesh.Element;
import org.steklov.mesh.Simplex;
import org.steklov.mesh.VtkCells;
import org.steklov.result.Frame;
import org.steklov.result.Grid;

/** Writes a frame as a VTK unstructured grid, with its arrays in base 64. */
final class Vtu {

    /** A multiple of 3, so that blocks encode without padding. */
    private static final int BLOCK = 3 << 14;

    private final OutputStream out;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);

    private Vtu(OutputStream out) {
        this.out = out;
    }

    static void write(Grid grid, Frame frame, OutputStream out) throws IOException {
        new Vtu(out).piece(grid, frame);
    }

    private void piece(Grid grid, Frame frame) throws IOException {
        int nodes = grid.element().nodes();
        text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        text(
                "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n");
        text("<UnstructuredGrid>\n");
        if (grid.element().axes() > grid.element().dimension()) {
            // The points of a flat boundary do not show how many coordinates its mesh has.
            text("<FieldData>\n");
            integers("axes\" NumberOfTuples=\"1", 1, unused -> grid.element().axes());
            text("</FieldData>\n");
        }
        text("<Piece NumberOfPoints=\"" + grid.nodeCount() + "\" NumberOfCells=\"" + grid.cellCount() + "\">\n");
        text("<Points>\n");
        reals("points\" NumberOfComponents=\"3", 3 * grid.nodeCount(), i -> coordinate(grid, i / 3, i % 3));
        text("</Points>\n<Cells>\n");
        Simplex simplex = new Simplex(grid.element());
        BitSet inverted = new BitSet();
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            inverted.set(
                    cell,
                    simplex.load(grid.points(), grid.cells(), cell * nodes).isInverted());
        }
        int[] mirror = mirror(grid.element());
        integers(
                "connectivity",
                grid.cells().length,
                i -> grid.cells()[inverted.get(i / nodes) ? i - i % nodes + mirror[i % nodes] : i]);
        integers("offsets", grid.cellCount(), cell -> (cell + 1) * nodes);
        int type = VtkCells.type(grid.element());
        array("UInt8", "types", grid.cellCount(), 1, cell -> block.put((byte) type));
        text("</Cells>\n<PointData Scalars=\""
                + Names.xml(frame.species().get(0).name()) + "\">\n");
        for (int s = 0; s < frame.fields().size(); s++) {
            double[] field = frame.fields().get(s);
            reals(Names.xml(frame.species().get(s).name()), field.length, node -> field[node]);
        }
        text("</PointData>\n<CellData>\n");
        integers("region", grid.cellCount(), cell -> grid.regions()[cell]);
        integers("subdomain", grid.cellCount(), cell -> grid.subdomains()[cell]);
        text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static double coordinate(Grid grid, int node, int axis) {
        int axes = grid.element().axes();
        if (axis < axes) {
            return grid.points()[node * axes + axis];
        }
        return axis == 2 ? grid.height() : 0;
    }

    /** The nodes with corners 0 and 1 exchanged: VTK gives an inverted cell a negative volume. */
    private static int[] mirror(Element element) {
        IntUnaryOperator swap = corner -> corner < 2 ? 1 - corner : corner;
        int corners = element.corners();
        return IntStream.range(0, element.nodes())
                .map(node -> node < corners
                        ? swap.applyAsInt(node)
                        : element.midpoint(
                                swap.applyAsInt(Element.corner(node - corners, 0)),
                                swap.applyAsInt(Element.corner(node - corners, 1))))
                .toArray();
    }

    private void reals(String name, int count, IntToDoubleFunction value) throws IOException {
        array("Float64", name, count, Double.BYTES, i -> block.putDouble(value.applyAsDouble(i)));
    }

    private void integers(String name, int count, IntUnaryOperator value) throws IOException {
        array("Int32", name, count, Integer.BYTES, i -> block.putInt(value.applyAsInt(i)));
    }

    private void array(String type, String name, int count, int bytesEach, IntConsumer put) throws IOException {
        text("<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"binary\">");
        block.putLong((long) count * bytesEach);
        for (int i = 0; i < count; i++) {
            if (!block.hasRemaining()) {
                flush();
            }
            put.accept(i);
        }
        flush();
        text("</DataArray>\n");
    }

    private void flush() throws IOException {
        ByteBuffer encoded = Base64.getEncoder().encode(block.flip());
        out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
        block.clear();
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
