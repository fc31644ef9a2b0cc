package org.steklov.data;

import java.util.regex.Pattern;

/** A way to write numbers. Thousands may be set apart by the other sign, by spaces or by apostrophes. */
enum Numerals {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final Pattern form;

    Numerals(char decimal, char grouping) {
        this.decimal = decimal;
        String whole = "(?:[1-9]\\d{0,2}+(?:[" + grouping + " '’]\\d{3}){1,10}+(?!\\d)|\\d++)";
        form = Pattern.compile(
                "[-+]?(?:" + whole + "(?:[" + decimal + "]\\d*+)?|[" + decimal + "]\\d++)(?:[eEdD][-+]?\\d++)?");
    }

    /** Whether a cell is a number in either way. */
    static boolean isNumber(String cell) {
        return POINT.reads(cell) || COMMA.reads(cell);
    }

    boolean reads(String cell) {
        return form.matcher(cell).matches();
    }

    String sign() {
        return String.valueOf(decimal);
    }

    /** Of a cell that it reads. */
    double parse(String cell) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < cell.length(); i++) {
            char character = cell.charAt(i);
            if (character == decimal) {
                plain.append('.');
            } else if (Character.isLetter(character)) {
                plain.append('e');
            } else if (Character.isDigit(character) || character == '-' || character == '+') {
                plain.append(character);
            }
        }
        return Double.parseDouble(plain.toString()) + 0.0;
    }
}
