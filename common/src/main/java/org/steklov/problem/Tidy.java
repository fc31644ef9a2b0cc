package org.steklov.problem;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steklov.SteklovException;

/**
 * Rewrites text as people save it into strict TOML: curly quotes, a pasted minus sign, hard spaces, bare keys with Greek
 * letters or accents, and backslashes in a path. It drops comments and empty lines, since the library takes minutes over
 * some thousands in a row.
 */
final class Tidy {
    private static final int DEEPEST = 32;
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "(?<gap>(?:[ \\t\\n\\u00A0\\u2009\\u202F\\u200B]++|#[^\\n]*+)++)",
            "(?<path>(?<=\\bfile[ \\t]{0,40}=[ \\t]{0,40})(?!\"\"\")[\"“”„][^\"“”„\\n]*+[\"“”])",
            "(?<multiline>\"\"\"(?:[^\"\\\\]++|\\\\(?s:.)|\"(?!\"\"))*+\"{0,5}|'''(?s:.*?)'{3,5})",
            "(?<kept>\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+')",
            "(?!\"[^\"“”„\\n]*+\")[\"“”„](?<curly>[^\"“”„\\n]*+)[\"“”]",
            "['‘’](?<single>[^'‘’\\n]*+)['‘’]",
            "(?<word>[\\p{L}\\p{M}\\p{N}_]++)",
            // A string that is never closed takes the rest of its line, which would else be searched again at each
            // quote.
            "\"[^\\n]*+",
            "(?s:.)"));

    private Tidy() {}

    static SourceText toml(String text) {
        SourceText source = new SourceText();
        Matcher token = TOKEN.matcher(text.replace("\r\n", "\n").replace('\r', '\n'));
        int depth = 0;
        while (token.find()) {
            String found = token.group();
            depth += found.equals("[") || found.equals("{") ? 1 : 0;
            depth -= depth > 0 && (found.equals("]") || found.equals("}")) ? 1 : 0;
            if (depth > DEEPEST) {
                throw SteklovException.badInput("", "brackets nest deeper than the limit of " + DEEPEST + " levels")
                        .at(source.end());
            }
            source.append(found, rewrite(token));
        }
        return source;
    }

    private static String rewrite(Matcher token) {
        String found = token.group();
        if (token.group("gap") != null) {
            return found.contains("\n") ? "\n" : " ";
        }
        if (token.group("path") != null) {
            return '"' + found.substring(1, found.length() - 1).replaceAll("\\\\(?!u\\p{XDigit}{4})\\\\?", "/") + '"';
        }
        if (token.group("multiline") != null || token.group("kept") != null) {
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
        return found.equals("−") || found.equals("–") ? "-" : found;
    }
}
