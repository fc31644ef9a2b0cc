package org.steklov.solver.run;

import java.util.OptionalLong;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.meshing.MeshSize;

/** The memory of the equations at the nodes, and of explicit steps on them. */
record NodalMemory(Problem problem, MeshSize size, Footprint footprint) {
    /** The whole vectors of explicit steps and of what watches them, and of those the ones that implicit steps do not share. */
    private static final int VECTORS = 20;

    private static final int OWN_VECTORS = 13;

    private static final int VECTORS_IF_UPWINDED = 5;

    /** While they are being made, a weight is held in two orders, and a matrix as the subdomains give it, summed, and in blocks. */
    private static final int COPIES_OF_A_WEIGHT = 2;

    private static final int COPIES_OF_A_MATRIX = 3;

    /**
     * @param alone for a run of explicit steps alone, apart from what every solve needs. There is no figure if that is ruled out
     *     beforehand. It may still be ruled out later, by a switch or a growth
     * @param besideFactors what they add to a run that takes implicit steps too
     */
    record Bytes(OptionalLong alone, long besideFactors) {}

    /** Before the equations have been read. */
    Bytes atLeast() {
        return new Bytes(ifAllowedAlone(vectors(VECTORS)), 0);
    }

    /** The Peclet numbers are not known yet, so any flow counts as upwinded. */
    Bytes of(WeakForm weak) {
        return NodalForm.of(weak)
                .map(form ->
                        form.upwinding().flatMap(flowing -> form.upwinded()).orElse(form))
                .map(form -> of(form, weak))
                .orElse(new Bytes(OptionalLong.empty(), 0));
    }

    private Bytes of(NodalForm form, WeakForm weak) {
        int transports = form.transports().count();
        int inSubdomains =
                transports + (form.hasResponsiveRemainder() ? weak.coupling().pairs() : 0);
        double matrices = transports * footprint.nodalMatrix();
        double weights = Double.BYTES * form.weights().count() * size.nodes();
        int ifUpwinded = form.mass().isPresent() ? VECTORS_IF_UPWINDED : 0;
        double alone = footprint.matrices(inSubdomains)
                + COPIES_OF_A_MATRIX * matrices
                + COPIES_OF_A_WEIGHT * weights
                + vectors(VECTORS + ifUpwinded);
        double beside = footprint.matrixEntries(inSubdomains) + matrices + weights + vectors(OWN_VECTORS + ifUpwinded);
        return new Bytes(ifAllowedAlone(alone), (long) beside);
    }

    private double vectors(int count) {
        return Double.BYTES * count * problem.species().size() * size.nodes();
    }

    private OptionalLong ifAllowedAlone(double bytes) {
        boolean allowed = problem.time()
                        .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE && !span.thenSteady())
                        .isPresent()
                && problem.mesh().order() == 1
                && problem.solver().mass() != SolverOptions.Mass.CONSISTENT
                && problem.solver().preconditioner() == SolverOptions.Preconditioning.AUTO;
        return allowed ? OptionalLong.of((long) bytes) : OptionalLong.empty();
    }
}
