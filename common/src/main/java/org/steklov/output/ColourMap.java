package org.steklov.output;

import java.util.Arrays;

/** Draws values as colours over two axes. The axes and the colour bar are drawn once, for all the pictures that share them. */
final class ColourMap {
    private static final int BAR_GAP = 24;
    private static final int BAR_WIDTH = 18;

    /** Fills in the values along a row of pixels, counted from the bottom; NaN leaves one blank. */
    @FunctionalInterface
    interface Rows {
        void sample(int y, double[] row);
    }

    private final Panel panel;
    private final Axis scale;
    private final Canvas background;

    /** With the panel's axes. */
    ColourMap(Panel panel, double min, double max) {
        this(panel, blank(panel, Canvas.Colours.SCALE), min, max);
        panel.drawAxes(background);
    }

    /** Takes over a background, and adds the colour bar to it. */
    ColourMap(Panel panel, Canvas background, double min, double max) {
        this.panel = panel;
        this.background = background;
        scale = Axis.covering("", min, max);
        drawBar();
    }

    static Canvas blank(Panel panel, Canvas.Colours colours) {
        return new Canvas(
                Panel.LEFT + panel.width() + Panel.RIGHT, panel.top() + panel.height() + Panel.BELOW, colours);
    }

    Canvas draw(String title, Rows rows) {
        Canvas canvas = background.copy();
        double[] row = new double[panel.width()];
        for (int y = 0; y < panel.height(); y++) {
            rows.sample(y, row);
            canvas.shade(Panel.LEFT, panel.top() + panel.height() - 1 - y, row, scale.low(), scale.high());
        }
        panel.drawTitle(canvas, title);
        return canvas;
    }

    private void drawBar() {
        int left = Panel.LEFT + panel.width() + BAR_GAP;
        int height = panel.height();
        double[] row = new double[BAR_WIDTH];
        for (int y = 0; y < height; y++) {
            Arrays.fill(row, height - y - 0.5);
            background.shade(left, panel.top() + y, row, 0, height);
        }
        background.frame(left, panel.top(), BAR_WIDTH, height);
        for (Axis.Tick tick : scale.ticks(height / 45.0)) {
            double y = Math.rint(panel.top() + height - tick.fraction() * (height + 1));
            background.line(left + BAR_WIDTH, y, left + BAR_WIDTH + 5, y);
            background.text(tick.label(), left + BAR_WIDTH + 11, y, Panel.LETTERS, 0);
        }
    }
}
