package org.steklov.solver.nonlinear;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Evaluation;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * The equations {@code F(time, u, shift * (u - anchor)) + offset = 0}, of a steady state or of one implicit stage in
 * time. One object serves stage after stage.
 */
public final class Equations {
    private final DiscreteSystem system;
    private final Evaluation evaluation;
    private double time;
    private double shift;
    private @Nullable Vector anchor;
    private @Nullable Vector offset;
    private double pseudoShift;
    private @Nullable Vector pseudoAnchor;
    private @Nullable Vector rates;

    /** Evaluated over the cells. */
    public Equations(DiscreteSystem system) {
        this(system, system);
    }

    public Equations(DiscreteSystem system, Evaluation evaluation) {
        this.system = system;
        this.evaluation = evaluation;
    }

    public DiscreteSystem system() {
        return system;
    }

    public double time() {
        return time;
    }

    public double shift() {
        return shift;
    }

    boolean isSteady() {
        return anchor == null;
    }

    /** Without an anchor the rates are 0, and the shift only changes the Jacobian. */
    public void set(double newTime, double newShift, @Nullable Vector newAnchor, @Nullable Vector newOffset) {
        time = newTime;
        shift = newShift;
        anchor = newAnchor;
        offset = newOffset;
    }

    /** Adds a step in pseudo-time from a state; a shift of 0 takes it away again. */
    void setPseudoTime(double newShift, @Nullable Vector from) {
        pseudoShift = newShift;
        pseudoAnchor = from;
    }

    public State at(Vector values) {
        if (shift + pseudoShift == 0) {
            return State.steady(time, values);
        }
        if (rates == null) {
            rates = system.newVector();
        }
        rates.setSum(1, values, -1, anchor == null ? values : anchor);
        rates.setScaled(shift, rates);
        if (pseudoAnchor != null) {
            addPseudoRates(rates, values, pseudoAnchor);
        }
        return new State(time, values, rates, shift + pseudoShift);
    }

    private void addPseudoRates(Vector sum, Vector values, Vector from) {
        double rate = pseudoShift;
        sum.setEach(row -> sum.at(row) + rate * (values.at(row) - from.at(row)));
    }

    /** Computes the residual, and returns its norm. */
    public double residual(Vector values, Vector residual) {
        evaluation.residual(at(values), residual);
        return complete(residual);
    }

    /** The residual with no rates, whatever stage has been set. */
    public void residualAtRest(double at, Vector values, Vector residual) {
        evaluation.residual(system.atRest(at, values), residual);
    }

    /** Like {@link #residual}, with the Jacobian. */
    public double linearize(Vector values, Vector residual) {
        evaluation.linearize(at(values), residual);
        return complete(residual);
    }

    private double complete(Vector residual) {
        if (offset != null) {
            residual.add(1, offset);
        }
        return residual.norm();
    }

    /** The load vector: the residual of zero with the Dirichlet values. Its norm is returned, or 0 if it has none. */
    public double load(Vector spare, Vector load) {
        spare.fill(0);
        system.impose(time, spare);
        double norm = residual(spare, load);
        if (!Double.isFinite(norm)) {
            load.fill(0);
            return 0;
        }
        return norm;
    }
}
