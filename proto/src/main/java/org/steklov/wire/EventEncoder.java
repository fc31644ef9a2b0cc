package org.steklov.wire;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.steklov.result.Compartment;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.v1.FieldChunk;
import org.steklov.v1.GridChunk;
import org.steklov.v1.SolveEvent;

/** Writes grids and frames as streams of events. */
public final class EventEncoder {
    private EventEncoder() {}

    public static void grid(Grid grid, Consumer<SolveEvent> out) {
        Supplier<GridChunk.Builder> start = () -> GridChunk.newBuilder()
                .setDimension(grid.element().dimension())
                .setAxes(grid.element().axes())
                .setOrder(grid.element().order())
                .setHeight(grid.height())
                .setNodeCount(grid.nodeCount())
                .setCellCount(grid.cellCount());
        ObjIntConsumer<GridChunk.Builder> send = (chunk, from) ->
                out.accept(SolveEvent.newBuilder().setGrid(chunk).build());
        for (Compartment compartment : grid.compartments()) {
            Chunks.of(
                    compartment.members(),
                    () -> org.steklov.v1.Compartment.newBuilder()
                            .setName(compartment.name())
                            .addAllSpecies(compartment.species())
                            .setDimension(compartment.dimension()),
                    org.steklov.v1.Compartment.Builder::addMembers,
                    (chunk, from) -> send.accept(start.get().setCompartment(chunk.setContinued(from > 0)), from));
        }
        Chunks.of(grid.points(), start, GridChunk.Builder::addPoints, send);
        Chunks.of(grid.cells(), start, GridChunk.Builder::addCells, send);
        Chunks.of(grid.regions(), start, GridChunk.Builder::addRegions, send);
        Chunks.of(grid.subdomains(), start, GridChunk.Builder::addSubdomains, send);
    }

    public static void frame(Frame frame, Consumer<SolveEvent> out) {
        var header = org.steklov.v1.Frame.newBuilder()
                .addAllSpecies(frame.species().stream().map(Results::encode).toList());
        header.addAllIntegrals(Results.encodeFigures(frame.integrals()));
        frame.section().ifPresent(section -> header.setSection(Results.encode(section)));
        if (frame.index() != Frame.RESULT) {
            header.setIndex(frame.index());
        }
        if (!Double.isNaN(frame.time())) {
            header.setTime(frame.time());
        }
        out.accept(SolveEvent.newBuilder().setFrame(header).build());
        fields(
                frame.fields(),
                chunk -> out.accept(SolveEvent.newBuilder().setField(chunk).build()));
    }

    public static void fields(List<double[]> fields, Consumer<FieldChunk> out) {
        for (int s = 0; s < fields.size(); s++) {
            int species = s;
            Chunks.of(
                    fields.get(s),
                    FieldChunk::newBuilder,
                    FieldChunk.Builder::addValues,
                    (chunk, from) -> out.accept(
                            chunk.setSpecies(species).setFirstNode(from).build()));
        }
    }
}
