package org.steklov.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;
import org.steklov.util.AtomicFile;

/** Writes a solve's fields into a folder as they arrive. Closing it completes a time series, even of a failed solve. */
public final class ResultFiles implements Observer, AutoCloseable {
    private static final int PICTURE_PIXELS = 600;

    private final Path folder;
    private final String stem;
    private final List<Path> written = new ArrayList<>();
    private @Nullable Grid grid;
    private @Nullable Series series;

    /** The files' names start with {@code stem}. A folder that cannot be written is refused now, not after the solve. */
    public ResultFiles(Path folder, String stem) {
        this.folder = folder;
        this.stem = Names.file(stem);
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw SteklovException.badInput(
                    "", "cannot write results: " + existing + " is not a writable folder; name another with --out");
        }
    }

    /** The files so far, without the single frames. */
    public List<Path> written() {
        return List.copyOf(written);
    }

    @Override
    public boolean wantsFields() {
        return true;
    }

    @Override
    public void grid(Grid received) {
        grid = received;
    }

    @Override
    public void frame(Frame frame) {
        Grid nodes = requireNonNull(grid);
        try {
            Files.createDirectories(folder);
            if (frame.index() == Frame.RESULT) {
                if (series != null) {
                    series.beginFilms();
                }
                result(nodes, frame);
                return;
            }
            if (series == null) {
                series = new Series(folder, stem, nodes, frame.species());
            }
            series.add(frame);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void result(Grid nodes, Frame frame) throws IOException {
        write(stem + ".vtu", out -> Vtu.write(nodes, frame, out));
        Plot plot = new Plot(nodes, PICTURE_PIXELS);
        List<String> files =
                Names.files(frame.species().stream().map(Statistics::name).toList());
        for (int s = 0; s < files.size(); s++) {
            Statistics species = frame.species().get(s);
            Canvas picture =
                    plot.draw(species.name(), frame.time(), frame.fields().get(s), species.min(), species.max());
            write(stem + "-" + files.get(s) + ".png", out -> Png.write(picture, out));
        }
    }

    private void write(String name, AtomicFile.Content content) throws IOException {
        AtomicFile.write(folder.resolve(name), content);
        written.add(folder.resolve(name));
    }

    @Override
    public void close() {
        try (Series open = series) {
            series = null;
            if (open != null) {
                open.finish(written::add);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private SteklovException failure(IOException cause) {
        return new SteklovException(
                SteklovException.Kind.UNAVAILABLE, "cannot write results in " + folder + ": " + cause.getMessage());
    }
}
