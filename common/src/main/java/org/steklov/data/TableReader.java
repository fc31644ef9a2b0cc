package org.steklov.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Lookup;

/** Reads two columns of a CSV file as a spreadsheet saves it. What could be read in two ways is refused. */
final class TableReader {
    private record Point(long line, double x, double y) {}

    private final Source source;
    private final Sheet sheet;
    private final Headings headings;

    TableReader(Source source, Cancellation cancellation) {
        source.allowOnly("a table", "x", "y", "decimal");
        this.source = source;
        sheet = Sheet.of(source, cancellation);
        headings = Headings.of(source, sheet);
    }

    Lookup read() {
        List<Sheet.Row> rows = rowsOfNumbers();

        rows.forEach(this::requireNumbers);
        Numerals numerals = numerals(rows);
        List<Point> points = distinct(rows.stream()
                .map(row ->
                        new Point(row.line(), value(numerals, row, headings.x()), value(numerals, row, headings.y())))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList());
        if (points.size() < 2) {
            throw source.error("a table needs at least two different rows of numbers");
        }
        return new Curve(
                source.digest(),
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray());
    }

    /** Without comments, rows that have only other columns, and notes at the end. */
    private List<Sheet.Row> rowsOfNumbers() {
        List<Sheet.Row> rows = sheet.rows().stream()
                .skip(headings.first())
                .filter(row -> !isComment(row))
                .filter(row -> !row.cell(headings.x()).isEmpty()
                        || !row.cell(headings.y()).isEmpty())
                .toList();
        int count = rows.size();
        while (count > 0 && rows.get(count - 1).cells().stream().noneMatch(Headings::isNumeral)) {
            count--;
        }
        return rows.subList(0, count);
    }

    /** A spreadsheet's errors, such as {@code #N/A}, begin like a comment but have numbers beside them. */
    private static boolean isComment(Sheet.Row row) {
        boolean isError = row.cell(0).matches("#[A-Z/0]+[!?]?")
                || (row.cell(0).matches("#{3,}") && row.cells().stream().anyMatch(Numerals::isNumber));
        return row.cell(0).startsWith("#") && !isError;
    }

    private void requireNumbers(Sheet.Row row) {
        if (sheet.isAligned() && row.cells().size() < headings.width()) {
            throw source.error(
                    row.line(), "it has fewer cells than the rows above, and spaces do not show which is empty");
        }
        for (int column : new int[] {headings.x(), headings.y()}) {
            String cell = row.cell(column);
            if (!Numerals.isNumber(cell)) {
                throw source.error(
                        row.line(),
                        cell.isEmpty()
                                ? "column " + (column + 1) + " is empty; fill it in, or remove the row"
                                : Text.quote(cell) + " is not a number");
            }
        }
        if (row.cells().stream().skip(headings.width()).anyMatch(Numerals::isNumber)) {
            throw source.error(
                    row.line(),
                    "it has more cells than the rows above; if a comma is both the decimal sign and the separator, save it with semicolons");
        }
    }

    /** The way that fits every number. If both do, and they differ, the separator may tell. */
    private Numerals numerals(List<Sheet.Row> rows) {
        if (!source.file().decimal().isEmpty()) {
            return Arrays.stream(Numerals.values())
                    .filter(way -> way.sign().equals(source.file().decimal()))
                    .findFirst()
                    .orElseThrow(() -> SteklovException.badInput(source.key("decimal"), "must be \".\" or \",\""));
        }
        Optional<Numerals> shown = cells(rows)
                .filter(cell -> Numerals.POINT.reads(cell) != Numerals.COMMA.reads(cell))
                .findFirst()
                .map(cell -> Numerals.POINT.reads(cell) ? Numerals.POINT : Numerals.COMMA);
        if (shown.isPresent()) {
            return shown.get();
        }
        Numerals usual = sheet.separator() == ';' ? Numerals.COMMA : Numerals.POINT;
        for (int column : new int[] {headings.x(), headings.y()}) {
            boolean hasIntegers = rows.stream().anyMatch(row -> row.cell(column).matches("[-+]?[1-9]\\d*"));
            for (Sheet.Row row : rows) {
                if (isInDoubt(row.cell(column), usual, hasIntegers)) {
                    throw source.error(
                            row.line(),
                            Text.quote(row.cell(column))
                                    + " may have a decimal sign or one for thousands; say which with decimal = \".\" or \",\"");
                }
            }
        }
        return usual;
    }

    /** Tabs are used with either sign. A column with a last decimal of 0 would have decimals in every row. */
    private boolean isInDoubt(String cell, Numerals usual, boolean amongIntegers) {
        boolean twoValues = Numerals.POINT.parse(cell) != Numerals.COMMA.parse(cell);
        return twoValues
                && (sheet.separator() == '\t' || !cell.contains(usual.sign()) || (amongIntegers && cell.endsWith("0")));
    }

    private Stream<String> cells(List<Sheet.Row> rows) {
        return rows.stream().flatMap(row -> Stream.of(row.cell(headings.x()), row.cell(headings.y())));
    }

    private double value(Numerals numerals, Sheet.Row row, int column) {
        String cell = row.cell(column);
        if (!numerals.reads(cell)) {
            throw source.error(
                    row.line(),
                    Text.quote(cell) + " does not have the table's decimal sign, " + Text.quote(numerals.sign()));
        }
        double value = numerals.parse(cell);
        if (Double.isInfinite(value)) {
            throw source.error(row.line(), Text.quote(cell) + " is too large");
        }
        return value;
    }

    private List<Point> distinct(List<Point> sorted) {
        List<Point> points = new ArrayList<>();
        for (Point point : sorted) {
            Point last = points.isEmpty() ? null : points.get(points.size() - 1);
            if (last == null || last.x() != point.x()) {
                points.add(point);
            } else if (last.y() != point.y()) {
                throw source.error(
                        point.line(),
                        Text.number(point.x()) + " has the value " + Text.number(point.y()) + " here, and "
                                + Text.number(last.y()) + " in line " + last.line()
                                + "; for a jump, move one of them a little");
            }
        }
        return points;
    }
}
