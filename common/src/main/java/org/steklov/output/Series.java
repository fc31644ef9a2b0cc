package org.steklov.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import org.steklov.Text;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Statistics;
import org.steklov.util.AtomicFile;

/** The files of a time series: a VTU a frame, and at the end their index, a table and a film of each species. */
final class Series implements AutoCloseable {
    private static final int FILM_PIXELS = 420;

    private final Path folder;
    private final String stem;
    private final Grid grid;
    private final List<String> names;

    /** A film's colour scale is known only at the end, so the frames wait on disk, each with its time. */
    private final FileChannel spool;

    private final double[] min;
    private final double[] max;
    private final StringBuilder table = new StringBuilder("time");
    private final StringBuilder index = new StringBuilder();
    private int frames;

    Series(Path folder, String stem, Grid grid, List<Statistics> species) throws IOException {
        this.folder = folder;
        this.stem = stem;
        this.grid = grid;
        names = species.stream().map(Statistics::name).toList();
        Files.createDirectories(folder.resolve("frames"));
        spool = FileChannel.open(
                Files.createTempFile(folder, ".frames", ".partial"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        min = species.stream().mapToDouble(Statistics::min).toArray();
        max = species.stream().mapToDouble(Statistics::max).toArray();
        species.forEach(one ->
                Columns.of(one).keySet().forEach(heading -> table.append(',').append(Names.csv(heading))));
        table.append('\n');
    }

    void add(Frame frame) throws IOException {
        String file = Text.format("frames/%s-%04d.vtu", stem, frame.index());
        AtomicFile.write(folder.resolve(file), out -> Vtu.write(grid, frame, out));
        ByteBuffer record = ByteBuffer.allocate(recordBytes());
        for (double[] field : frame.fields()) {
            record.clear().asDoubleBuffer().put(frame.time()).put(field);
            while (record.hasRemaining()) {
                spool.write(record);
            }
        }
        index.append("<DataSet timestep=\"")
                .append(frame.time())
                .append("\" file=\"")
                .append(file)
                .append("\"/>\n");
        table.append(frame.time());
        for (int s = 0; s < names.size(); s++) {
            Statistics species = frame.species().get(s);
            min[s] = Math.min(min[s], species.min());
            max[s] = Math.max(max[s], species.max());
            Columns.of(species).values().forEach(value -> table.append(',').append(value));
        }
        table.append('\n');
        frames++;
    }

    /** Writes what covers all the frames so far. */
    void finish(Consumer<Path> written) throws IOException {
        if (frames == 0) {
            return;
        }
        String collection = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n"
                + index + "</Collection>\n</VTKFile>\n";
        write(stem + ".pvd", out -> out.write(collection.getBytes(UTF_8)), written);
        write(stem + ".csv", out -> out.write(table.toString().getBytes(UTF_8)), written);
        Plot plot = new Plot(grid, FILM_PIXELS);
        List<String> files = Names.files(names);
        for (int s = 0; s < names.size(); s++) {
            int species = s;
            write(
                    stem + "-" + files.get(s) + ".gif",
                    out -> Images.gif(frame -> draw(plot, frame, species), frames, out),
                    written);
        }
    }

    private void write(String name, AtomicFile.Content content, Consumer<Path> written) throws IOException {
        AtomicFile.write(folder.resolve(name), content);
        written.accept(folder.resolve(name));
    }

    private BufferedImage draw(Plot plot, int frame, int species) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(recordBytes());
        long start = ((long) frame * names.size() + species) * recordBytes();
        while (record.hasRemaining()) {
            if (spool.read(record, start + record.position()) < 0) {
                throw new IOException("the stored frames are cut short");
            }
        }
        double time = record.flip().getDouble();
        double[] field = new double[grid.nodeCount()];
        record.asDoubleBuffer().get(field);
        return plot.draw(names.get(species), time, field, min[species], max[species]);
    }

    private int recordBytes() {
        return Double.BYTES * (1 + grid.nodeCount());
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
