package org.steklov;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Wording for messages. Nothing here depends on the locale. */
public final class Text {
    private static final int LISTED_NAMES = 24;
    private static final int QUOTED_LENGTH = 60;
    private static final int EXCERPT_REACH = 50;

    private Text() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency for every client.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A number with at most six significant digits and no trailing zeros. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    public static String point(double... coordinates) {
        return Arrays.stream(coordinates).mapToObj(Text::number).collect(Collectors.joining(", ", "(", ")"));
    }

    public static String bytes(double count) {
        return count < 1e9 ? format("%.0f MB", Math.ceil(count / 1e6)) : format("%.1f GB", count / 1e9);
    }

    /** A user's name in quotes, shortened, and safe to print. */
    public static String quote(String name) {
        return "'" + printable(name.length() > QUOTED_LENGTH ? name.substring(0, QUOTED_LENGTH) + "..." : name) + "'";
    }

    /** The text without control characters, which could forge a log line or drive a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    /** Two further lines for a message: the text round a column, and a caret under it. */
    public static String caret(String line, int column) {
        int at = Math.max(0, Math.min(column, line.length()));
        int from = Math.max(0, at - EXCERPT_REACH);
        String excerpt = line.substring(from, Math.min(line.length(), at + EXCERPT_REACH));
        return "\n    " + printable(excerpt) + "\n    " + " ".repeat(at - from) + "^";
    }

    /** The end of a message about an unknown name: the nearest valid one, or else the choices. */
    public static String suggest(String unknown, Collection<String> valid) {
        String lower = unknown.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Math.min(3, (unknown.length() + 1) / 3) + 1;
        for (String candidate : valid) {
            if (Math.abs(candidate.length() - unknown.length()) < least && unknown.length() <= QUOTED_LENGTH) {
                int distance = distance(lower, candidate.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    least = distance;
                    nearest = candidate;
                }
            }
        }
        if (nearest != null) {
            return "; did you mean " + quote(nearest) + "?" + (least == 0 ? " Names are case-sensitive." : "");
        }
        if (valid.isEmpty()) {
            return "; there are none";
        }
        String listed = valid.stream().limit(LISTED_NAMES).map(Text::quote).collect(Collectors.joining(", "));
        return "; the choices are " + listed + (valid.size() > LISTED_NAMES ? ", ..." : "");
    }

    /** The edit distance, with a swap of neighbours counted as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
