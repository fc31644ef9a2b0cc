package org.steklov.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.steklov.Text;

/** A labelled range of values along one side of a picture. */
record Axis(String label, double low, double high) {
    /** Values that differ by less than this share of their size differ by rounding. */
    private static final double FLAT = 1e-9;

    private static final double NARROW = 1e-4;
    private static final int MOST_TICKS = 50;

    /** A round value, at a share of the way from low to high. */
    record Tick(double fraction, String label) {}

    /** Values that are flat up to rounding get a range round them, not a picture of the rounding. */
    static Axis covering(String label, double min, double max) {
        if (!(min <= max)) {
            return new Axis(label, -1, 1);
        }
        double size = Math.max(Math.abs(min), Math.abs(max));
        double margin = max - min > FLAT * size ? 0 : (size == 0 ? 1 : 0.1 * size);
        return new Axis(label, min - margin, max + margin);
    }

    /** Wider by a share of itself at each end. */
    Axis padded(double share) {
        return new Axis(label, low - share * (high - low), high + share * (high - low));
    }

    /** With shorter numbers, if the range is so narrow that they would share their first digits. */
    Axis lessOffset() {
        if (high - low > NARROW * Math.abs(low)) {
            return this;
        }
        double unit = Math.pow(10, Math.ceil(Math.log10(high - low)));
        double offset = Math.rint(low / unit) * unit;
        return new Axis(
                label + (offset > 0 ? " - " : " + ") + Text.number(Math.abs(offset), 12), low - offset, high - offset);
    }

    double fraction(double value) {
        return (value - low) / (high - low);
    }

    /** The value at the centre of one of so many pixels. */
    double at(int pixel, int pixels) {
        return low + (high - low) * (pixel + 0.5) / pixels;
    }

    /** Values 1, 2 or 5 times a power of ten apart, and about as many as there is room for. */
    List<Tick> ticks(double room) {
        double rough = (high - low) / Math.max(2.5, room);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(multiple -> multiple * decade >= 0.8 * rough)
                        .findFirst()
                        .orElse(10);
        List<Tick> ticks = new ArrayList<>();
        for (double i = Math.ceil(low / step - 1e-6); i <= high / step + 1e-6 && ticks.size() < MOST_TICKS; i++) {
            ticks.add(new Tick(fraction(i * step), Text.number(i * step, 12)));
        }
        return ticks;
    }
}
