package org.steklov.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.output.Folder.Content;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;

/** Writes a solve's fields into a folder as they arrive. Closing it completes a time series, even of a failed solve. */
public final class ResultFiles implements Observer, AutoCloseable {
    private static final int PICTURE_PIXELS = 600;

    private final Folder folder;
    private @Nullable Grid grid;
    private @Nullable Series series;
    private List<Excerpt> excerpts = List.of();

    /** The files' names start with {@code stem}. A folder that cannot be written is refused now, not after the solve. */
    public ResultFiles(Path folder, String stem) {
        this.folder = new Folder(folder, Names.file(stem));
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
        return folder.written();
    }

    @Override
    public boolean wantsFields() {
        return true;
    }

    @Override
    public void grid(Grid received) {
        grid = received;
        excerpts = Excerpt.of(received);
    }

    @Override
    public void frame(Frame frame) {
        Grid nodes = requireNonNull(grid);
        try {
            Files.createDirectories(folder.path());
            if (series == null) {
                folder.reserve(names(frame), nodes.compartments());
            }
            if (frame.index() == Frame.RESULT) {
                if (series != null) {
                    series.beginFilms();
                }
                result(nodes, frame);
                return;
            }
            if (series == null) {
                series = new Series(folder, nodes, excerpts, frame);
            }
            series.add(frame);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static List<String> names(Frame frame) {
        return frame.species().stream().map(Statistics::name).toList();
    }

    private void result(Grid nodes, Frame frame) throws IOException {
        folder.write(Content.WHOLE, "vtu", out -> Vtu.write(nodes, frame, out));
        for (Excerpt excerpt : excerpts) {
            folder.write(excerpt.content(), "vtu", out -> excerpt.write(frame, out));
        }
        IntFunction<Plot> plots = Plot.bySpecies(nodes, PICTURE_PIXELS);
        for (int s = 0; s < frame.species().size(); s++) {
            folder.draw(Content.of(frame.species().get(s).name()), picture(plots.apply(s), frame, s));
        }
        if (nodes.element().axes() == 1) {
            Profile profile = new Profile(Cells.of(nodes), PICTURE_PIXELS);
            folder.write(
                    Content.PROFILE,
                    "csv",
                    out -> Csv.write(
                            Stream.concat(Stream.of("x"), names(frame).stream()).toList(),
                            Stream.concat(
                                            Stream.of(profile.places()),
                                            frame.fields().stream().map(profile::along))
                                    .toList(),
                            out));
        }
        if (frame.section().isPresent()) {
            SectionFiles.write(frame.section().get(), names(frame), frame.time(), folder);
        }
    }

    /** On a line there is room for some earlier states too. */
    private Canvas picture(Plot plot, Frame frame, int s) throws IOException {
        Statistics species = frame.species().get(s);
        if (series == null || !(plot instanceof Profile profile)) {
            return plot.scaled(species.min(), species.max())
                    .draw(species.name(), frame.time(), frame.fields().get(s));
        }
        if (profile.isOfPoints()) {
            return series.history(s);
        }
        List<Chart.Curve> states = new ArrayList<>(series.earlierStates(profile, s, frame.time()));
        states.add(profile.curve(
                Double.isNaN(frame.time()) ? "steady" : Panel.title("", "", frame.time()),
                frame.fields().get(s)));
        return profile.draw(species.name(), states);
    }

    @Override
    public void close() {
        try (Series open = series) {
            series = null;
            if (open != null) {
                open.finish();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private SteklovException failure(IOException cause) {
        return new SteklovException(
                SteklovException.Kind.UNAVAILABLE,
                "cannot write results in " + folder.path() + ": " + cause.getMessage());
    }
}
