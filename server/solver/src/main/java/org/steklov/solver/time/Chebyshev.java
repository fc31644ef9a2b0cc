package org.steklov.solver.time;

import org.steklov.kernels.RowKernels;

/**
 * The coefficients of Sommeijer, Shampine and Verwer's Runge-Kutta-Chebyshev method of order 2 (RKC: an explicit solver for
 * parabolic PDEs, 1997), in their notation. With s stages it is stable while the step times the spectral radius is below about
 * 0.64 s².
 */
final class Chebyshev {
    /** The paper's is 2/13. This damps stiff modes to 0.9 a step, not 0.95, and widens the region round the axis, for 1% more stages. */
    private static final double DAMPING = 0.3;

    /** The reach over the square of the stages never exceeds this. */
    private static final double MOST_REACH = 0.642;

    /** With fewer, the error is much larger and the work hardly less. */
    static final int FEWEST_STAGES = 4;

    /**
     * The first stage's length is free, and is this share of the paper's. That stage alone is of order 1, and so keeps a nonlinear
     * problem's error from being a multiple of the third derivative: by up to 3% in the paper's method, and 0.4% here.
     */
    private static final double FIRST_STAGE = 0.125;

    private final int stages;
    private final double w0;
    private final double w1;

    /** Chebyshev's polynomials at {@code w0}, by degree, and their first and second derivatives. */
    private final double[] values;

    private final double[] slopes;
    private final double[] bends;
    private final double thirdDerivative;
    private final double fourthDerivative;

    Chebyshev(int stages) {
        this.stages = stages;
        w0 = 1 + DAMPING / stages / stages;
        values = new double[stages + 1];
        slopes = new double[stages + 1];
        bends = new double[stages + 1];
        double[] thirds = new double[stages + 1];
        double[] fourths = new double[stages + 1];
        values[0] = 1;
        values[1] = w0;
        slopes[1] = 1;
        for (int j = 2; j <= stages; j++) {
            values[j] = 2 * w0 * values[j - 1] - values[j - 2];
            slopes[j] = 2 * w0 * slopes[j - 1] - slopes[j - 2] + 2 * values[j - 1];
            bends[j] = 2 * w0 * bends[j - 1] - bends[j - 2] + 4 * slopes[j - 1];
            thirds[j] = 2 * w0 * thirds[j - 1] - thirds[j - 2] + 6 * bends[j - 1];
            fourths[j] = 2 * w0 * fourths[j - 1] - fourths[j - 2] + 8 * thirds[j - 1];
        }
        w1 = slopes[stages] / bends[stages];
        thirdDerivative = thirds[stages];
        fourthDerivative = fourths[stages];
    }

    /** The method with the fewest stages that is stable for this product of step and spectral radius. */
    static Chebyshev reaching(double stiffness, int fewestStages) {
        Chebyshev method = new Chebyshev(Math.max(Math.max(FEWEST_STAGES, fewestStages), (int) stagesFor(stiffness)));
        while (method.reach() < stiffness) {
            method = new Chebyshev(method.stages + 1);
        }
        return method;
    }

    /** About how many stages that is, and never more. */
    static double stagesFor(double stiffness) {
        return Math.sqrt(stiffness / MOST_REACH);
    }

    int stages() {
        return stages;
    }

    /** The length of the negative real axis on which it is stable. */
    double reach() {
        return (1 + w0) / w1;
    }

    /** The result lacks this times the third derivative at the start and the cube of the step. */
    double thirdOrderError() {
        return (1 - b(stages) * Math.pow(w1, 3) * thirdDerivative) / 6;
    }

    /** Likewise for the fourth, in a linear problem. */
    double fourthOrderError() {
        return (1 - b(stages) * Math.pow(w1, 4) * fourthDerivative) / 24;
    }

    /** The share of the step at which stage {@code j} lies. The first is an Euler step of that length. */
    double time(int j) {
        return j == 1 ? b(1) * w1 : w1 * bends[j] / slopes[j];
    }

    /** How stage {@code j}, from 2 on, follows from the two before it in a step of this length. */
    RowKernels.Stage stage(int j, double length) {
        double ofRate = length * 2 * w1 * b(j) / b(j - 1);
        double a = 1 - b(j - 1) * values[j - 1];
        return new RowKernels.Stage(2 * w0 * b(j) / b(j - 1), -b(j) / b(j - 2), ofRate, -a * ofRate);
    }

    private double b(int j) {
        int degree = Math.max(2, j);
        return (j == 1 ? FIRST_STAGE : 1) * bends[degree] / (slopes[degree] * slopes[degree]);
    }
}
