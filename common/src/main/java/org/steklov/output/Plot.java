package org.steklov.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.mesh.Bounds;
import org.steklov.result.Grid;

/** Draws a field with a title, axes and a colour bar. */
final class Plot {
    private static final int LEFT = 96;
    private static final int TOP = 52;
    private static final int BOTTOM = 58;
    private static final int RIGHT = 150;
    private static final int BAR_GAP = 24;
    private static final int BAR_WIDTH = 18;
    private static final int LETTERS = 11;

    private record Tick(double fraction, String label) {}

    private final Slice slice;

    Plot(Grid grid, int longerSide) {
        slice = new Slice(grid, longerSide);
    }

    /** The picture of a field on the colour scale from {@code min} to {@code max}. A time of NaN is not shown. */
    Canvas draw(String name, double time, double[] field, double min, double max) {
        return scaled(min, max).draw(name, time, field);
    }

    /** For pictures that share a colour scale. */
    Scaled scaled(double min, double max) {
        // A field that is flat up to rounding gets a scale round its value, not a picture of the rounding.
        double size = Math.max(Math.abs(min), Math.abs(max));
        double margin = max - min > 1e-9 * size ? 0 : (size == 0 ? 1 : 0.1 * size);
        return new Scaled(min - margin, max + margin);
    }

    /** The axes and the colour bar, drawn once. */
    final class Scaled {
        private final double low;
        private final double high;
        private final Canvas background = new Canvas(LEFT + slice.width + RIGHT, TOP + slice.height + BOTTOM);

        private Scaled(double low, double high) {
            this.low = low;
            this.high = high;
            axes(background);
            colourBar(background, low, high);
        }

        Canvas draw(String name, double time, double[] field) {
            Canvas canvas = background.copy();
            double[] row = new double[slice.width];
            for (int y = 0; y < slice.height; y++) {
                slice.sample(field, y, row);
                canvas.shade(LEFT, TOP + slice.height - 1 - y, row, low, high);
            }
            String title = Stream.of(
                            Names.ascii(name), slice.caption(), Double.isNaN(time) ? "" : "t = " + Text.number(time, 4))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(",  "));
            canvas.text(title, LEFT, TOP / 2.0, 15, 0);
            return canvas;
        }
    }

    private void axes(Canvas canvas) {
        int floor = TOP + slice.height;
        Bounds bounds = slice.bounds;
        canvas.frame(LEFT, TOP, slice.width, slice.height);
        for (Tick tick : ticks(bounds.low()[slice.across], bounds.high()[slice.across], slice.width / 90.0)) {
            long x = Math.round(LEFT - 1 + tick.fraction() * (slice.width + 1));
            canvas.line((double) x, floor, (double) x, floor + 5);
            canvas.text(tick.label(), (double) x, floor + 18, LETTERS, 0.5);
        }
        for (Tick tick : ticks(bounds.low()[slice.up], bounds.high()[slice.up], slice.height / 70.0)) {
            double y = Math.rint(floor - tick.fraction() * (slice.height + 1));
            canvas.line(LEFT - 6, y, LEFT - 1, y);
            canvas.text(tick.label(), LEFT - 12, y, LETTERS, 1);
        }
        canvas.text(Slice.axisName(slice.across), LEFT + slice.width / 2.0, floor + 40, 14, 0.5);
        canvas.text(Slice.axisName(slice.up), 16, TOP + slice.height / 2.0, 14, 0.5);
    }

    private void colourBar(Canvas canvas, double low, double high) {
        int left = LEFT + slice.width + BAR_GAP;
        double[] row = new double[BAR_WIDTH];
        for (int y = 0; y < slice.height; y++) {
            Arrays.fill(row, slice.height - y - 0.5);
            canvas.shade(left, TOP + y, row, 0, slice.height);
        }
        canvas.frame(left, TOP, BAR_WIDTH, slice.height);
        for (Tick tick : ticks(low, high, slice.height / 45.0)) {
            double y = Math.rint(TOP + slice.height - tick.fraction() * (slice.height + 1));
            canvas.line(left + BAR_WIDTH, y, left + BAR_WIDTH + 5, y);
            canvas.text(tick.label(), left + BAR_WIDTH + 11, y, LETTERS, 0);
        }
    }

    /** Round values, 1, 2 or 5 times a power of ten apart, and about as many as there is room for. */
    private static List<Tick> ticks(double low, double high, double room) {
        double rough = (high - low) / Math.max(2.5, room);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(multiple -> multiple * decade >= 0.8 * rough)
                        .findFirst()
                        .orElse(10);
        List<Tick> ticks = new ArrayList<>();
        for (double i = Math.ceil(low / step - 1e-6); i <= high / step + 1e-6 && ticks.size() < 50; i++) {
            ticks.add(new Tick((i * step - low) / (high - low), Text.number(i * step, 12)));
        }
        return ticks;
    }
}
