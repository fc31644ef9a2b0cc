package org.steklov.output;

import static java.nio.charset.StandardCharsets.UTF_8;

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

/**
 * The files of a time series: a VTU a frame, and at the end their index, a table and a film of each species. They are written
 * beside the caller, so that it can take the next frame.
 */
final class Series implements AutoCloseable {
    private static final int FILM_PIXELS = 420;

    /** Frames wait to be written up to this size, and one may always wait. Beyond that the solve must. */
    private static final int MOST_WAITING_BYTES = 16 << 20;

    private final Background frameWriter = new Background(1);
    private final Background filmWriters = new Background(Runtime.getRuntime().availableProcessors());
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
    private boolean filming;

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
        filmWriters.awaitAllBut(0);
        filming = false;
        frameWriter.awaitAllBut(Math.max(1, MOST_WAITING_BYTES / recordBytes() / names.size()));
        Frame own = new Frame(
                frame.index(),
                frame.time(),
                frame.species(),
                frame.fields().stream().map(double[]::clone).toList());
        frameWriter.start(() -> write(own));
    }

    private void write(Frame frame) throws IOException {
        String file = Text.format("frames/%s-%04d.vtu", stem, frame.index());
        AtomicFile.write(folder.resolve(file), out -> Vtu.write(grid, frame, out));
        ByteBuffer record = ByteBuffer.allocate(recordBytes());
        for (int s = 0; s < names.size(); s++) {
            record.clear().asDoubleBuffer().put(frame.time()).put(frame.fields().get(s));
            while (record.hasRemaining()) {
                spool.write(record, start(frames, s) + record.position());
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

    /** Tells that no more frames are to come. */
    void beginFilms() throws IOException {
        frameWriter.awaitAllBut(0);
        if (filming || frames == 0) {
            return;
        }
        filming = true;
        Plot plot = new Plot(grid, FILM_PIXELS);
        List<Path> files = filmFiles();
        for (int s = 0; s < names.size(); s++) {
            int species = s;
            filmWriters.start(() -> {
                Plot.Scaled scaled = plot.scaled(min[species], max[species]);
                AtomicFile.write(
                        files.get(species), out -> Gif.write(frame -> draw(scaled, frame, species), frames, out));
            });
        }
    }

    private List<Path> filmFiles() {
        return Names.files(names).stream()
                .map(name -> folder.resolve(stem + "-" + name + ".gif"))
                .toList();
    }

    /** Writes what covers all the frames so far, even if the last could not be written. */
    void finish(Consumer<Path> written) throws IOException {
        try {
            frameWriter.close();
        } catch (IOException lostFrame) {
            summarize(written);
            throw lostFrame;
        }
        summarize(written);
    }

    private void summarize(Consumer<Path> written) throws IOException {
        beginFilms();
        if (frames == 0) {
            return;
        }
        String collection = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n"
                + index + "</Collection>\n</VTKFile>\n";
        write(stem + ".pvd", out -> out.write(collection.getBytes(UTF_8)), written);
        write(stem + ".csv", out -> out.write(table.toString().getBytes(UTF_8)), written);
        filmWriters.awaitAllBut(0);
        filmFiles().forEach(written);
    }

    private void write(String name, AtomicFile.Content content, Consumer<Path> written) throws IOException {
        AtomicFile.write(folder.resolve(name), content);
        written.accept(folder.resolve(name));
    }

    private Canvas draw(Plot.Scaled plot, int frame, int species) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(recordBytes());
        while (record.hasRemaining()) {
            if (spool.read(record, start(frame, species) + record.position()) < 0) {
                throw new IOException("the stored frames are cut short");
            }
        }
        double time = record.flip().getDouble();
        double[] field = new double[grid.nodeCount()];
        record.asDoubleBuffer().get(field);
        return plot.draw(names.get(species), time, field);
    }

    private long start(int frame, int species) {
        return ((long) frame * names.size() + species) * recordBytes();
    }

    private int recordBytes() {
        return Double.BYTES * (1 + grid.nodeCount());
    }

    @Override
    public void close() throws IOException {
        try (spool;
                filmWriters) {
            frameWriter.close();
        }
    }
}
