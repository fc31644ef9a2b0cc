package org.steklov.solver.run;

import java.util.OptionalLong;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.meshing.MeshSize;

/**
 * The bytes that a run of explicit steps alone needs, apart from what every solve does. There is no figure if such steps are ruled
 * out beforehand. They may still be ruled out later, by a switch or a growth.
 */
record ExplicitMemory(Problem problem, MeshSize size, Footprint footprint) {
    /** The whole vectors of the steps and of what watches them, and those that upwinding adds. */
    private static final int VECTORS = 20;

    private static final int VECTORS_IF_UPWINDED = 5;

    /** Each weight is held in two orders while the nodes are put in theirs. */
    private static final int COPIES_OF_A_WEIGHT = 2;

    /** Before the equations have been read. */
    OptionalLong atLeast() {
        return areAllowed() ? OptionalLong.of((long) vectors(VECTORS)) : OptionalLong.empty();
    }

    /** The Peclet numbers are not known yet, so any flow counts as upwinded. */
    OptionalLong of(WeakForm weak) {
        return NodalForm.of(weak).filter(form -> areAllowed()).stream()
                .map(form ->
                        form.upwinding().flatMap(flowing -> form.upwinded()).orElse(form))
                .mapToLong(form -> (long) bytes(form, weak))
                .findFirst();
    }

    private double bytes(NodalForm form, WeakForm weak) {
        int transports = form.transports().count();
        return footprint.matrices(transports
                        + (form.hasResponsiveRemainder() ? weak.coupling().pairs() : 0))
                + transports * footprint.nodalMatrix()
                + Double.BYTES * COPIES_OF_A_WEIGHT * form.weights().count() * size.nodes()
                + vectors(VECTORS + (form.mass().isPresent() ? VECTORS_IF_UPWINDED : 0));
    }

    private double vectors(int count) {
        return Double.BYTES * count * problem.species().size() * size.nodes();
    }

    private boolean areAllowed() {
        return problem.time()
                        .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE && !span.thenSteady())
                        .isPresent()
                && problem.mesh().order() == 1
                && problem.solver().mass() != SolverOptions.Mass.CONSISTENT
                && problem.solver().preconditioner() == SolverOptions.Preconditioning.AUTO;
    }
}
