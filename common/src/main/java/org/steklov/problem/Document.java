package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file as a tree that overrides can change, which remembers where each key came from. */
final class Document {

    private static final Pattern DECIMAL_COMMA = Pattern.compile("=\\s*-?\\d+,\\d");
    private static final Pattern UNQUOTED = Pattern.compile("=\\s*[^\\s\"'\\[{]");

    /** A table. Its values are branches, lists, strings, longs, doubles and booleans. */
    record Branch(Map<String, Object> entries) {}

    private final String name;
    private final Map<String, String> origins = new HashMap<>();
    private final Branch root;

    Document(String name, String text) {
        this.name = name;
        String strict = Tidy.toml(text);
        TomlParseResult parsed = parse(strict);
        if (parsed.hasErrors()) {
            throw syntaxError(strict, parsed.errors().get(0));
        }
        root = branch(parsed, "", true);
    }

    /** The library itself fails on some broken strings and on very deep brackets, and then gives no place. */
    private TomlParseResult parse(String text) {
        try {
            return Toml.parse(text);
        } catch (RuntimeException | StackOverflowError e) {
            throw SteklovException.badInput(
                    "",
                    name
                            + ": this is not valid TOML; look for an unclosed quote, a backslash at a line's end, or brackets beyond the limit of 100 levels");
        }
    }

    Branch root() {
        return root;
    }

    /** Where a key, or else the nearest table round it, was written. */
    String origin(String key) {
        for (String prefix = key;
                !prefix.isEmpty();
                prefix = prefix.substring(0, Math.max(0, prefix.lastIndexOf('.')))) {
            String origin = origins.get(prefix);
            if (origin != null) {
                return origin;
            }
        }
        return name;
    }

    /** Applies {@code KEY=VALUE}. */
    void override(String assignment) {
        int equals = assignment.indexOf('=');
        List<String> path;
        try {
            path = Toml.parseDottedKey(
                    Tidy.toml(assignment.substring(0, Math.max(0, equals)).strip()));
        } catch (IllegalArgumentException e) {
            throw SteklovException.badInput(
                    "", "--set " + Text.quote(assignment) + ": expected KEY=VALUE, as in solver.tolerance=1e-6");
        }
        if (path.size() > 1
                && path.get(0).equals("mesh")
                && MeshReader.SOURCES.contains(path.get(1))
                && root.entries().get("mesh") instanceof Branch mesh) {
            mesh.entries()
                    .keySet()
                    .removeIf(source -> MeshReader.SOURCES.contains(source) && !source.equals(path.get(1)));
        }
        Branch table = root;
        for (int i = 0; i < path.size() - 1; i++) {
            if (!(table.entries().get(path.get(i)) instanceof Branch)) {
                table.entries().put(path.get(i), new Branch(new LinkedHashMap<>()));
                origins.put(String.join(".", path.subList(0, i + 1)), "--set");
            }
            table = (Branch) requireNonNull(table.entries().get(path.get(i)));
        }
        String key = String.join(".", path);
        origins.keySet().removeIf(known -> known.startsWith(key + "."));
        origins.put(key, "--set");
        table.entries()
                .put(
                        path.get(path.size() - 1),
                        overriding(assignment.substring(equals + 1).strip()));
    }

    private Object overriding(String text) {
        TomlParseResult parsed = parse(Tidy.toml("value = " + text));
        Object value = parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("value");
        return value == null ? text : plain(value, "", false);
    }

    private Branch branch(TomlTable table, String prefix, boolean located) {
        Map<String, Object> entries = new LinkedHashMap<>();
        Function<String, TomlPosition> position = key -> requireNonNull(table.inputPositionOf(List.of(key)));
        List<String> keys = new ArrayList<>(table.keySet());
        keys.sort(Comparator.comparing(
                position, Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column)));
        for (String key : keys) {
            if (located) {
                origins.put(prefix + key, name + ":" + position.apply(key).line());
            }
            entries.put(key, plain(requireNonNull(table.get(List.of(key))), prefix + key + ".", located));
        }
        return new Branch(entries);
    }

    private Object plain(Object value, String prefix, boolean located) {
        if (prefix.chars().filter(character -> character == '.').count() > 100) {
            throw SteklovException.badInput("", name + ": tables nest deeper than the limit of 100 levels");
        }
        if (value instanceof TomlTable table) {
            return branch(table, prefix, located);
        }
        return value instanceof TomlArray array
                ? IntStream.range(0, array.size())
                        .mapToObj(i -> item(array, i, prefix, located))
                        .toList()
                : value;
    }

    /** The keys of a table in a list go on with its number, from 1. */
    private Object item(TomlArray array, int index, String prefix, boolean located) {
        Object item = array.get(index);
        return item instanceof TomlTable
                ? plain(item, prefix + (index + 1) + ".", located)
                : plain(item, prefix, false);
    }

    private SteklovException syntaxError(String text, TomlParseError error) {
        TomlPosition position = error.position();
        String line = text.lines().skip(position.line() - 1L).findFirst().orElse("");
        String hint = "";
        if (DECIMAL_COMMA.matcher(line).find()) {
            hint = "; write decimals with a point, as in 0.5";
        } else if (UNQUOTED.matcher(line).find() && position.column() > line.indexOf('=') + 1) {
            hint = "; put an expression or a word in quotes, and write numbers as in 0.5 or 1e-3";
        }
        return SteklovException.badInput(
                "",
                name + ":" + position.line() + ": " + Text.printable(String.valueOf(error.getMessage())) + hint
                        + Text.caret(line, position.column() - 1));
    }
}
