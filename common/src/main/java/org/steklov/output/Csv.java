package org.steklov.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A table of numbers as text. A value that is NaN leaves its cell empty. */
final class Csv {
    private Csv() {}

    /** The columns are all of one length. */
    static void write(List<String> headings, List<double[]> columns, OutputStream out) throws IOException {
        out.write(headings.stream()
                .map(Names::csv)
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(UTF_8));
        for (int row = 0; row < columns.get(0).length; row++) {
            StringJoiner line = new StringJoiner(",", "", "\n");
            for (double[] column : columns) {
                line.add(Double.isNaN(column[row]) ? "" : Double.toString(column[row]));
            }
            out.write(line.toString().getBytes(UTF_8));
        }
    }
}
