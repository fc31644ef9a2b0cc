package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.steklov.Limit;

/**
 * A {@code [data.NAME]} table: the bytes of a table, a picture or a result, and how to read them. What is empty is not given.
 *
 * @param file for messages; it is never opened
 * @param x the heading or number of a table's column of arguments, and {@code y} that of its values
 * @param decimal a table's decimal sign, where its numbers leave that open
 * @param from a picture's lower left corner, and {@code to} its upper right
 * @param field a result's species
 */
public record DataFile(
        String file,
        byte[] content,
        String x,
        String y,
        String decimal,
        List<Double> from,
        List<Double> to,
        String field) {
    public DataFile {
        from = List.copyOf(from);
        to = List.copyOf(to);
    }

    /** A file, which is read now. */
    public static Builder read(Path path) {
        return of(String.valueOf(path.getFileName()), ProblemFile.bytes(path, "data", Limit.DATA_BYTES, ""));
    }

    public static Builder of(String file, byte[] content) {
        return new DataFile(file, content, "", "", "", List.of(), List.of(), "").toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** The keys of the table. */
    public static final class Builder {
        private final String file;
        private final byte[] content;
        private String x;
        private String y;
        private String decimal;
        private List<Double> from;
        private List<Double> to;
        private String field;

        private Builder(DataFile start) {
            file = start.file;
            content = start.content;
            x = start.x;
            y = start.y;
            decimal = start.decimal;
            from = start.from;
            to = start.to;
            field = start.field;
        }

        public Builder columns(String ofArguments, String ofValues) {
            x = requireNonNull(ofArguments);
            y = requireNonNull(ofValues);
            return this;
        }

        public Builder decimal(String sign) {
            decimal = requireNonNull(sign);
            return this;
        }

        public Builder from(double left, double bottom) {
            from = List.of(left, bottom);
            return this;
        }

        public Builder to(double right, double top) {
            to = List.of(right, top);
            return this;
        }

        public Builder field(String name) {
            field = requireNonNull(name);
            return this;
        }

        public DataFile build() {
            return new DataFile(file, content, x, y, decimal, from, to, field);
        }
    }
}
