package org.steklov.solver.time;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nodal.Planes;
import org.steklov.solver.nodal.Stiffness;
import org.steklov.solver.team.Each;

/** A bound on the spectral radius that an explicit step will meet. */
final class Radius {
    /** What depends on the state may stiffen by this factor within a step, and by more if it has just done so. */
    private static final double LEAST_MARGIN = 1.03;

    private static final double MOST_MARGIN = 2;

    /** Where the most margin costs fewer stages a step than this, it is cheaper than measuring, and stands for a few steps. */
    private static final double CHEAP_STAGES = 0.5;

    private static final int CARRIED_STEPS = 3;

    private @Nullable Supplier<Stiffness.Bounds> measurement;
    private Stiffness.@Nullable Bounds bounds;
    private double bare;
    private double value;

    /** For how many steps the bounds have been carried over, and how many attempts the present one has had. */
    private int age;

    private int attempts;

    /** Takes on the state from which the next attempts start, after a step of this length; 0 if the last says nothing of it. */
    void moveTo(NodalSystem nodal, double time, Each<Planes> state, double lastLength) {
        measurement = () -> nodal.stiffness(time, state);
        attempts = 0;
        if (lastLength > 0 && age < CARRIED_STEPS) {
            double generous = bounds().radius(MOST_MARGIN);
            if (Chebyshev.stagesFor(lastLength * generous) - Chebyshev.stagesFor(lastLength * bare) < CHEAP_STAGES) {
                value = generous;
                age++;
                return;
            }
        }
        measure();
    }

    /** A second attempt may be due to old bounds, so it gets new ones. */
    void beginAttempt() {
        if (++attempts > 1 && age > 0) {
            measure();
        }
    }

    private void measure() {
        bounds = requireNonNull(measurement).get();
        age = 0;
        double before = bare;
        bare = bounds().radius(1);
        double rise = before > 0 ? Math.max(1, bare / before) : 1;
        value = bounds().radius(Math.min(MOST_MARGIN, LEAST_MARGIN * rise * rise));
    }

    double value() {
        return value;
    }

    Stiffness.Bounds bounds() {
        return requireNonNull(bounds);
    }
}
