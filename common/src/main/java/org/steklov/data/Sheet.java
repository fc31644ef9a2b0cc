package org.steklov.data;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.util.Decoding;

/** The rows of a text file that have anything in them, cut into cells at the separator that gives the most numbers. */
record Sheet(char separator, List<Row> rows) {
    /** Where two give as many, the earlier is taken: a comma may be a decimal sign. */
    private static final String SEPARATORS = "\t;| ,";

    /** So many rows are enough to tell. */
    static final int SAMPLED_ROWS = 200;

    /** What follows a row's numbers as a comment. A spreadsheet's errors are in capitals. */
    private static final Pattern REMARK = Pattern.compile("#([a-z ].*)?");

    private static final Pattern BLANKS = Pattern.compile("[ \t]+");
    private static final Pattern ODD_SPACES = Pattern.compile("[\u00A0\u2009\u202F]");

    /** A row, without a comment or empty cells at its end. */
    record Row(long line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** A number that ends in a comma is rather one before a separator. */
        boolean hasTwoNumbers() {
            return cells.stream()
                            .filter(cell -> Numerals.isNumber(cell) && !cell.endsWith(","))
                            .limit(2)
                            .count()
                    == 2;
        }
    }

    /** Spaces leave no trace of an empty cell, nor of where a heading ends. */
    boolean isAligned() {
        return separator == ' ';
    }

    static Sheet of(Source source, Cancellation cancellation) {
        String text = ODD_SPACES
                .matcher(Decoding.text(source.file().content()))
                .replaceAll(" ")
                .replace('−', '-')
                .replace('–', '-')
                .replace("\u001A", "");
        if (text.indexOf('\0') >= 0 || text.startsWith("PK\3\4")) {
            throw source.error(
                    "this is no table in text, no picture and no result; a spreadsheet must be saved as CSV");
        }
        try {
            char best = SEPARATORS.charAt(0);
            long most = 0;
            for (int i = 0; i < SEPARATORS.length(); i++) {
                long count = rows(text, SEPARATORS.charAt(i))
                        .limit(SAMPLED_ROWS)
                        .filter(Row::hasTwoNumbers)
                        .count();
                if (count > most) {
                    most = count;
                    best = SEPARATORS.charAt(i);
                }
            }
            return new Sheet(
                    best,
                    rows(text, best)
                            .map(row -> {
                                cancellation.check();
                                return row;
                            })
                            .toList());
        } catch (CsvParseException e) {
            throw source.error("a row is too long; look for a quote that is not closed");
        }
    }

    private static Stream<Row> rows(String text, char separator) {
        String cut = separator == ' '
                ? text.lines()
                        .map(line -> BLANKS.matcher(line.strip()).replaceAll(" "))
                        .collect(Collectors.joining("\n"))
                : text;
        return CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.NONE)
                .ofCsvRecord(cut)
                .stream()
                .map(Sheet::row)
                .filter(row -> !row.cells().isEmpty());
    }

    private static Row row(CsvRecord record) {
        List<String> cells = record.getFields().stream().map(String::strip).toList();
        int count = IntStream.range(1, cells.size())
                .filter(i -> REMARK.matcher(cells.get(i)).matches() && Numerals.isNumber(cells.get(i - 1)))
                .findFirst()
                .orElse(cells.size());
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return new Row(record.getStartingLineNumber(), cells.subList(0, count));
    }
}
