package org.steklov.expr;

import java.util.stream.IntStream;

/**
 * The sine, cosine and exponential of a batch, by Taylor's series in loops that are short and plain enough for the JIT to vectorize.
 * They are several times as quick as {@link Math}'s, and within three units in the last place. A target may be its argument.
 */
final class Series {
    /** Adding this and taking it away rounds to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    /** Pi and the logarithm of 2 in parts, all but the last so short that their products with the multiples are exact. */
    private static final double PI_HIGH = 0x1.921fb544p1;

    private static final double PI_MIDDLE = 0x1.0b4611a6p-33;
    private static final double PI_LOW = 0x1.3198a2e037073p-68;
    private static final double LOG2_HIGH = 0x1.62e42feep-1;
    private static final double LOG2_LOW = 0x1.a39ef35793c76p-33;

    /** Larger arguments go to the library: an angle's multiple of pi would be too long, and a power of 2 no normal number. */
    private static final double LARGEST_ANGLE = 1e5;

    private static final int LARGEST_EXPONENT = 1000;

    private static final double[] POWERS_OF_TWO = IntStream.rangeClosed(-LARGEST_EXPONENT, LARGEST_EXPONENT)
            .mapToDouble(exponent -> Math.scalb(1.0, exponent))
            .toArray();

    /** The reciprocals of the factorials. */
    private static final double F2 = 1.0 / 2;

    private static final double F3 = F2 / 3;
    private static final double F4 = F3 / 4;
    private static final double F5 = F4 / 5;
    private static final double F6 = F5 / 6;
    private static final double F7 = F6 / 7;
    private static final double F8 = F7 / 8;
    private static final double F9 = F8 / 9;
    private static final double F10 = F9 / 10;
    private static final double F11 = F10 / 11;
    private static final double F12 = F11 / 12;
    private static final double F13 = F12 / 13;
    private static final double F15 = F13 / (14 * 15);
    private static final double F17 = F15 / (16 * 17);
    private static final double F19 = F17 / (18 * 19);
    private static final double F21 = F19 / (20 * 21);

    private final double[] multiples;
    private final double[] rests;
    private final double[] tails;

    Series(int capacity) {
        multiples = new double[capacity];
        rests = new double[capacity];
        tails = new double[capacity];
    }

    void evaluate(Op function, double[] target, double[] a, int count) {
        switch (function) {
            case SIN -> sin(target, a, count);
            case COS -> cos(target, a, count);
            case EXP -> exp(target, a, count);
            default -> throw new IllegalArgumentException("there is no series for " + function);
        }
    }

    private void sin(double[] target, double[] a, int count) {
        shiftedSine(a, 0, count);
        for (int i = 0; i < count; i++) {
            target[i] = isSound(a[i], rests[i]) ? rests[i] : Math.sin(a[i]);
        }
    }

    private void cos(double[] target, double[] a, int count) {
        shiftedSine(a, 0.5, count);
        for (int i = 0; i < count; i++) {
            target[i] = isSound(a[i], rests[i]) ? rests[i] : Math.cos(a[i]);
        }
    }

    /** Rounding must not take a sine beyond 1. */
    private static boolean isSound(double angle, double sine) {
        return Math.abs(angle) < LARGEST_ANGLE && Math.abs(sine) <= 1;
    }

    /** Leaves {@code sin(a + pi shift)} in {@link #rests}. */
    private void shiftedSine(double[] a, double shift, int count) {
        nearestMultiples(multiples, a, 1 / Math.PI, shift, count);
        lessMultiplesOfPi(rests, a, multiples, shift, count);
        negateIfOdd(rests, multiples, count);
        sineTails(tails, rests, count);
        sines(rests, tails, count);
    }

    private static void nearestMultiples(double[] multiples, double[] a, double perUnit, double shift, int count) {
        for (int i = 0; i < count; i++) {
            multiples[i] = (a[i] * perUnit + shift + ROUNDER) - ROUNDER;
        }
    }

    private static void lessMultiplesOfPi(double[] rests, double[] a, double[] multiples, double shift, int count) {
        for (int i = 0; i < count; i++) {
            double k = multiples[i] - shift;
            rests[i] = a[i] - k * PI_HIGH - k * PI_MIDDLE - k * PI_LOW;
        }
    }

    private static void negateIfOdd(double[] rests, double[] multiples, int count) {
        for (int i = 0; i < count; i++) {
            double half = multiples[i] * 0.5;
            double fraction = half - ((half + ROUNDER) - ROUNDER);
            rests[i] *= 1 - 8 * fraction * fraction;
        }
    }

    private static void sineTails(double[] tails, double[] rests, int count) {
        for (int i = 0; i < count; i++) {
            double s = rests[i] * rests[i];
            tails[i] = F9 - s * (F11 - s * (F13 - s * (F15 - s * (F17 - s * (F19 - s * F21)))));
        }
    }

    private static void sines(double[] rests, double[] tails, int count) {
        for (int i = 0; i < count; i++) {
            double r = rests[i];
            double s = r * r;
            rests[i] = r - r * s * (F3 - s * (F5 - s * (F7 - s * tails[i])));
        }
    }

    private void exp(double[] target, double[] a, int count) {
        nearestMultiples(multiples, a, 1 / Math.log(2), 0, count);
        lessMultiplesOfLog2(rests, a, multiples, count);
        exponentialTails(tails, rests, count);
        exponentials(rests, tails, count);
        for (int i = 0; i < count; i++) {
            double k = multiples[i];
            target[i] = Math.abs(k) < LARGEST_EXPONENT
                    ? rests[i] * POWERS_OF_TWO[(int) k + LARGEST_EXPONENT]
                    : Math.exp(a[i]);
        }
    }

    private static void lessMultiplesOfLog2(double[] rests, double[] a, double[] multiples, int count) {
        for (int i = 0; i < count; i++) {
            rests[i] = a[i] - multiples[i] * LOG2_HIGH - multiples[i] * LOG2_LOW;
        }
    }

    private static void exponentialTails(double[] tails, double[] rests, int count) {
        for (int i = 0; i < count; i++) {
            double r = rests[i];
            tails[i] = F7 + r * (F8 + r * (F9 + r * (F10 + r * (F11 + r * (F12 + r * F13)))));
        }
    }

    private static void exponentials(double[] rests, double[] tails, int count) {
        for (int i = 0; i < count; i++) {
            double r = rests[i];
            rests[i] = 1 + (r + r * r * (F2 + r * (F3 + r * (F4 + r * (F5 + r * (F6 + r * tails[i]))))));
        }
    }
}
