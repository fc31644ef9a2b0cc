package org.steklov.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.output.Columns;
import org.steklov.result.Report;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Results as people read them. */
public final class Prose {
    private Prose() {}

    static String of(Summary summary) {
        StringJoiner effort = new StringJoiner(", ");
        if (summary.timeSteps() > 0) {
            effort.add(count(summary.timeSteps(), "time step"));
        }
        if (summary.evaluations() > 0) {
            effort.add(count(summary.evaluations(), "explicit evaluation"));
        }
        if (summary.nonlinearIterations() > 0) {
            effort.add(count(summary.nonlinearIterations(), "nonlinear iteration"));
        }
        if (summary.evaluations() == 0 || summary.linearIterations() > 0) {
            effort.add(count(summary.linearIterations(), "linear iteration") + " (" + summary.preconditioner() + ")");
            effort.add("residual " + Text.number(summary.residual(), 2));
        }
        String headline = Text.format(
                "Solved %s on %s%s in %s s.",
                count(summary.unknowns(), "unknown"),
                count(summary.subdomains(), "subdomain"),
                summary.workers() > 0 ? " and " + count(summary.workers(), "worker") : "",
                Text.number(summary.seconds().total(), 2));
        return headline + "\n" + effort + "\n\n" + speciesTable(summary.species()) + inflowTable(summary.species())
                + integralTable(summary.integrals());
    }

    /** A row for each boundary through which anything passes. */
    private static String inflowTable(List<Statistics> all) {
        List<String> open = all.stream()
                .flatMap(species -> species.inflow().entrySet().stream())
                .filter(inflow -> inflow.getValue() != 0)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("inflow"), all.stream().map(Statistics::name))
                .toList());
        for (String boundary : open) {
            rows.add(Stream.concat(
                            Stream.of(boundary),
                            all.stream()
                                    .map(species -> Text.number(species.inflow().getOrDefault(boundary, 0.0))))
                    .toList());
        }
        return open.isEmpty() ? "" : "\n\n" + table(rows);
    }

    private static String integralTable(Map<String, Double> integrals) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("integral", "value")));
        integrals.forEach((name, value) -> rows.add(List.of(name, Text.number(value))));
        return integrals.isEmpty() ? "" : "\n\n" + table(rows);
    }

    private static String speciesTable(List<Statistics> all) {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        for (int s = 0; s < all.size(); s++) {
            int column = s;
            Statistics species = all.get(s);
            Columns.of(species)
                    .forEach((heading, value) -> rows.computeIfAbsent(
                                    heading.substring(species.name().length() + 1),
                                    unused -> new ArrayList<>(Collections.nCopies(all.size(), "")))
                            .set(column, Double.isNaN(value) ? "-" : Text.number(value)));
        }
        if (all.stream().allMatch(species -> species.meshError().isPresent())) {
            rows.put(
                    "mesh_error",
                    all.stream()
                            .map(species -> Text.number(species.meshError().orElseThrow(), 2))
                            .toList());
        }
        List<List<String>> table = new ArrayList<>();
        table.add(Stream.concat(Stream.of("species"), rows.keySet().stream()).toList());
        for (int s = 0; s < all.size(); s++) {
            int species = s;
            table.add(Stream.concat(
                            Stream.of(all.get(s).name()), rows.values().stream().map(values -> values.get(species)))
                    .toList());
        }
        return table(table);
    }

    static String of(Report report) {
        return table(List.of(
                List.of("problem", report.linear() ? "linear" : "nonlinear"),
                List.of(
                        "mesh",
                        report.dimension() + "D, " + count(report.cells(), "cell") + ", "
                                + count(report.nodes(), "node")),
                List.of(
                        "unknowns",
                        Text.format("%,d on %s", report.unknowns(), count(report.subdomains(), "subdomain"))),
                List.of("regions", parts(report.regions())),
                List.of("boundaries", parts(report.boundaries())),
                List.of("memory", "about " + Text.bytes((double) report.memoryBytes()))));
    }

    private static String parts(List<Report.Part> parts) {
        return parts.isEmpty()
                ? "none named"
                : parts.stream()
                        .map(part -> (part.name().isEmpty() ? "" : Text.quote(part.name()) + " = ") + part.number()
                                + " (" + count(part.elements(), "element") + ")")
                        .collect(Collectors.joining(", "));
    }

    private static String count(long count, String noun) {
        return Text.format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Rows with their columns aligned. */
    public static String table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> Text.printable(row.get(column))
                                + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
