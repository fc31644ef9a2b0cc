package org.steklov.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.Text;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;

/** Draws a mesh, and then each of its regions and boundaries in colour on a faint copy of it, so that none can hide another. */
public final class MeshPicture {
    private static final int SIZE = 300;
    private static final int MARGIN = 14;
    private static final int HEADING = 34;
    private static final int COLUMNS = 4;
    private static final int MOST_TILES = 24;
    private static final int LONGEST_NAME = 16;

    /** Edges are drawn if a cell has at least so many pixels, on average. */
    private static final double LEAST_PIXELS_A_CELL = 12;

    /** Radii, in pixels: of a region that is a line, of a boundary that is one, of a point, and of a flat region's outline. */
    private static final double BAR = 9;

    private static final double LINE = 2.5;
    private static final double DOT = 6;
    private static final double OUTLINE = 0.9;

    /** Ink, from 0 to 1: what edges and shade add to the mesh, and a part's colour in the shade, what light takes from it, and its edges. */
    private static final double MESH_EDGES = 0.45;

    private static final double MESH_SHADE = 0.35;
    private static final double PART_IN_SHADE = 0.9;
    private static final double PART_LIGHT = 0.55;
    private static final double PART_EDGES = 0.3;

    /** A line's cells are marked if each has more than so many pixels. */
    private static final int LEAST_PIXELS_A_MARK = 3;

    private static final int REGION_PEN = 0;
    private static final int BOUNDARY_PEN = 1;

    /** What one tile shows. */
    private record Tile(String title, int pen, Supplier<Cells> cells) {}

    private final Mesh mesh;
    private final Cancellation cancellation;
    private final Cells all;
    private final Cells surface;
    private final int width;
    private final int height;
    private final Camera camera;
    private final Raster body;

    private MeshPicture(Mesh mesh, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.mesh = mesh;
        all = new Cells(new Element(mesh.dimension(), 1, mesh.axes()), mesh.points(), mesh.cells());
        surface = visible(all);
        Bounds box = Bounds.of(mesh.points(), mesh.axes());
        double longest = box.extent(box.longestAxis());
        IntUnaryOperator pixels = axis -> mesh.axes() == 3
                ? SIZE
                : (int) (SIZE * Math.max(Camera.LEAST_ASPECT, axis < mesh.axes() ? box.extent(axis) / longest : 0));
        width = SIZE + 2 * MARGIN;
        height = pixels.applyAsInt(1) + 2 * MARGIN;
        camera = (mesh.axes() == 3
                        ? Camera.oblique(surface, false, SIZE)
                        : Camera.flat(box, pixels.applyAsInt(0), pixels.applyAsInt(1)))
                .shifted(MARGIN, MARGIN);
        body = raster(surface, BAR);
    }

    public static byte[] png(Mesh mesh, Cancellation cancellation) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Png.write(new MeshPicture(mesh, cancellation).draw(), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Of solids, only the skin can be seen. */
    private static Cells visible(Cells cells) {
        return cells.element().dimension() == 3 ? cells.skin() : cells;
    }

    private Raster raster(Cells cells, double radius) {
        Raster raster = new Raster(width, height, cancellation);
        raster.draw(cells, camera, radius, (pixel, cell, barycentric) -> {});
        return raster;
    }

    private Canvas draw() {
        List<Tile> named = Stream.concat(
                        mesh.regions().stream()
                                .map(region -> new Tile(
                                        "region " + label(region), REGION_PEN, () -> all.select(region.members()))),
                        mesh.boundaries().stream()
                                .filter(boundary -> boundary.members().length > 0)
                                .map(boundary -> new Tile(
                                        "boundary " + label(boundary),
                                        BOUNDARY_PEN,
                                        () -> new Cells(
                                                new Element(boundary.dimension(), 1, mesh.axes()),
                                                mesh.points(),
                                                boundary.members()))))
                .toList();
        int shown = Math.min(named.size(), MOST_TILES - 1);
        int columns = Math.max(2, Math.min(COLUMNS, shown + 1));
        int pitch = HEADING + height;
        Canvas canvas = new Canvas(
                columns * width + 2 * MARGIN, (shown / columns + 1) * pitch + 2 * HEADING, Canvas.Colours.PENS);
        drawMesh(canvas, MARGIN, HEADING);
        for (int i = 1; i <= shown; i++) {
            drawPart(canvas, named.get(i - 1), MARGIN + i % columns * width, HEADING + i / columns * pitch);
        }
        String rest = shown < named.size() ? Text.format(",  %d of %d parts", shown, named.size()) : "";
        boolean inSpace = mesh.axes() == 3;
        canvas.text(
                Panel.extents(all.bounds()) + rest,
                2 * MARGIN + (inSpace ? 2 * HEADING : 0),
                canvas.height() - HEADING,
                Panel.LETTERS,
                0);
        if (inSpace) {
            camera.drawAxes(canvas, 2 * MARGIN, canvas.height() - HEADING + 6);
        }
        return canvas;
    }

    private static String label(Group group) {
        String name = Names.ascii(group.label());
        return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + ".." : name;
    }

    private void drawMesh(Canvas canvas, int left, int top) {
        canvas.text(Text.format("%,d cells", mesh.cellCount()), left + MARGIN, top - HEADING / 4.0, Panel.LETTERS, 0);
        double edges = showsEdges(surface, body) ? MESH_EDGES : 0;
        for (int pixel = 0; pixel < width * height; pixel++) {
            if (body.isOnOutline(pixel) || body.isCovered(pixel)) {
                double ink = body.isOnOutline(pixel)
                        ? Canvas.OUTLINE
                        : MESH_SHADE * (1 - body.light(pixel)) + Canvas.GHOST + edges * body.edge(pixel);
                canvas.grey(left + pixel % width, top + height - 1 - pixel / width, ink);
            }
        }
        if (mesh.axes() == 1 && mesh.cellCount() * LEAST_PIXELS_A_MARK < SIZE) {
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                double x = left + Math.rint(camera.corners(all, cell)[0][0]);
                canvas.line(x, top + height / 2.0 - BAR, x, top + height / 2.0 + BAR);
            }
        }
    }

    private boolean showsEdges(Cells cells, Raster raster) {
        return IntStream.range(0, width * height).filter(raster::isCovered).count()
                >= LEAST_PIXELS_A_CELL * cells.count() / (mesh.axes() == 3 ? 2 : 1);
    }

    private void drawPart(Canvas canvas, Tile tile, int left, int top) {
        Cells cells = visible(tile.cells().get());
        canvas.text(
                tile.title() + (cells.count() == 0 ? " (empty)" : ""),
                left + MARGIN,
                top - HEADING / 4.0,
                Panel.LETTERS,
                0);
        int dimension = cells.element().dimension();
        Raster part = raster(cells, dimension == 0 ? DOT : (mesh.dimension() == 1 ? BAR : LINE));
        // A flat region may be thinner than a pixel.
        Raster rim = mesh.axes() == 2 && dimension == 2 ? raster(cells.skin(), OUTLINE) : new Raster(width, height);
        double edges = showsEdges(cells, part) ? PART_EDGES : 0;
        for (int pixel = 0; pixel < width * height; pixel++) {
            int x = left + pixel % width;
            int y = top + height - 1 - pixel / width;
            if (rim.isCovered(pixel) || part.isOnOutline(pixel) || (part.isCovered(pixel) && dimension < 2)) {
                canvas.tint(x, y, tile.pen(), 1);
            } else if (body.isOnOutline(pixel)) {
                canvas.grey(x, y, Canvas.OUTLINE / 2);
            } else if (part.isCovered(pixel)) {
                canvas.tint(
                        x, y, tile.pen(), PART_IN_SHADE - PART_LIGHT * part.light(pixel) + edges * part.edge(pixel));
            } else if (body.isCovered(pixel)) {
                canvas.grey(x, y, Canvas.GHOST / 2);
            }
        }
    }
}
