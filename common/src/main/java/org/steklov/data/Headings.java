package org.steklov.data;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.DataFile;

/**
 * Which two columns of a sheet are wanted, and where their numbers begin.
 *
 * @param first the place of the first row of numbers among the sheet's rows
 * @param width how many cells a row may have
 */
record Headings(int x, int y, int first, int width) {
    private static final Pattern UNIT = Pattern.compile("\\s*[(\\[/].*");

    /** A space that is neither before a bracket nor within one. */
    private static final Pattern BETWEEN_HEADINGS = Pattern.compile(" (?![(\\[]|[^()\\[\\]]{0,40}+[)\\]])");

    /** What begins so was meant to be a number. */
    private static final Pattern NUMERAL = Pattern.compile("[-+<>~]?[.,]?\\d");

    static Headings of(Source source, Sheet sheet) {
        List<Sheet.Row> rows = sheet.rows();
        DataFile file = source.file();
        if (file.x().isEmpty() != file.y().isEmpty()) {
            throw SteklovException.badInput(
                    source.key(file.x().isEmpty() ? "y" : "x"), "name both columns, x and y, or neither");
        }
        int numbers = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).hasTwoNumbers())
                .findFirst()
                .orElseThrow(() -> withoutNumbers(source, rows));
        Headings found = file.x().isEmpty() ? unnamed(source, rows, numbers) : named(source, sheet, numbers);
        if (found.x() == found.y()) {
            throw SteklovException.badInput(source.key("y"), "it is the same column as x");
        }
        return found;
    }

    private static SteklovException withoutNumbers(Source source, List<Sheet.Row> rows) {
        if (rows.isEmpty()) {
            return source.error("it is empty");
        }
        Sheet.Row last = rows.get(rows.size() - 1);
        return source.error(
                last.line(),
                "no row has two plain numbers, and the last is " + Text.quote(String.join(" ", last.cells()))
                        + "; dates and times are not read, and units belong in the header");
    }

    private static Headings unnamed(Source source, List<Sheet.Row> rows, int numbers) {
        Sheet.Row row = rows.get(numbers);
        int[] filled = IntStream.range(0, row.cells().size())
                .filter(column -> !row.cell(column).isEmpty())
                .toArray();
        if (filled.length > 2) {
            throw source.error(
                    row.line(),
                    "there are " + filled.length + " columns; name two with x and y" + choices("", rows, numbers)
                            + ". If a comma is both the decimal sign and the separator, save it with semicolons");
        }
        return startingAt(0, filled[0], filled[1], filled[1] + 1, rows);
    }

    private static Headings named(Source source, Sheet sheet, int numbers) {
        DataFile file = source.file();
        List<Sheet.Row> rows = sheet.rows();
        // A title may hold the headings too, so the nearest row counts. It may hold two numbers, and so may a header.
        int[] candidates = IntStream.concat(
                        IntStream.range(0, numbers).map(i -> numbers - 1 - i),
                        IntStream.range(numbers, Math.min(rows.size(), numbers + Sheet.SAMPLED_ROWS)))
                .toArray();
        for (int header : candidates) {
            Sheet.Row given = rows.get(header);
            if (given.cells().stream().allMatch(Numerals::isNumber) && header >= numbers) {
                continue;
            }
            Sheet.Row below = rows.stream()
                    .skip(Math.max(header + 1, numbers))
                    .limit(Sheet.SAMPLED_ROWS)
                    .filter(Sheet.Row::hasTwoNumbers)
                    .findFirst()
                    .orElse(given);
            Sheet.Row row = asHeader(given, sheet.isAligned(), below.cells().size());
            int x = column(source, "x", file.x(), row);
            int y = column(source, "y", file.y(), row);
            if (x >= 0 && y >= 0) {
                requireAHeadingEach(source, row, sheet.isAligned(), below);
                return startingAt(header + 1, x, y, row.cells().size(), rows);
            }
        }
        int width = rows.get(numbers).cells().size();
        return startingAt(
                0,
                numbered(source, "x", file.x(), rows, numbers),
                numbered(source, "y", file.y(), rows, numbers),
                width,
                rows);
    }

    /** Without a mark that makes it a comment. Between spaces, a unit in brackets goes with the word before it. */
    private static Sheet.Row asHeader(Sheet.Row row, boolean aligned, int columns) {
        List<String> cells = aligned ? List.of(BETWEEN_HEADINGS.split(String.join(" ", row.cells()))) : row.cells();
        boolean marked = cells.size() > columns && List.of("#", "%").contains(cells.get(0));
        return new Sheet.Row(row.line(), marked ? cells.subList(1, cells.size()) : cells);
    }

    private static void requireAHeadingEach(Source source, Sheet.Row header, boolean aligned, Sheet.Row below) {
        int headings = header.cells().size();
        int columns = below.cells().size();
        if (aligned
                ? headings != columns
                : below.cells().stream().skip(headings).anyMatch(Numerals::isNumber)) {
            throw source.error(
                    header.line(),
                    "it has " + headings + " headings for " + columns
                            + " columns; give x and y by their numbers, or if a comma is both the decimal sign and the separator, save it with semicolons");
        }
    }

    /** The column with a heading as it is written, or else in any case, or else without its unit; -1 if there is none. */
    private static int column(Source source, String key, String heading, Sheet.Row row) {
        List<Predicate<String>> tests = List.of(
                heading::equals,
                heading::equalsIgnoreCase,
                cell -> UNIT.matcher(cell).replaceFirst("").equals(heading));
        for (Predicate<String> test : tests) {
            int[] found = IntStream.range(0, row.cells().size())
                    .filter(column -> test.test(
                            row.cell(column).replaceFirst("^#\\s*", "").replaceAll("\\s+", " ")))
                    .toArray();
            if (found.length > 1) {
                throw SteklovException.badInput(
                        source.key(key),
                        "line " + row.line() + " has two columns " + Text.quote(heading) + "; give the number of one");
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        return -1;
    }

    private static int numbered(Source source, String key, String label, List<Sheet.Row> rows, int numbers) {
        if (label.matches("[1-9]\\d{0,4}")
                && Integer.parseInt(label) <= rows.get(numbers).cells().size()) {
            return Integer.parseInt(label) - 1;
        }
        int columns = rows.get(numbers).cells().size();
        return rows.subList(0, numbers).stream()
                .filter(row -> row.cells().size() == columns)
                .mapToInt(row -> column(source, key, label, row))
                .filter(column -> column >= 0)
                .findFirst()
                .orElseThrow(() -> SteklovException.badInput(
                        source.key(key),
                        Text.printable(source.file().file()) + " has no column " + Text.quote(label)
                                + choices(label, rows, numbers)));
    }

    private static String choices(String unknown, List<Sheet.Row> rows, int numbers) {
        List<String> headings = rows.subList(0, numbers).stream()
                .filter(row -> row.cells().size() > 1)
                .flatMap(row -> row.cells().stream())
                .filter(cell -> !cell.isEmpty())
                .toList();
        return headings.isEmpty() ? "; it has no header, so count them from 1" : Text.suggest(unknown, headings);
    }

    /** Rows just above the first good one count too if they look like numbers, so that a mistyped one is not taken for a header. */
    private static Headings startingAt(int earliest, int x, int y, int width, List<Sheet.Row> rows) {
        int first = IntStream.range(earliest, rows.size())
                .filter(i -> Numerals.isNumber(rows.get(i).cell(x))
                        && Numerals.isNumber(rows.get(i).cell(y)))
                .findFirst()
                .orElse(earliest);
        while (first > earliest
                && looksLikeNumbers(
                        rows.get(first - 1).cell(x), rows.get(first - 1).cell(y))) {
            first--;
        }
        return new Headings(x, y, first, width);
    }

    private static boolean looksLikeNumbers(String x, String y) {
        return Numerals.isNumber(x) || Numerals.isNumber(y) || (isNumeral(x) && isNumeral(y));
    }

    static boolean isNumeral(String cell) {
        return NUMERAL.matcher(cell).lookingAt();
    }
}
