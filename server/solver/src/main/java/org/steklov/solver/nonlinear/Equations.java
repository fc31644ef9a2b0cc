package org.steklov.solver.nonlinear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.placement.State;
import org.steklov.solver.system.DiscreteSystem;

/**
 * The equations {@code F(time, u, shift * (u - anchor)) + offset = 0}, of a steady state or of one implicit stage in
 * time. One object serves stage after stage.
 */
public final class Equations {
    private final DiscreteSystem system;
    private double time;
    private double shift;
    private double @Nullable [] anchor;
    private double @Nullable [] offset;
    private double pseudoShift;
    private double @Nullable [] pseudoAnchor;
    private double @Nullable [] rates;

    public Equations(DiscreteSystem system) {
        this.system = system;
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
    public void set(double newTime, double newShift, double @Nullable [] newAnchor, double @Nullable [] newOffset) {
        time = newTime;
        shift = newShift;
        anchor = newAnchor;
        offset = newOffset;
    }

    /** Adds a step in pseudo-time from a state; a shift of 0 takes it away again. */
    void setPseudoTime(double newShift, double @Nullable [] from) {
        pseudoShift = newShift;
        pseudoAnchor = from;
    }

    public State at(double[] values) {
        if (shift + pseudoShift == 0) {
            return State.steady(time, values);
        }
        if (rates == null) {
            rates = system.newVector();
        }
        system.vectors().combine(1, values, -1, anchor == null ? values : anchor, rates);
        system.vectors().scale(shift, rates, rates);
        for (int i = 0; pseudoAnchor != null && i < rates.length; i++) {
            rates[i] += pseudoShift * (values[i] - pseudoAnchor[i]);
        }
        return new State(time, values, rates, shift + pseudoShift);
    }

    /** Computes the residual, and returns its norm. */
    public double residual(double[] values, double[] residual) {
        system.residual(at(values), residual);
        return complete(residual);
    }

    /** Likewise, with the Jacobian. */
    public double linearize(double[] values, double[] residual) {
        system.linearize(at(values), residual);
        return complete(residual);
    }

    private double complete(double[] residual) {
        if (offset != null) {
            system.vectors().add(1, offset, residual);
        }
        return system.vectors().norm(residual);
    }

    /** The load vector: the residual of zero with the Dirichlet values. Its norm is returned, or 0 if it has none. */
    public double load(double[] spare, double[] load) {
        Arrays.fill(spare, 0);
        system.impose(time, spare);
        double norm = residual(spare, load);
        if (!Double.isFinite(norm)) {
            Arrays.fill(load, 0);
            return 0;
        }
        return norm;
    }
}
