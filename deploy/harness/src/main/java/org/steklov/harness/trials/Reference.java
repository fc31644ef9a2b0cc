package org.steklov.harness.trials;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** Ordinary differential equations by Commons Math's Dormand-Prince method, which shares nothing with the solver. */
final class Reference {
    private static final double RELATIVE_TOLERANCE = 1e-10;
    private static final double ABSOLUTE_TOLERANCE = 1e-18;

    private Reference() {}

    static double[] integrate(UnaryOperator<double[]> rates, double[] start, double end) {
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return start.length;
            }

            @Override
            public void computeDerivatives(double time, double[] state, double[] derivatives) {
                System.arraycopy(rates.apply(state), 0, derivatives, 0, derivatives.length);
            }
        };
        DormandPrince853Integrator integrator =
                new DormandPrince853Integrator(0, end, ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE);
        integrator.setInitialStepSize(1e-9 * end);
        double[] result = new double[start.length];
        integrator.integrate(equations, 0, start, end, result);
        return result;
    }
}
