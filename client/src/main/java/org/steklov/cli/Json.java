package org.steklov.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** The summary as JSON. */
public final class Json {
    private Json() {}

    public static String of(Summary summary) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.beginObject();
            json.name("converged").value(true);
            json.name("unknowns").value(summary.unknowns());
            json.name("subdomains").value(summary.subdomains());
            json.name("interface_unknowns").value(summary.interfaceUnknowns());
            json.name("preconditioner").value(summary.preconditioner());
            json.name("residual").value(summary.residual());
            json.name("linear_iterations").value(summary.linearIterations());
            json.name("nonlinear_iterations").value(summary.nonlinearIterations());
            json.name("time_steps").value(summary.timeSteps());
            json.name("evaluations").value(summary.evaluations());
            json.name("workers").value(summary.workers());
            numbers(json.name("residual_history"), summary.residualHistory());
            json.name("warnings").beginArray();
            for (String warning : summary.warnings()) {
                json.value(warning);
            }
            json.endArray();
            seconds(json.name("seconds"), summary.seconds());
            json.name("species").beginObject();
            for (Statistics species : summary.species()) {
                species(json.name(species.name()), species);
            }
            json.endObject();
            figures(json.name("integrals"), summary.integrals());
            json.endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void seconds(JsonWriter json, Summary.Seconds seconds) throws IOException {
        json.beginObject();
        json.name("total").value(seconds.total());
        json.name("mesh").value(seconds.mesh());
        json.name("partition").value(seconds.partition());
        json.name("assemble").value(seconds.assemble());
        json.name("factor").value(seconds.factor());
        json.name("iterate").value(seconds.iterate());
        json.endObject();
    }

    private static void species(JsonWriter json, Statistics species) throws IOException {
        json.beginObject();
        number(json.name("min"), species.min());
        number(json.name("max"), species.max());
        number(json.name("integral"), species.integral());
        number(json.name("l2_norm"), species.l2Norm());
        if (species.l2Error().isPresent() && species.h1Error().isPresent()) {
            number(json.name("l2_error"), species.l2Error().getAsDouble());
            number(json.name("h1_error"), species.h1Error().getAsDouble());
        }
        if (species.meshError().isPresent()) {
            number(json.name("mesh_error"), species.meshError().getAsDouble());
        }
        numbers(json.name("probes"), species.probes());
        figures(json.name("inflow"), species.inflow());
        json.endObject();
    }

    private static void figures(JsonWriter json, Map<String, Double> figures) throws IOException {
        json.beginObject();
        for (Map.Entry<String, Double> figure : figures.entrySet()) {
            number(json.name(figure.getKey()), figure.getValue());
        }
        json.endObject();
    }

    private static void numbers(JsonWriter json, List<Double> values) throws IOException {
        json.beginArray();
        for (double value : values) {
            number(json, value);
        }
        json.endArray();
    }

    /** JSON has no infinity, to which a norm can overflow. */
    private static void number(JsonWriter json, double value) throws IOException {
        json.value(Double.isFinite(value) ? (Number) value : null);
    }
}
