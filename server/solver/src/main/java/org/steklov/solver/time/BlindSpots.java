package org.steklov.solver.time;

import java.util.List;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Row;
import org.steklov.solver.vector.Vector;

/** Raises the error estimate of the last {@link Sdirk} attempt by what it misses where a rate law jumps or bends. */
final class BlindSpots {
    /** The defect at the start counts by this share, which keeps it below the estimate where the solution is smooth. */
    private static final double OF_START = 0.25;

    /** Likewise for the unfiltered estimate, which diffusion would mostly damp. */
    private static final double OF_UNFILTERED = 0.3;

    /** And for rates that go to and fro, as smooth ones do a little at their peak. */
    private static final double OF_ZIGZAG = 0.003;

    /** Up to this share of a species, an unfiltered error may be what the stages' iterations have left. */
    private static final double STAGE_NOISE = 3e-6;

    /** The rate on either side of a result is taken this share of the step's change away. */
    private static final double ASIDE = 0.05;

    private final Equations equations;
    private final DiscreteSystem system;
    private final Sdirk method;

    BlindSpots(Equations equations, Sdirk method) {
        this.equations = equations;
        this.method = method;
        system = equations.system();
    }

    /** No stage lies in the first quarter of a step. This counts how far the rate at the start is from what the stages make of it. */
    void checkStart(Vector start, double time) {
        double shift = equations.shift();
        Vector gap = system.newVector();
        Formula rate = method.rateAtStart();
        gap.setEach(row -> start.at(row) - rate.at(row) / shift);
        equations.set(time, shift, gap, null);
        Vector defect = system.newVector();
        if (Double.isFinite(equations.residual(start, defect))) {
            method.filter(defect, gap);
            Vector error = method.error();
            error.setEach(row -> Math.max(Math.abs(error.at(row)), OF_START * Math.abs(gap.at(row))));
        }
    }

    /** The error as the stages' rates show it, with no allowance for stiffness. */
    Vector unfiltered(double length) {
        double[] sizes = method.result().largest();
        Vector errors = system.newVector();
        Formula difference = method.unfilteredError();
        List<Vector> rates = method.ratesInOrder();
        errors.setEach(row -> {
            double error = Math.max(OF_UNFILTERED * Math.abs(difference.at(row)), length * raggedness(rates, row));

            return error > STAGE_NOISE * sizes[row.species()] ? error : 0;
        });
        return errors;
    }

    /** The middle stage has no part in the estimate, and the others' jumps may cancel in it. */
    private static double raggedness(List<Vector> rates, Row row) {
        double first = rates.get(0).at(row);
        double middle = rates.get(1).at(row);
        double third = rates.get(2).at(row);
        double fourth = rates.get(3).at(row);
        double last = rates.get(4).at(row);

        double early = Math.abs(third - first) + Math.abs(fourth - third);
        double outlier = Math.abs(middle - third) - early;
        double zigzag = early + Math.abs(last - fourth) - Math.abs(last - first);
        return Math.max(OF_UNFILTERED * outlier, OF_ZIGZAG * zigzag);
    }

    /**
     * Where a rate law falls steeply, the stages can stick, and the stage matrix then hides their error as a stiff one. That
     * is right only if the rate draws the value back from both sides. In the other rows, the unfiltered error stands.
     */
    void distrustFilter(Vector start, double time, Vector unfiltered) {
        Vector behind = lossesAside(start, time, -ASIDE);
        Vector beyond = lossesAside(start, time, ASIDE);
        Vector error = method.error();
        error.setEach(row -> {
            boolean drawnOneWay = Math.signum(behind.at(row)) * Math.signum(beyond.at(row)) > 0;
            return drawnOneWay ? Math.max(Math.abs(error.at(row)), unfiltered.at(row)) : error.at(row);
        });
    }

    private Vector lossesAside(Vector start, double time, double share) {
        Vector aside = system.newVector();
        aside.setSum(1 + share, method.result(), -share, start);
        Vector losses = system.newVector();
        equations.residualAtRest(time, aside, losses);
        return losses;
    }
}
