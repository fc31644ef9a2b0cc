package org.steklov.solver.time;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.steklov.kernels.RowKernels;

/**
 * Gives what a {@link Chebyshev} step's result lacks, from it and the earlier states. This is a time filter in the sense of DeCaria,
 * Guzel, Layton and Li. It uses values and no rates, so stiffness does not upset it.
 *
 * <p>The last four states show the third derivative, which makes the step of order 3. Its change since two steps before shows the
 * fourth; its change in a single step would be unstable. That makes a linear problem's step of order 4. In a nonlinear one a term of
 * order 3 is left, which is a total derivative and so does not add up over the steps.
 *
 * @param third the weights of the part that is of order 3 in the step's length. They are for the differences from the start of the
 *     result, and of the earlier states from the latest back
 * @param fourth those of the part of order 4, which is 0 until there are states enough
 */
record Filter(double[] third, double[] fourth) implements Serializable {
    static final int EARLIER_STATES = RowKernels.Filtered.STATES - 1;

    /** So many states show a third derivative. */
    private static final int STENCIL = 4;

    /** Among all the states the result has place 0 and the start place 1, and the earlier ones follow. */
    private static final int FIRST_EARLIER = 2;

    /** The filter for a step of this length, after states of these ages; none if they are too few. */
    static Optional<Filter> of(Chebyshev method, double length, double[] ages) {
        double[] times = new double[FIRST_EARLIER + ages.length];
        if (times.length < STENCIL) {
            return Optional.empty();
        }
        times[0] = 1;
        for (int k = 0; k < ages.length; k++) {
            times[FIRST_EARLIER + k] = -ages[k] / length;
        }
        double[] third = new double[times.length];
        double[] fourth = new double[times.length];
        addThirdDerivative(method.thirdOrderError(), times, 0, third);
        if (ages.length == EARLIER_STATES) {
            int former = times.length - STENCIL;
            double ofFourth = method.fourthOrderError() - method.thirdOrderError() * middle(times, 0);
            double ofChange = ofFourth / (middle(times, 0) - middle(times, former));
            addThirdDerivative(ofChange, times, 0, fourth);
            addThirdDerivative(-ofChange, times, former, fourth);
        }
        // The result's own lack is part of the differences.
        double kept = 1 - third[0] - fourth[0];
        return Optional.of(new Filter(ofDifferences(third, kept), ofDifferences(fourth, kept)));
    }

    /** The most by which it can magnify what is rough in the earlier steps: about 0.5 for even steps, and far more if they grow. */
    double gain() {
        double gain = 0;
        double ofStep = 0;
        // The step that led to a state is part of that state's difference from the start, and of all earlier ones'.
        for (int k = EARLIER_STATES; k > 0; k--) {
            ofStep += third[k] + fourth[k];
            gain += Math.abs(ofStep);
        }
        return gain;
    }

    private static double[] ofDifferences(double[] byPlace, double kept) {
        double[] weights = new double[1 + EARLIER_STATES];
        weights[0] = byPlace[0] / kept;
        for (int place = FIRST_EARLIER; place < byPlace.length; place++) {
            weights[place - 1] = byPlace[place] / kept;
        }
        return weights;
    }

    /** Adds a multiple of the weights that give the third derivative of the cubic through four of the states. */
    private static void addThirdDerivative(double factor, double[] times, int first, double[] weights) {
        for (int i = first; i < first + STENCIL; i++) {
            double product = 1;
            for (int j = first; j < first + STENCIL; j++) {
                product *= i == j ? 1 : times[i] - times[j];
            }
            weights[i] += 6 * factor / product;
        }
    }

    /** The time at which that is the solution's own. */
    private static double middle(double[] times, int first) {
        return Arrays.stream(times, first, first + STENCIL).sum() / STENCIL;
    }
}
