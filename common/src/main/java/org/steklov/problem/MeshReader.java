package org.steklov.problem;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.expr.Scope;
import org.steklov.mesh.Mesh;

/** Reads the {@code [mesh]} table of a problem file. */
record MeshReader(NamedFiles files, Scope constants) {
    /** The keys of which a table has exactly one. */
    static final List<String> SOURCES = List.of("file", "interval", "rectangle", "box", "disc", "ball");

    /** A {@code given} mesh stands in for the table's own. */
    MeshSpec read(Value table, Optional<Mesh> given) {
        table.optional("grading").ifPresent(misplaced -> {
            throw misplaced.error(
                    "this belongs inside the interval, rectangle or box, as in { cells = 100, grading = 10 }");
        });
        table.only(Stream.concat(SOURCES.stream(), Stream.of("refine", "order", "symmetry", "periodic", "keep"))
                .toArray(String[]::new));
        return new MeshSpec(
                given.<MeshSpec.Source>map(MeshSpec.Explicit::new).orElseGet(() -> source(table)),
                table.integerOr("refine", 0, constants),
                table.integerOr("order", 1, constants),
                table.choiceOr("symmetry", MeshSpec.Symmetry.NONE),
                table.listed("periodic").stream().map(Value::text).toList(),
                table.optional("keep").map(MeshReader::condition).orElse(""));
    }

    private static String condition(Value value) {
        if (value.text().isBlank()) {
            throw value.error("give a condition, such as x^2 + y^2 < 1");
        }
        return value.text();
    }

    private MeshSpec.Source source(Value table) {
        List<String> keys =
                SOURCES.stream().filter(table.entries()::containsKey).toList();
        if (keys.size() != 1) {
            throw table.error("the [mesh] table needs exactly one of file, interval, rectangle, box, disc and ball");
        }
        String key = keys.get(0);
        Value value = table.required(key);
        return switch (key) {
            case "interval" -> interval(value);
            case "rectangle" -> block(value, 2);
            case "box" -> block(value, 3);
            case "disc" ->
                new MeshSpec.Disc(radius(value), value.required("rings").integer(constants));
            case "ball" ->
                new MeshSpec.Ball(radius(value), value.required("rings").integer(constants));
            default -> new MeshSpec.Gmsh(value.fileName(), files.read(value, Limit.MESH_BYTES));
        };
    }

    private MeshSpec.Interval interval(Value table) {
        table.only("from", "to", "points", "cells", "grading");
        Optional<Value> layered = table.optional("points");
        if (layered.isPresent()
                && (table.optional("from").isPresent() || table.optional("to").isPresent())) {
            throw table.error("give either points, or from and to");
        }
        List<Double> points = layered.map(ends -> ends.reals(constants))
                .orElseGet(() -> List.of(end(table, "from", 0), end(table, "to", 1)));
        int layers = Math.max(1, points.size() - 1);
        return new MeshSpec.Interval(points, integers(table.required("cells").each(layers)), grading(table, layers));
    }

    private double end(Value table, String key, double fallback) {
        return table.optional(key)
                .map(value -> value.each(1).get(0).real(constants))
                .orElse(fallback);
    }

    private MeshSpec.Block block(Value table, int axes) {
        table.only("from", "to", "cells", "grading");
        return new MeshSpec.Block(
                table.optional("from").map(corner -> reals(corner.items(axes))).orElse(Collections.nCopies(axes, 0.0)),
                table.optional("to").map(corner -> reals(corner.items(axes))).orElse(Collections.nCopies(axes, 1.0)),
                integers(table.required("cells").items(axes)),
                grading(table, axes));
    }

    private List<Double> grading(Value table, int count) {
        return table.optional("grading")
                .map(ratios -> reals(ratios.each(count)))
                .orElse(List.of());
    }

    private double radius(Value table) {
        return table.only("radius", "rings").optionalReal("radius", constants).orElse(1);
    }

    private List<Double> reals(List<Value> values) {
        return values.stream().map(value -> value.real(constants)).toList();
    }

    private List<Integer> integers(List<Value> values) {
        return values.stream().map(value -> value.integer(constants)).toList();
    }
}
