package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;

import java.util.BitSet;
import org.steklov.Cancellation;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.Rig;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.growth.Growth;
import org.steklov.solver.growth.StabilityLimit;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Yardstick;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** The parts of the adaptive scheme on a uniform problem, where it solves one ordinary differential equation. */
record Parts(Rig rig, Sdirk sdirk, ImplicitMethod method, Acceptance acceptance) {
    static Parts of(String overrides) {
        Rig rig = Rig.of(square(1) + "time.end=10;" + overrides, 1);
        DiscreteSystem system = rig.system();
        TimeSpan span = rig.problem().time().orElseThrow();
        Vector start = system.initialValues();
        Safeguards safeguards = rig.safeguards();
        Equations equations = new Equations(system);
        LinearSolver solver = rig.solver();
        Chord chord = new Chord(equations, solver, safeguards, 1e-14, Yardstick.OWN_SIZE);
        Sdirk sdirk = new Sdirk(equations, solver, chord, safeguards);
        Forcing forcing = new Forcing(
                safeguards.sharp(),
                system.weak().coupling(),
                system.constraints().supports(),
                span,
                start,
                Cancellation.NEVER);
        RateLaws laws = new RateLaws(system, safeguards, span.end());
        ErrorNorm norm =
                new ErrorNorm(span, 1e-8, start, new BitSet(), new BitSet(), false, laws.kind(), new Tails(system));
        StabilityLimit stability = new StabilityLimit(new Growth(system, safeguards), span.end(), 0, start);
        return new Parts(
                rig,
                sdirk,
                new ImplicitMethod(equations, chord, sdirk, !laws.arePlain(), span.end()),
                new Acceptance(forcing, norm, laws, stability, safeguards.smoother(), span));
    }

    /** The value after one step from the start. */
    double step(double length) {
        assertThat(method.attempt(rig.system().initialValues(), Stride.between(0, length)))
                .isTrue();
        return method.result().fetch().at(0, 0);
    }
}
