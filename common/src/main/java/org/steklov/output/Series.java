package org.steklov.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.steklov.Text;
import org.steklov.output.Folder.Content;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Statistics;
import org.steklov.util.AtomicFile;

/**
 * The files of a time series: a VTU a frame, and at the end their index, the {@link Timeline}, and a film of each species; on a line,
 * also its map of x against t. They are written beside the caller, so that it can take the next frame.
 */
final class Series implements AutoCloseable {
    private static final int FILM_PIXELS = 420;

    /** Frames wait to be written up to this size, and one may always wait. Beyond that the solve must. */
    private static final int MOST_WAITING_BYTES = 16 << 20;

    /** A profile shows so many of the frames before the last. */
    private static final int EARLIER_STATES = 5;

    private final Background frameWriter = new Background(1);
    private final Background filmWriters = new Background(Runtime.getRuntime().availableProcessors());
    private final Folder folder;
    private final Grid grid;
    private final List<String> names;
    private final Spool spool;
    private final Timeline timeline;
    private final double[] min;
    private final double[] max;
    private final List<Excerpt> excerpts;

    /** For the whole grid and for each compartment, the lines of its list of frames. */
    private final Map<Content, StringBuilder> indices = new LinkedHashMap<>();

    private int frames;
    private boolean filming;

    Series(Folder folder, Grid grid, List<Excerpt> excerpts, Frame first) throws IOException {
        this.excerpts = excerpts;
        this.folder = folder;
        this.grid = grid;
        names = first.species().stream().map(Statistics::name).toList();
        Files.createDirectories(folder.path().resolve("frames"));
        spool = new Spool(folder.path(), names.size(), grid.nodeCount());
        timeline = new Timeline(first);
        min = first.species().stream().mapToDouble(Statistics::min).toArray();
        max = first.species().stream().mapToDouble(Statistics::max).toArray();
    }

    void add(Frame frame) throws IOException {
        filmWriters.awaitAllBut(0);
        filming = false;
        frameWriter.awaitAllBut(Math.max(1, MOST_WAITING_BYTES / Double.BYTES / grid.nodeCount() / names.size()));
        Frame own = new Frame(
                frame.index(),
                frame.time(),
                frame.species(),
                frame.fields().stream().map(double[]::clone).toList(),
                frame.integrals(),
                frame.section());
        frameWriter.start(() -> write(own));
    }

    private void write(Frame frame) throws IOException {
        Map<Content, AtomicFile.Content> files = new LinkedHashMap<>();
        files.put(Content.WHOLE, out -> Vtu.write(grid, frame, out));
        excerpts.forEach(excerpt -> files.put(excerpt.content(), out -> excerpt.write(frame, out)));
        for (Map.Entry<Content, AtomicFile.Content> file : files.entrySet()) {
            AtomicFile.write(folder.path().resolve(pathOf(file.getKey(), frame.index())), file.getValue());
        }
        spool.write(frames, frame.fields());
        files.keySet()
                .forEach(content -> indices.computeIfAbsent(content, unused -> new StringBuilder())
                        .append("<DataSet timestep=\"")
                        .append(frame.time())
                        .append("\" file=\"")
                        .append(pathOf(content, frame.index()))
                        .append("\"/>\n"));
        timeline.add(frame);
        for (int s = 0; s < names.size(); s++) {
            min[s] = Math.min(min[s], frame.species().get(s).min());
            max[s] = Math.max(max[s], frame.species().get(s).max());
        }
        frames++;
    }

    private String pathOf(Content content, int index) {
        return Text.format("frames/%s-%04d.vtu", folder.stem(content), index);
    }

    /** A longer run before this one has left them, and a viewer would take them for ours. */
    private void deleteLaterFrames(Content content) throws IOException {
        int index = frames;
        while (Files.deleteIfExists(folder.path().resolve(pathOf(content, index)))) {
            index++;
        }
    }

    /** Tells that no more frames are to come. */
    void beginFilms() throws IOException {
        frameWriter.awaitAllBut(0);
        if (filming || frames == 0) {
            return;
        }
        filming = true;
        IntFunction<Plot> plots = Plot.bySpecies(grid, FILM_PIXELS);
        double[] times = timeline.times();
        for (int s = 0; s < names.size(); s++) {
            int species = s;
            String name = names.get(s);
            Plot plot = plots.apply(s);
            filmWriters.start(() -> {
                Plot.Scaled scaled = plot.scaled(min[species], max[species]);
                AtomicFile.write(
                        folder.file(Content.of(name), "gif"),
                        out -> Gif.write(
                                frame -> scaled.draw(name, times[frame], spool.read(frame, species)), frames, out));
            });
        }
    }

    /** A few of a species' frames before this time, evenly spread, once the films have been begun. */
    List<Chart.Curve> earlierStates(Profile profile, int species, double time) throws IOException {
        double[] times = Arrays.stream(timeline.times())
                .filter(earlier -> !(earlier >= time))
                .toArray();
        int count = Math.min(EARLIER_STATES, times.length);
        List<Chart.Curve> curves = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int frame = k * times.length / count;
            curves.add(profile.curve(Panel.title("", "", times[frame]), spool.read(frame, species)));
        }
        return curves;
    }

    /** A species' extremes against the time, once the films have been begun. */
    Canvas history(int species) {
        return timeline.extremes(species);
    }

    /** Writes what covers all the frames so far, even if the last could not be written. */
    void finish() throws IOException {
        try {
            frameWriter.close();
        } catch (IOException lostFrame) {
            summarize();
            throw lostFrame;
        }
        summarize();
    }

    private void summarize() throws IOException {
        beginFilms();
        if (frames == 0) {
            return;
        }
        for (Map.Entry<Content, StringBuilder> index : indices.entrySet()) {
            String collection = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n"
                    + index.getValue() + "</Collection>\n</VTKFile>\n";
            folder.write(index.getKey(), "pvd", out -> out.write(collection.getBytes(UTF_8)));
            deleteLaterFrames(index.getKey());
        }
        timeline.write(folder);
        if (grid.element().axes() == 1 && frames > 1) {
            drawMaps();
        }
        filmWriters.awaitAllBut(0);
        names.forEach(name -> folder.note(folder.file(Content.of(name), "gif")));
    }

    private void drawMaps() throws IOException {
        for (int s = 0; s < names.size(); s++) {
            int species = s;
            Profile profile = Profile.ofSpecies(grid, s, Chart.WIDTH);
            if (profile.isOfPoints()) {
                continue;
            }
            folder.draw(
                    Content.mapOf(names.get(s)),
                    profile.map(names.get(s), timeline.times(), frame -> spool.read(frame, species), min[s], max[s]));
        }
    }

    @Override
    public void close() throws IOException {
        try (spool;
                filmWriters) {
            frameWriter.close();
        }
    }
}
