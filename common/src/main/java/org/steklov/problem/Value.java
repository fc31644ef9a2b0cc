package org.steklov.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.problem.Document.Branch;

/** A value in a problem file, read as the type that its key needs. A mismatch is an error that names the key. */
record Value(String key, Object raw) {
    boolean isTable() {
        return raw instanceof Branch;
    }

    boolean isList() {
        return raw instanceof List;
    }

    /** A table's entries, in file order. */
    Map<String, Value> entries() {
        if (!(raw instanceof Branch branch)) {
            throw mismatch("a table, such as { name = value }");
        }
        Map<String, Value> entries = new LinkedHashMap<>();
        branch.entries().forEach((name, value) -> entries.put(name, new Value(child(name), value)));
        return entries;
    }

    /** This table, once it is known to have no other keys than these. */
    Value only(String... known) {
        entries().forEach((name, value) -> {
            if (!List.of(known).contains(name)) {
                throw value.error(
                        "unknown key " + Text.quote(name) + Text.suggest(name, List.of(known)) + Text.caret(name, 0));
            }
        });
        return this;
    }

    Optional<Value> optional(String name) {
        return Optional.ofNullable(entries().get(name));
    }

    /** A table that may be left out. */
    Value table(String name) {
        return optional(name).orElse(new Value(child(name), new Branch(Map.of())));
    }

    Value required(String name) {
        return optional(name).orElseThrow(() -> error(Text.quote(name) + " is missing"));
    }

    List<Value> items() {
        if (!(raw instanceof List<?> list)) {
            throw mismatch("a list in square brackets");
        }
        return IntStream.range(0, list.size())
                .mapToObj(
                        i -> new Value(list.get(i) instanceof Document.Branch ? key + "." + (i + 1) : key, list.get(i)))
                .toList();
    }

    List<Value> items(int count) {
        if (items().size() != count) {
            throw error("expected " + count + " entries but found " + items().size()
                    + (items().size() > count ? "; write decimals with a point, as in 0.5" : ""));
        }
        return items();
    }

    String text() {
        if (!(raw instanceof String text)) {
            throw mismatch("text in quotes");
        }
        return text;
    }

    String expression() {
        if (raw instanceof Double real && !Double.isFinite(real)) {
            throw error("the number is not finite");
        }
        if (!(raw instanceof String || raw instanceof Number)) {
            throw mismatch("a number, or an expression in quotes");
        }
        return raw.toString();
    }

    double real(Scope constants) {
        return Constants.value(key, expression(), constants);
    }

    int integer(Scope constants) {
        double value = real(constants);
        if (value != Math.rint(value)) {
            throw error("expected a whole number but found " + Text.number(value));
        }
        if (Math.abs(value) > Integer.MAX_VALUE) {
            throw new SteklovException(
                    SteklovException.Kind.OVER_LIMIT,
                    key,
                    Text.number(value) + " is over the limit of a count, " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** A table, with each entry read by its name and value. */
    <V> Map<String, V> map(BiFunction<String, Value, V> reading) {
        Map<String, V> read = new LinkedHashMap<>();
        entries().forEach((name, value) -> read.put(name, reading.apply(name, value)));
        return read;
    }

    Map<String, String> expressions() {
        return map((name, value) -> value.expression());
    }

    /** What a key has: a list, a single value, or nothing. */
    List<Value> listed(String name) {
        return optional(name).map(Value::oneOrMore).orElse(List.of());
    }

    /** A name, or a number that stands for one. */
    String label() {
        return raw instanceof Long ? raw.toString() : text();
    }

    /** Coordinates, of which a single one needs no brackets. */
    List<Double> point(Scope constants) {
        return oneOrMore().stream().map(item -> item.real(constants)).toList();
    }

    List<Double> reals(Scope constants) {
        return items().stream().map(item -> item.real(constants)).toList();
    }

    /** So many entries; a single value stands for them all. */
    List<Value> each(int count) {
        return isList() ? items(count) : Collections.nCopies(count, this);
    }

    /** A list's entries, or a single value. */
    List<Value> oneOrMore() {
        return isList() ? items() : List.of(this);
    }

    OptionalDouble optionalReal(String name, Scope constants) {
        return optional(name).stream()
                .mapToDouble(value -> value.real(constants))
                .findFirst();
    }

    int integerOr(String name, int fallback, Scope constants) {
        return optional(name).map(value -> value.integer(constants)).orElse(fallback);
    }

    <E extends Enum<E>> E choiceOr(String name, E fallback) {
        return optional(name)
                .map(value -> value.choice(fallback.getDeclaringClass()))
                .orElse(fallback);
    }

    /** The path that this names, with {@code /} between folders. */
    String path() {
        return text().replace('\\', '/');
    }

    /** Its last part. */
    String fileName() {
        return path().substring(path().lastIndexOf('/') + 1);
    }

    <E extends Enum<E>> E choice(Class<E> type) {
        List<String> spellings = Arrays.stream(type.getEnumConstants())
                .map(SolverOptions::spelling)
                .toList();
        return type.getEnumConstants()[choice(spellings)];
    }

    int choice(List<String> spellings) {
        if (!spellings.contains(text())) {
            throw error("unknown choice " + Text.quote(text()) + Text.suggest(text(), spellings));
        }
        return spellings.indexOf(text());
    }

    SteklovException error(String message) {
        return SteklovException.badInput(key, message);
    }

    private SteklovException mismatch(String expected) {
        return error("expected " + expected + ", but found "
                + (isTable() ? "a table" : (isList() ? "a list" : Text.quote(raw.toString()))));
    }

    private String child(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }
}
