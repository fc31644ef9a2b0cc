package org.steklov.solver.time;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** {@link Sdirk} steps, whose stages {@link Chord} solves, and whose estimate {@link BlindSpots} completes. */
final class ImplicitMethod implements StepMethod {
    private final DiscreteSystem system;
    private final Chord chord;
    private final Sdirk sdirk;
    private final Optional<BlindSpots> blindSpots;
    private final double end;

    /** Only {@code abrupt} rate laws have blind spots. The equations see no time after the {@code end}. */
    ImplicitMethod(Equations equations, Chord chord, Sdirk sdirk, boolean abrupt, double end) {
        this.chord = chord;
        this.sdirk = sdirk;
        this.end = end;
        system = equations.system();
        blindSpots = abrupt ? Optional.of(new BlindSpots(equations, sdirk)) : Optional.empty();
    }

    @Override
    public StepSize.Control control() {
        return StepSize.Control.IMPLICIT;
    }

    @Override
    public boolean attempt(Vector start, Stride stride) {
        return sdirk.attempt(start, stride, end);
    }

    @Override
    public Vector result() {
        return sdirk.result();
    }

    @Override
    public Vector rates() {
        return sdirk.lastRates();
    }

    @Override
    public Optional<Vector> middle() {
        return Optional.of(sdirk.middle());
    }

    @Override
    public double shareOfLimit() {
        return 1;
    }

    @Override
    public boolean seesGrowth() {
        return false;
    }

    @Override
    public void accept() {}

    @Override
    public double estimateError(Vector start, Stride stride, ToDoubleFunction<Vector> norm) {
        sdirk.estimateError();
        double error = norm.applyAsDouble(error());
        if (!(error <= 1) || blindSpots.isEmpty()) {
            return error;
        }
        BlindSpots spots = blindSpots.get();
        double last = Math.min(stride.to(), end);
        spots.checkStart(start, Math.min(Events.justAfter(stride.from()), last));
        Vector unfiltered = spots.unfiltered(stride.length());
        if (norm.applyAsDouble(unfiltered) > 1) {
            spots.distrustFilter(start, last, unfiltered);
        }
        return norm.applyAsDouble(error());
    }

    @Override
    public boolean isFiltered() {
        return false;
    }

    @Override
    public boolean isCorrected() {
        return false;
    }

    @Override
    public Vector error() {
        return sdirk.error();
    }

    @Override
    public double[] grossSizes(Vector values) {
        return system.grossSizes(values);
    }

    @Override
    public double[] responses(double[] sizes) {
        Vector uniform = system.newVector();
        uniform.setEach(row -> sizes[row.species()]);
        double[] gross = system.grossSizes(uniform);
        Arrays.setAll(gross, s -> Math.max(0, gross[s] - sizes[s]));
        return gross;
    }

    @Override
    public void forgetRates() {
        sdirk.forgetRates();
    }

    /** Tells that the equations have changed. */
    void forgetFactors() {
        chord.forgetFactors();
    }

    @Override
    public Convergence convergence() {
        return chord.latest();
    }
}
