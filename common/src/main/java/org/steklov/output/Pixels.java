package org.steklov.output;

import java.util.Arrays;
import org.steklov.mesh.Element;

/** The cell under each pixel of a rectangle, and the place in it. Rows are counted from the bottom. */
final class Pixels {
    static final int BLANK = -1;

    private final Cells cells;
    private final int width;
    private final int[] cellAt;

    /** At each pixel, the shape functions of all its cell's nodes but the first. */
    private final float[] shapes;

    Pixels(Cells cells, int width, int height) {
        this.cells = cells;
        this.width = width;
        cellAt = new int[width * height];
        Arrays.fill(cellAt, BLANK);
        shapes = new float[(cells.element().nodes() - 1) * cellAt.length];
    }

    int cellAt(int pixel) {
        return cellAt[pixel];
    }

    void keep(int pixel, int cell, double[] barycentric) {
        Element element = cells.element();
        int others = element.nodes() - 1;
        cellAt[pixel] = cell;
        for (int k = 0; k < others; k++) {
            shapes[others * pixel + k] = (float) element.shape(1 + k, barycentric);
        }
    }

    void clear(int pixel) {
        cellAt[pixel] = BLANK;
    }

    /** A field along a row; NaN where that is blank. */
    void sample(double[] field, int y, double[] row) {
        int[] nodes = cells.nodes();
        int others = cells.element().nodes() - 1;
        for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
            if (cellAt[pixel] == BLANK) {
                row[x] = Double.NaN;
                continue;
            }
            // Differences from one node keep single-precision weights from mottling a nearly flat field.
            int first = cellAt[pixel] * (1 + others);
            double base = field[nodes[first]];
            double value = base;
            for (int k = 0; k < others; k++) {
                value += shapes[others * pixel + k] * (field[nodes[first + 1 + k]] - base);
            }
            row[x] = value;
        }
    }
}
