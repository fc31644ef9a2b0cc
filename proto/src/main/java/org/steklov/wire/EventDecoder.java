package org.steklov.wire;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.mesh.Element;
import org.steklov.result.Compartment;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.v1.FieldChunk;
import org.steklov.v1.GridChunk;
import org.steklov.v1.SolveEvent;

/** Puts a stream of events together, and tells an observer of each part once it is whole. It holds one frame at a time. */
public final class EventDecoder {
    private final Observer observer;
    private @Nullable Grid grid;
    /** How much has come of the grid's points, cells, regions and subdomains. */
    private final int[] filled = new int[4];

    private @Nullable Frame frame;
    private long missing;
    private @Nullable Summary summary;
    private @Nullable Progress progress;

    public EventDecoder(Observer observer) {
        this.observer = observer;
    }

    public void accept(SolveEvent event) {
        switch (event.getEventCase()) {
            case PROGRESS -> {
                progress = Results.decode(event.getProgress());
                observer.progress(progress);
            }
            case GRID -> addToGrid(event.getGrid());
            case FRAME -> startFrame(event.getFrame());
            case FIELD -> addToFrame(event.getField());
            case SUMMARY -> summary = Results.decode(event.getSummary());
            case OUTLINE, EVENT_NOT_SET -> {} // Of a text, or a newer server's.
        }
    }

    /** The latest report of progress. */
    public Optional<Progress> progress() {
        return Optional.ofNullable(progress);
    }

    /** The summary, which a stream that ended well must have held. */
    public Summary summary() {
        if (summary == null || missing > 0) {
            throw new SteklovException(SteklovException.Kind.UNAVAILABLE, "the server's answer is incomplete");
        }
        return summary;
    }

    private void addToGrid(GridChunk chunk) {
        if (grid == null) {
            Element element = new Element(
                    chunk.getDimension(),
                    chunk.getOrder(),
                    chunk.getAxes() == 0 ? chunk.getDimension() : chunk.getAxes());
            int cells = chunk.getCellCount();
            grid = new Grid(
                    element,
                    chunk.getHeight(),
                    new double[chunk.getNodeCount() * element.axes()],
                    new int[cells * element.nodes()],
                    new int[cells],
                    new int[cells],
                    new ArrayList<>());
        }
        if (chunk.hasCompartment()) {
            addTo(grid.compartments(), chunk.getCompartment());
        }
        for (int i = 0; i < chunk.getPointsCount(); i++) {
            grid.points()[filled[0]++] = chunk.getPoints(i);
        }
        for (int i = 0; i < chunk.getCellsCount(); i++) {
            grid.cells()[filled[1]++] = chunk.getCells(i);
        }
        for (int i = 0; i < chunk.getRegionsCount(); i++) {
            grid.regions()[filled[2]++] = chunk.getRegions(i);
        }
        for (int i = 0; i < chunk.getSubdomainsCount(); i++) {
            grid.subdomains()[filled[3]++] = chunk.getSubdomains(i);
        }
        if (Arrays.equals(
                filled, new int[] {grid.points().length, grid.cells().length, grid.cellCount(), grid.cellCount()})) {
            observer.grid(grid);
        }
    }

    private static void addTo(List<Compartment> compartments, org.steklov.v1.Compartment chunk) {
        int[] before = chunk.getContinued()
                ? compartments.remove(compartments.size() - 1).members()
                : new int[0];
        int[] members = IntStream.concat(
                        Arrays.stream(before), chunk.getMembersList().stream().mapToInt(member -> member))
                .toArray();
        compartments.add(
                new Compartment(chunk.getName(), List.copyOf(chunk.getSpeciesList()), chunk.getDimension(), members));
    }

    private void startFrame(org.steklov.v1.Frame header) {
        int nodes = requireNonNull(grid).nodeCount();
        frame = new Frame(
                header.hasIndex() ? header.getIndex() : Frame.RESULT,
                header.hasTime() ? header.getTime() : Double.NaN,
                header.getSpeciesList().stream().map(Results::decode).toList(),
                Stream.generate(() -> new double[nodes])
                        .limit(header.getSpeciesCount())
                        .toList(),
                Results.decodeFigures(header.getIntegralsList()),
                header.hasSection() ? Optional.of(Results.decode(header.getSection())) : Optional.empty());
        missing = (long) nodes * header.getSpeciesCount();
    }

    private void addToFrame(FieldChunk chunk) {
        Frame open = requireNonNull(frame);
        missing -= copy(chunk, open.fields());
        if (missing == 0) {
            frame = null;
            observer.frame(open);
        }
    }

    /** Copies a chunk into its field, and returns its length. */
    public static int copy(FieldChunk chunk, List<double[]> fields) {
        double[] field = fields.get(chunk.getSpecies());
        for (int i = 0; i < chunk.getValuesCount(); i++) {
            field[chunk.getFirstNode() + i] = chunk.getValues(i);
        }
        return chunk.getValuesCount();
    }
}
