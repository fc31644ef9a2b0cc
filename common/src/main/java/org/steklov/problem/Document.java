package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.Position;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file as a tree that overrides can change, which remembers where each key came from. */
final class Document {

    private static final Pattern DECIMAL_COMMA = Pattern.compile("=\\s*-?\\d+,\\d");
    private static final Pattern EARLIER_PLACE = Pattern.compile("line ([1-9]\\d{0,6}), column ([1-9]\\d{0,6})");
    private static final Pattern UNQUOTED = Pattern.compile("=\\s*[^\\s\"'\\[{]");

    /** A table. Its values are branches, lists, strings, longs, doubles and booleans. */
    record Branch(Map<String, Object> entries) {}

    private static final int DEEPEST = 100;

    /** In place of an index into the text, for what an override gave. */
    private static final int OVERRIDDEN = -1;

    private final SourceText source;
    private final NavigableMap<String, Integer> origins = new TreeMap<>();
    private final Branch root;
    private long keyCharacters;

    Document(String text) {
        source = Tidy.toml(text);
        TomlParseResult parsed = parse(source);
        if (parsed.hasErrors()) {
            throw syntaxError(parsed.errors().get(0));
        }
        root = branch(parsed, "", true);
    }

    /** The library itself fails on some broken strings and on very deep brackets, and then gives no place. */
    private static TomlParseResult parse(SourceText text) {
        try {
            return Toml.parse(text.strict(), TomlParseOptions.sourceless());
        } catch (RuntimeException | StackOverflowError e) {
            throw SteklovException.badInput(
                    "",
                    "this is not valid TOML; look for an unclosed quote, a backslash at a line's end, or brackets beyond the limit of 100 levels");
        }
    }

    Branch root() {
        return root;
    }

    /** Those that a table at the top has now. */
    Set<String> keysOf(String table) {
        return root.entries().get(table) instanceof Branch branch
                ? new LinkedHashSet<>(branch.entries().keySet())
                : Set.of();
    }

    /** Every value that is text. */
    Stream<String> strings() {
        return strings(root);
    }

    private static Stream<String> strings(Object value) {
        if (value instanceof Branch branch) {
            return branch.entries().values().stream().flatMap(Document::strings);
        }
        if (value instanceof List<?> list) {
            return list.stream().flatMap(Document::strings);
        }
        return value instanceof String text ? Stream.of(text) : Stream.empty();
    }

    /** The key itself if it was written, or else the nearest table round it. */
    private Optional<String> written(String key) {
        String prefix = key;
        while (!prefix.isEmpty() && !origins.containsKey(prefix)) {
            prefix = prefix.substring(0, Math.max(0, prefix.lastIndexOf('.')));
        }
        return Optional.of(prefix).filter(found -> !found.isEmpty());
    }

    private Optional<Integer> indexInText(String key) {
        return written(key).map(origins::get).filter(index -> index != OVERRIDDEN);
    }

    boolean isOverridden(String key) {
        return written(key).isPresent() && indexInText(key).isEmpty();
    }

    Optional<Position> position(String key) {
        return indexInText(key).map(source::position);
    }

    /** The error at its key or, within an expression, at its fault. */
    SteklovException place(SteklovException error) {
        return indexInText(error.key())
                .map(start -> error.fault()
                        .map(fault -> source.indexInString(
                                fault.expression(), fault.offset(), start, nextKeyAfter(error.key(), start)))
                        .orElse(start))
                .map(index -> error.at(source.position(index)))
                .orElse(error);
    }

    private int nextKeyAfter(String key, int start) {
        return origins.entrySet().stream()
                .filter(origin -> origin.getValue() > start && !origin.getKey().startsWith(key + "."))
                .mapToInt(Map.Entry::getValue)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** Applies {@code KEY=VALUE}. */
    void override(String assignment) {
        int equals = assignment.indexOf('=');
        List<String> path;
        try {
            path = Toml.parseDottedKey(
                    Tidy.toml(assignment.substring(0, Math.max(0, equals)).strip())
                            .strict());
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
                origins.put(String.join(".", path.subList(0, i + 1)), OVERRIDDEN);
            }
            table = (Branch) requireNonNull(table.entries().get(path.get(i)));
        }
        String key = String.join(".", path);
        // All that is within it: a slash is the character after a point.
        origins.subMap(key + ".", key + "/").clear();
        origins.put(key, OVERRIDDEN);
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
        if (prefix.chars().filter(character -> character == '.').count() > DEEPEST) {
            throw SteklovException.badInput("", "tables nest deeper than the limit of " + DEEPEST + " levels");
        }
        keyCharacters += (table.size() + 1L) * prefix.length();
        Limit.KEY_CHARACTERS.check("", (double) keyCharacters);
        Map<String, Object> entries = new LinkedHashMap<>();
        Function<String, TomlPosition> position = key -> requireNonNull(table.inputPositionOf(List.of(key)));
        List<String> keys = new ArrayList<>(table.keySet());
        keys.sort(Comparator.comparing(
                position, Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column)));
        for (String key : keys) {
            if (located) {
                origins.put(prefix + key, index(position.apply(key)));
            }
            entries.put(key, plain(requireNonNull(table.get(List.of(key))), prefix + key + ".", located));
        }
        return new Branch(entries);
    }

    private Object plain(Object value, String prefix, boolean located) {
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

    private int index(TomlPosition position) {
        return source.index(position.line(), position.column());
    }

    /** The library's message may name an earlier place, by the lines of the strict text. */
    private String withUsersLines(String message) {
        return EARLIER_PLACE.matcher(message).replaceAll(place -> {
            int index = source.index(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
            return "line " + source.position(index).line();
        });
    }

    private SteklovException syntaxError(TomlParseError error) {
        TomlPosition position = error.position();
        String line =
                source.strict().lines().skip(position.line() - 1L).findFirst().orElse("");
        String hint = "";
        if (DECIMAL_COMMA.matcher(line).find()) {
            hint = "; write decimals with a point, as in 0.5";
        } else if (UNQUOTED.matcher(line).find() && position.column() > line.indexOf('=') + 1) {
            hint = "; put an expression or a word in quotes, and write numbers as in 0.5 or 1e-3";
        }
        return SteklovException.badInput(
                        "",
                        Text.printable(withUsersLines(String.valueOf(error.getMessage())))
                                + hint
                                + Text.caret(line, position.column() - 1))
                .at(source.position(index(position)));
    }
}
