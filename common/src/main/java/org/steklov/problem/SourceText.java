package org.steklov.problem;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Position;

/** A file as strict TOML, which knows where each of its characters stood as the user wrote it. An index counts the strict text's code points. */
final class SourceText {
    private final StringBuilder strict = new StringBuilder();
    private final IntArrayList lineStarts = IntArrayList.newListWith(0);

    /** By index, the place in the user's text. */
    private final IntArrayList lines = new IntArrayList();

    private final IntArrayList columns = new IntArrayList();

    private Position end = new Position(1, 1);

    /** Adds the strict form of the user's next token. */
    void append(String written, String rewritten) {
        Position place = end;
        for (int character : rewritten.codePoints().toArray()) {
            strict.appendCodePoint(character);
            lines.add(place.line());
            columns.add(place.column());
            if (character == '\n') {
                lineStarts.add(lines.size());
            }
            place = after(place, character);
        }
        written.codePoints().forEach(character -> end = after(end, character));
    }

    private static Position after(Position place, int character) {
        return character == '\n' ? new Position(place.line() + 1, 1) : new Position(place.line(), place.column() + 1);
    }

    String strict() {
        return strict.toString();
    }

    /** Where the next token will stand. */
    Position end() {
        return end;
    }

    /** Of a line and a column of the strict text. */
    int index(int line, int column) {
        return line > lineStarts.size() ? lines.size() : lineStarts.get(line - 1) + column - 1;
    }

    Position position(int index) {
        return index < lines.size() ? new Position(lines.get(index), columns.get(index)) : end;
    }

    /** The index of a character of a string that stands in quotes between two indices; {@code from} if it is not there as it reads. */
    int indexInString(String content, int offset, int from, int to) {
        Matcher quoted = Pattern.compile("[\"'\\n]" + Pattern.quote(content) + "[\"']")
                .matcher(strict)
                .region(strict.offsetByCodePoints(0, from), strict.offsetByCodePoints(0, Math.min(to, columns.size())));
        return quoted.find() ? strict.codePointCount(0, quoted.start() + 1 + offset) : from;
    }
}
