package org.steklov.output;

import java.util.List;
import java.util.stream.IntStream;
import org.steklov.mesh.Bounds;

/** A surface or a curve in space, in its field's colours and lit, from two opposite sides. */
final class Views implements Plot {
    /** Each view's size, as a share of what a flat picture's longer side has. */
    private static final double SHARE = 0.7;

    private static final int MARGIN = 8;
    private static final double CURVE_RADIUS = 4;

    /** The room for the axes, left of each view. */
    private static final int INDENT = 40;

    private final int width;
    private final int height;
    private final List<Camera> cameras;
    private final Pixels pixels;
    private final Raster raster;
    private final Bounds box;

    Views(Cells cells, int longerSide) {
        int size = (int) (SHARE * longerSide);
        height = size + 2 * MARGIN;
        width = 2 * height + INDENT;
        box = cells.bounds();
        cameras = List.of(
                Camera.oblique(cells, false, size).shifted(MARGIN, MARGIN),
                Camera.oblique(cells, true, size).shifted(MARGIN + height + INDENT, MARGIN));
        pixels = new Pixels(cells, width, height);
        raster = new Raster(width, height);
        cameras.forEach(camera -> raster.draw(cells, camera, CURVE_RADIUS, pixels::keep));
    }

    @Override
    public Scaled scaled(double min, double max) {
        Axis unused = new Axis("", 0, 1);
        Panel panel = new Panel(Panel.ABOVE, width, height, unused, unused);
        Canvas background = ColourMap.blank(panel, Canvas.Colours.LIT);
        int floor = Panel.ABOVE + height;
        for (int view = 0; view < cameras.size(); view++) {
            cameras.get(view).drawAxes(background, Panel.LEFT - 10 + view * (height + INDENT), floor - 5);
        }
        background.text(Panel.extents(box), Panel.LEFT + width / 2.0, floor + 44, Panel.LETTERS, 0.5);
        ColourMap map = new ColourMap(panel, background, min, max);
        int[] outline =
                IntStream.range(0, width * height).filter(raster::isOnOutline).toArray();
        return (name, time, field) -> {
            Canvas canvas = map.draw(
                    Panel.title(name, "from above and from below", time), (y, row) -> pixels.sample(field, y, row));
            for (int pixel = 0; pixel < width * height; pixel++) {
                canvas.light(Panel.LEFT + pixel % width, floor - 1 - pixel / width, raster.light(pixel));
            }
            for (int pixel : outline) {
                canvas.grey(Panel.LEFT + pixel % width, floor - 1 - pixel / width, Canvas.OUTLINE);
            }
            return canvas;
        };
    }
}
