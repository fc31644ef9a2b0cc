package org.steklov.solver.time;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** A way to attempt an adaptive step, with an estimate of its error. The vectors hold until the next attempt. */
interface StepMethod {
    StepSize.Control control();

    /** Tries a step from these values, and returns whether there is a result. */
    boolean attempt(Vector start, Stride stride);

    /** The state at the end of the last attempt, or the iterate at which it failed. */
    Vector result();

    /** The state half way, if growth there could go unseen. */
    Optional<Vector> middle();

    /** The share of the longest step that the {@link StabilityLimit} allows, in which it follows a growth as closely as any other. */
    double shareOfLimit();

    /** Whether a growth would show in its steps, however long, and at rates that change only with the state. */
    boolean seesGrowth();

    /** Finds the {@link #error} of an attempt that has a result, and returns what the norm makes of it. */
    double estimateError(Vector start, Stride stride, ToDoubleFunction<Vector> norm);

    Vector error();

    /** Whether the result and its estimate draw on the last steps too, and so hold what those have left in stiff components. */
    boolean isFiltered();

    /** Whether the last result has been raised two orders above its estimate. */
    boolean isCorrected();

    /** For each species, the size that the terms in its rows would give it in the last attempt if they did not cancel. */
    double[] grossSizes(Vector values);

    /** For each species, the size that the others would give it in the last attempt if each had one of these sizes everywhere. */
    double[] responses(double[] sizes);

    /** The time derivatives at the end of the step last accepted. */
    Vector rates();

    /** Tells that the last attempt has been accepted. */
    void accept();

    /** Tells that the steps so far say nothing of the next one's rates. */
    void forgetRates();

    /** The evidence of the last system that it solved. */
    Convergence convergence();
}
