package org.steklov.studio;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.cli.Json;
import org.steklov.output.Columns;
import org.steklov.result.Statistics;
import org.steklov.v1.FieldChunk;
import org.steklov.v1.Frame;
import org.steklov.v1.GridChunk;
import org.steklov.v1.Report;
import org.steklov.v1.SolveEvent;
import org.steklov.wire.Failures;
import org.steklov.wire.Results;

/**
 * The service's answers as the page reads them, one line each; page/types.d.ts has their shapes. They are protobuf's JSON, but long
 * lists are little-endian bytes in base 64, and the summary and the time series' columns are those of the command line.
 */
final class JsonEvents {
    private static final JsonFormat.Printer PRINTER =
            JsonFormat.printer().alwaysPrintFieldsWithNoPresence().omittingInsignificantWhitespace();

    private JsonEvents() {}

    static String of(SolveEvent event) {
        return switch (event.getEventCase()) {
            case GRID -> line("grid", grid(event.getGrid()));
            case FRAME -> line("frame", frame(event.getFrame()));
            case FIELD -> line("field", field(event.getField()));
            case SUMMARY -> line("summary", Json.of(Results.decode(event.getSummary())));
            case PROGRESS, OUTLINE, EVENT_NOT_SET -> print(event);
        };
    }

    static String of(Report report) {
        return line("report", print(report));
    }

    static String of(SteklovException failure) {
        return line("failure", print(Failures.encode(failure)));
    }

    private static String line(String kind, Object json) {
        return "{\"" + kind + "\":" + json + "}";
    }

    private static JsonObject grid(GridChunk chunk) {
        JsonObject json = tree(chunk.toBuilder()
                .clearPoints()
                .clearCells()
                .clearRegions()
                .clearSubdomains()
                .clearCompartment()
                .build());
        json.addProperty("points", reals(chunk.getPointsCount(), chunk::getPoints));
        json.addProperty("cells", integers(chunk.getCellsCount(), chunk::getCells));
        json.addProperty("regions", integers(chunk.getRegionsCount(), chunk::getRegions));
        json.addProperty("subdomains", integers(chunk.getSubdomainsCount(), chunk::getSubdomains));
        if (chunk.hasCompartment()) {
            var part = chunk.getCompartment();
            JsonObject compartment = tree(part.toBuilder().clearMembers().build());
            compartment.addProperty("members", integers(part.getMembersCount(), part::getMembers));
            json.add("compartment", compartment);
        }
        return json;
    }

    private static JsonObject frame(Frame frame) {
        List<Statistics> species =
                frame.getSpeciesList().stream().map(Results::decode).toList();
        JsonObject json = tree(
                frame.toBuilder().clearSpecies().clearIntegrals().clearSection().build());
        JsonArray names = new JsonArray();
        Map<String, Double> figures = new LinkedHashMap<>();
        for (Statistics one : species) {
            names.add(one.name());
            figures.putAll(Columns.of(one));
        }
        figures.putAll(Columns.ofBooks(species, Results.decodeFigures(frame.getIntegralsList())));
        JsonObject columns = new JsonObject();
        figures.forEach((heading, value) -> columns.addProperty(heading, Double.isFinite(value) ? value : null));
        json.remove("integrals");
        json.add("species", names);
        json.add("columns", columns);
        if (frame.hasSection()) {
            var section = frame.getSection();
            JsonObject line = tree(section.getLine());
            line.addProperty("values", reals(section.getValuesCount(), section::getValues));
            json.add("section", line);
        }
        return json;
    }

    private static JsonObject field(FieldChunk chunk) {
        JsonObject json = new JsonObject();
        json.addProperty("species", chunk.getSpecies());
        json.addProperty("firstNode", chunk.getFirstNode());
        json.addProperty("values", reals(chunk.getValuesCount(), chunk::getValues));
        return json;
    }

    private static String reals(int count, IntToDoubleFunction value) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, count).mapToDouble(value).forEach(bytes::putDouble);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static String integers(int count, IntUnaryOperator value) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, count).map(value).forEach(bytes::putInt);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static JsonObject tree(Message message) {
        return JsonParser.parseString(print(message)).getAsJsonObject();
    }

    private static String print(Message message) {
        try {
            return PRINTER.print(message);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("only a message with an Any can fail to print", e);
        }
    }
}
