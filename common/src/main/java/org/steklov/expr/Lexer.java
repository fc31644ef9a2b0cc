package org.steklov.expr;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts an expression into tokens, and reads pasted typography as what it looks like. */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int column) {}

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern SYMBOL = Pattern.compile("\\*\\*|<=|>=|==|!=|&&|\\|\\||.", Pattern.DOTALL);
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\d_₀-₉]*");

    private final String text;
    private int at;

    Lexer(String text) {
        // One character for one, so that columns stay true.
        this.text = text.replaceAll("[−–‐‑]", "-")
                .replaceAll("[×·⋅∗]", "*")
                .replace('÷', '/')
                .replaceAll("[\\s\\p{Z}\\u200B]", " ");
    }

    Token next() {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        int column = at;
        if (at == text.length()) {
            return new Token(Kind.END, "", column);
        }
        if (take(NUMBER)) {
            return new Token(Kind.NUMBER, text.substring(column, at), column);
        }
        if (take(NAME)) {
            return new Token(Kind.NAME, text.substring(column, at), column);
        }
        take(SYMBOL);
        String symbol = text.substring(column, at);
        String plain = switch (symbol) {
            case "**" -> "^";
            case "≤" -> "<=";
            case "≥" -> ">=";
            case "≠" -> "!=";
            default -> symbol;
        };
        return new Token(Kind.SYMBOL, plain, column);
    }

    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        boolean found = matcher.lookingAt();
        if (found) {
            at = matcher.end();
        }
        return found;
    }
}
