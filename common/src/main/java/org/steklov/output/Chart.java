package org.steklov.output;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.steklov.Text;

/** Draws curves, in graphs one above another that share their horizontal axis. */
final class Chart {
    static final int WIDTH = 600;

    /** Further graphs, and curves beyond the pens, are left out, and the title says so. */
    private static final int MOST_GRAPHS = 12;

    private static final int HEIGHT_ALONE = 360;
    private static final int HEIGHT_AMONG_OTHERS = 200;
    private static final double PADDING = 0.05;
    /** Half the width of the mark for a point with no neighbour. */
    private static final int MARK = 4;

    private static final int LEGEND_PITCH = 22;
    private static final int LONGEST_LABEL = 12;

    /** A value that is not finite makes a gap. One with no label has no place in the legend. */
    record Curve(String label, double[] x, double[] y) {}

    record Graph(String title, Axis up, List<Curve> curves) {
        /** With a range that holds the curves. */
        static Graph of(String title, String label, List<Curve> curves) {
            DoubleSummaryStatistics range = curves.stream()
                    .limit(Canvas.PENS)
                    .flatMapToDouble(curve -> Arrays.stream(curve.y()))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return new Graph(title, Axis.covering(label, range.getMin(), range.getMax()), curves);
        }
    }

    private Chart() {}

    static Canvas draw(Axis across, List<Graph> graphs) {
        return draw(across, graphs, WIDTH);
    }

    static Canvas draw(Axis across, List<Graph> graphs, int width) {
        int count = Math.min(MOST_GRAPHS, graphs.size());
        int height = (count == 1 ? HEIGHT_ALONE : HEIGHT_AMONG_OTHERS) * width / WIDTH;
        int pitch = Panel.ABOVE + height + Panel.BELOW;
        Canvas canvas = new Canvas(Panel.LEFT + width + Panel.RIGHT, count * pitch, Canvas.Colours.PENS);
        for (int g = 0; g < count; g++) {
            Graph graph = graphs.get(g);
            Panel panel = new Panel(
                    g * pitch + Panel.ABOVE, width, height, across, graph.up().padded(PADDING));
            panel.drawAxes(canvas);
            panel.drawTitle(
                    canvas,
                    graph.title()
                            + part(Canvas.PENS, graph.curves().size(), "curves")
                            + (g == 0 ? part(count, graphs.size(), "graphs") : ""));
            for (int pen = 0; pen < Math.min(Canvas.PENS, graph.curves().size()); pen++) {
                trace(canvas, panel, graph.curves().get(pen), pen);
                label(canvas, panel, graph.curves().get(pen).label(), pen);
            }
        }
        return canvas;
    }

    private static String part(int shown, int all, String things) {
        return shown < all ? Text.format("  (%d of %d %s)", shown, all, things) : "";
    }

    private static void trace(Canvas canvas, Panel panel, Curve curve, int pen) {
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int i = 0; i < curve.x().length; i++) {
            double x = panel.x(curve.x()[i]);
            double y = panel.y(curve.y()[i]);
            // On a fine mesh, many nodes share a pixel.
            if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1 && i < curve.x().length - 1) {
                continue;
            }
            if (Double.isFinite(lastX + lastY + y)) {
                canvas.curve(lastX, lastY, x, y, pen);
            } else if (Double.isFinite(x + y) && (i == curve.x().length - 1 || !Double.isFinite(curve.y()[i + 1]))) {
                canvas.curve(x - MARK, y, x + MARK, y, pen);
            }
            lastX = x;
            lastY = y;
        }
    }

    private static void label(Canvas canvas, Panel panel, String label, int pen) {
        if (label.isEmpty()) {
            return;
        }
        int left = Panel.LEFT + panel.width() + 12;
        int y = panel.top() + 8 + pen * LEGEND_PITCH;
        String plain = Names.ascii(label);
        canvas.curve(left, y, left + 18, y, pen);
        canvas.text(
                plain.length() > LONGEST_LABEL ? plain.substring(0, LONGEST_LABEL - 1) + ".." : plain,
                left + 25,
                y,
                Panel.LETTERS,
                0);
    }
}
