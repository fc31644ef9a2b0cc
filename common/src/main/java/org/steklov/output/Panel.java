package org.steklov.output;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.mesh.Bounds;

/** The framed rectangle of a picture in which values are drawn, with its two axes. */
record Panel(int top, int width, int height, Axis across, Axis up) {
    /** The margins round it, in pixels. */
    static final int LEFT = 96;

    static final int ABOVE = 52;
    static final int BELOW = 58;
    static final int RIGHT = 150;

    /** The height of small letters, of an axis's label, and of a title. */
    static final int LETTERS = 11;

    private static final int LABEL = 14;
    private static final int TITLE = 15;

    /** A title of parts, without those that are empty. A time of NaN is not shown. */
    static String title(String name, String caption, double time) {
        return Stream.of(name, caption, Double.isNaN(time) ? "" : "t = " + Text.number(time, 4))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(",  "));
    }

    /** Such as "x 0 to 2,  y 0 to 1". */
    static String extents(Bounds box) {
        return IntStream.range(0, box.low().length)
                .mapToObj(axis -> Scope.COORDINATES.get(axis) + " from " + Text.number(box.low()[axis], 4) + " to "
                        + Text.number(box.high()[axis], 4))
                .collect(Collectors.joining(",  "));
    }

    double x(double value) {
        return LEFT - 1 + across.fraction(value) * (width + 1);
    }

    double y(double value) {
        return top + height - up.fraction(value) * (height + 1);
    }

    void drawTitle(Canvas canvas, String title) {
        canvas.text(Names.ascii(title), LEFT, top - ABOVE / 2.0, TITLE, 0);
    }

    void drawAxes(Canvas canvas) {
        new Panel(top, width, height, across.lessOffset(), up.lessOffset()).drawFrame(canvas);
    }

    private void drawFrame(Canvas canvas) {
        int floor = top + height;
        canvas.frame(LEFT, top, width, height);
        for (Axis.Tick tick : across.ticks(width / 90.0)) {
            double x = Math.rint(LEFT - 1 + tick.fraction() * (width + 1));
            canvas.line(x, floor, x, floor + 5);
            canvas.text(tick.label(), x, floor + 18, LETTERS, 0.5);
        }
        for (Axis.Tick tick : up.ticks(height / 50.0)) {
            double y = Math.rint(floor - tick.fraction() * (height + 1));
            canvas.line(LEFT - 6, y, LEFT - 1, y);
            canvas.text(tick.label(), LEFT - 12, y, LETTERS, 1);
        }
        canvas.text(across.label(), LEFT + width / 2.0, floor + 40, LABEL, 0.5);
        String label = Names.ascii(up.label());
        canvas.upright(
                label,
                14,
                top + height / 2.0,
                Math.min(LABEL, (height + ABOVE) / (double) Math.max(1, label.length())));
    }
}
