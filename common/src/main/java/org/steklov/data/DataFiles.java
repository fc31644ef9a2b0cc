package org.steklov.data;

import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.expr.Lookup;
import org.steklov.mesh.Bounds;
import org.steklov.problem.DataFile;

/** Makes functions of the files in a problem's {@code [data]}. A file's content tells its kind. */
public final class DataFiles {
    /** Reading takes up to so many times a file's size: a table's cells are strings, and a result's cells get a tree. */
    private static final int READING_A_TABLE = 40;

    private static final int READING_A_RESULT = 6;

    /** And so many bytes for each line of a table. */
    private static final int A_LINE = 300;

    private DataFiles() {}

    /** The memory that reading them takes. A file over its limit is refused. */
    public static long bytes(Map<String, DataFile> files) {
        return files.entrySet().stream()
                .mapToLong(entry -> bytes(new Source(entry.getKey(), entry.getValue())))
                .sum();
    }

    private static long bytes(Source source) {
        long length = source.file().content().length;
        if (PictureReader.reads(source)) {
            return new PictureReader(source).bytes();
        }
        if (ResultReader.reads(source)) {
            return READING_A_RESULT * length;
        }
        Limit.TABLE_BYTES.check(source.key("file"), (double) length);
        long lines = Math.max(
                count(source.file().content(), '\n'), count(source.file().content(), '\r'));
        Limit.TABLE_ROWS.check(source.key("file"), (double) lines);
        return READING_A_TABLE * length + A_LINE * lines;
    }

    private static long count(byte[] content, char wanted) {
        return IntStream.range(0, content.length)
                .filter(i -> content[i] == wanted)
                .count();
    }

    /** A picture covers the {@code mesh} unless it has corners of its own. */
    public static Lookup read(String name, DataFile file, Bounds mesh, Cancellation cancellation) {
        Source source = new Source(name, file);
        bytes(source);
        if (PictureReader.reads(source)) {
            return new PictureReader(source).read(mesh);
        }
        return ResultReader.reads(source)
                ? new ResultReader(source).read()
                : new TableReader(source, cancellation).read();
    }
}
