package org.steklov.problem;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steklov.SteklovException;

/**
 * Rewrites text as people save it into strict TOML, line for line: curly quotes, a pasted minus sign, hard spaces, bare
 * keys with Greek letters or accents, and backslashes in the mesh's path.
 */
final class Tidy {
    private static final int DEEPEST = 32;
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "(?<path>(?<=\\bfile\\s{0,40}=\\s{0,40})[\"“”„][^\"“”\\n]*+[\"“”])",
            "(?<kept>#[^\\n]*+|\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+')",
            "[\"“”„](?<curly>[^\"“”\\n]*+)[\"“”]",
            "['‘’](?<single>[^'‘’\\n]*+)['‘’]",
            "(?<word>[\\p{L}\\p{M}\\p{N}_]++)",
            "(?s:.)"));

    private Tidy() {}

    static String toml(String text) {
        StringBuilder strict = new StringBuilder();
        Matcher token = TOKEN.matcher(text.replace("\r\n", "\n").replace('\r', '\n'));
        int depth = 0;
        while (token.find()) {
            String found = token.group();
            depth += found.equals("[") || found.equals("{") ? 1 : 0;
            depth -= depth > 0 && (found.equals("]") || found.equals("}")) ? 1 : 0;
            if (depth > DEEPEST) {
                throw SteklovException.badInput("", "brackets nest deeper than the limit of " + DEEPEST + " levels");
            }
            strict.append(rewrite(token));
        }
        return strict.toString();
    }

    private static String rewrite(Matcher token) {
        String found = token.group();
        if (token.group("path") != null) {
            return '"' + found.substring(1, found.length() - 1).replaceAll("\\\\(?!u\\p{XDigit}{4})\\\\?", "/") + '"';
        }
        if (token.group("kept") != null) {
            return found;
        }
        if (token.group("curly") != null) {
            return '"' + token.group("curly") + '"';
        }
        if (token.group("single") != null) {
            return "'" + token.group("single") + "'";
        }
        if (token.group("word") != null) {
            return found.chars().allMatch(character -> character < 128) ? found : '"' + found + '"';
        }
        return switch (found) {
            case "−", "–" -> "-";
            case "\u00A0", "\u2009", "\u202F", "\u200B" -> " ";
            default -> found;
        };
    }
}
