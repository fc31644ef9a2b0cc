package org.steklov.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Lookup;
import org.steklov.mesh.Element;
import org.steklov.mesh.VtkCells;

/** Reads one field of a VTU file as Steklov writes them: one piece, with its arrays inline in base 64. */
final class ResultReader {
    /** One array, before it is decoded. */
    private record Array(String type, String text) {}

    private final Source source;

    /** By section, such as {@code PointData}, and then by name. */
    private final Map<String, Map<String, Array>> sections = new HashMap<>();

    ResultReader(Source source) {
        this.source = source;
    }

    static boolean reads(Source source) {
        return source.start().contains("<VTKFile");
    }

    Lookup read() {
        source.allowOnly("a result", "field");
        try {
            parse();
            return field();
        } catch (XMLStreamException | IllegalArgumentException e) {
            throw damaged();
        }
    }

    private void parse() throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // No entity may make the server open a path.
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XMLStreamReader xml = factory.createXMLStreamReader(
                new StringReader(new String(source.file().content(), UTF_8)));
        Map<String, Array> section = new LinkedHashMap<>();
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamReader.START_ELEMENT) {
                continue;
            }
            Function<String, String> attribute = name -> String.valueOf(xml.getAttributeValue(null, name));
            if (xml.getLocalName().equals("VTKFile")) {
                requireOurs(attribute);
            } else if (xml.getLocalName().equals("DataArray")) {
                if (!attribute.apply("format").equals("binary")) {
                    throw foreign();
                }
                section.put(attribute.apply("Name"), new Array(attribute.apply("type"), xml.getElementText()));
            } else {
                section = new LinkedHashMap<>();
                if (sections.put(xml.getLocalName(), section) != null) {
                    throw foreign();
                }
            }
        }
    }

    private void requireOurs(Function<String, String> attribute) {
        if (attribute.apply("type").equals("Collection")) {
            throw source.error("it lists the frames of a time series; name one of their .vtu files");
        }
        List<String> found = Stream.of("type", "byte_order", "header_type", "compressor")
                .map(attribute)
                .toList();
        if (!found.equals(List.of("UnstructuredGrid", "LittleEndian", "UInt64", "null"))) {
            throw foreign();
        }
    }

    private Lookup field() {
        Element flat = element(bytes("Cells", "types", "UInt8"));
        double[] space = reals("Points", "points");
        double[] values = reals("PointData", fieldName());
        IntBuffer connectivity = bytes("Cells", "connectivity", "Int32").asIntBuffer();
        int[] cells = new int[connectivity.remaining()];
        connectivity.get(cells);
        boolean whole = space.length == 3 * values.length && cells.length > 0 && cells.length % flat.nodes() == 0;
        if (!whole || Arrays.stream(cells).anyMatch(node -> node < 0 || node >= values.length)) {
            throw damaged();
        }
        if (!Arrays.stream(space).allMatch(Double::isFinite)
                || Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw damaged();
        }
        int axes = axes(flat.dimension());
        double[] points = new double[axes * values.length];
        Arrays.setAll(points, i -> space[i / axes * 3 + i % axes]);
        return new MeshField(
                source.digest(),
                new Element(flat.dimension(), flat.order(), axes),
                points,
                withValues(cells, flat, values),
                values);
    }

    private int axes(int dimension) {
        if (!sections.containsKey("FieldData")) {
            return dimension;
        }
        IntBuffer stored = bytes("FieldData", "axes", "Int32").asIntBuffer();
        if (stored.remaining() != 1 || stored.get(0) < dimension || stored.get(0) > 3) {
            throw damaged();
        }
        return stored.get(0);
    }

    /** The cells of a species' own region. One that lives on a boundary has none in the file of the whole mesh. */
    private int[] withValues(int[] cells, Element element, double[] values) {
        int each = element.nodes();
        int[] own = IntStream.range(0, cells.length / each)
                .filter(cell -> Arrays.stream(cells, cell * each, (cell + 1) * each)
                        .noneMatch(node -> Double.isNaN(values[node])))
                .flatMap(cell -> Arrays.stream(cells, cell * each, (cell + 1) * each))
                .toArray();
        if (isOnBoundary(own, values)) {
            throw source.error("its field " + Text.quote(fieldName())
                    + (element.dimension() == 1
                            ? " lives at a point; give its value as a constant"
                            : " lives on a boundary; name the .vtu file of that boundary, which lies beside this one"));
        }
        return own;
    }

    /** Whether most nodes with a value are in no cell that has all its values. A few of a region's may be, beyond a periodic side. */
    private static boolean isOnBoundary(int[] own, double[] values) {
        BitSet covered = new BitSet();
        Arrays.stream(own).forEach(covered::set);
        return 2L * covered.cardinality()
                <= Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    }

    private String fieldName() {
        Set<String> names = sections.getOrDefault("PointData", Map.of()).keySet();
        String wanted = source.file().field();
        if (wanted.isEmpty() && names.size() == 1) {
            return names.iterator().next();
        }
        if (!names.contains(wanted)) {
            String fault = wanted.isEmpty() ? "say which field of it" : "it has no field " + Text.quote(wanted);
            throw SteklovException.badInput(
                    source.key("field"),
                    Text.printable(source.file().file()) + ": " + fault + Text.suggest(wanted, names));
        }
        return wanted;
    }

    private Element element(ByteBuffer types) {
        if (!types.hasRemaining()
                || IntStream.range(0, types.limit()).anyMatch(cell -> types.get(cell) != types.get(0))) {
            throw foreign();
        }
        return VtkCells.element(types.get(0)).orElseThrow(this::foreign);
    }

    private double[] reals(String section, String name) {
        DoubleBuffer stored = bytes(section, name, "Float64").asDoubleBuffer();
        double[] values = new double[stored.remaining()];
        stored.get(values);
        return values;
    }

    /** An array's content, which follows its length. */
    private ByteBuffer bytes(String section, String name, String type) {
        Array array = sections.getOrDefault(section, Map.of()).get(name);
        if (array == null || !array.type().equals(type)) {
            throw foreign();
        }
        ByteBuffer all = ByteBuffer.wrap(Base64.getDecoder().decode(array.text().strip()))
                .order(ByteOrder.LITTLE_ENDIAN);
        if (all.remaining() < Long.BYTES || all.getLong() != all.remaining()) {
            throw damaged();
        }
        return all.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private SteklovException foreign() {
        return source.error(
                "only a .vtu file as Steklov wrote it can be read, and this one was saved by another program");
    }

    private SteklovException damaged() {
        return source.error("the file is cut short or damaged");
    }
}
