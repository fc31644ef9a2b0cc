package org.steklov.solver.run;

import java.util.OptionalLong;
import org.steklov.data.DataFiles;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.meshing.MeshSize;

/** The bytes of the equations at the nodes, and of explicit steps on them. */
record NodalMemory(Problem problem, MeshSize size, Footprint footprint) {
    /** The whole vectors of a run of explicit steps, with what watches them. */
    private static final int VECTORS_ALONE = 20;

    /** Beside those of implicit steps: the vectors of an evaluation, of explicit steps, and of upwinding. */
    private static final int VECTORS_TO_EVALUATE = 2;

    private static final int VECTORS_TO_STEP = 11;
    private static final int VECTORS_IF_UPWINDED = 5;

    /** While they are being made, a weight is held in two orders, and a matrix as the subdomains give it, summed, and in blocks. */
    private static final int COPIES_OF_A_WEIGHT = 2;

    private static final int COPIES_OF_A_MATRIX = 3;

    /** As {@link #aloneFor}, before the equations have been read. */
    OptionalLong aloneAtLeast() {
        return mayBeAlone() ? OptionalLong.of((long) (ofAnySolve() + vectors(VECTORS_ALONE))) : OptionalLong.empty();
    }

    /**
     * All that a run of explicit steps alone needs. There is no figure if that is ruled out beforehand; it may still be later, by a
     * switch or a growth. The Peclet numbers are not known yet, so any flow counts as upwinded.
     */
    OptionalLong aloneFor(WeakForm weak) {
        return NodalForm.of(weak).filter(form -> mayBeAlone()).stream()
                .map(form ->
                        form.upwinding().flatMap(flowing -> form.upwinded()).orElse(form))
                .mapToLong(this::alone)
                .findFirst();
    }

    /** Likewise for a form that is known. */
    long alone(NodalForm form) {
        return (long) (ofAnySolve()
                + footprint.matrices(inSubdomains(form), /* again= */ form.pairsOfRemainder() > 0)
                + COPIES_OF_A_MATRIX * matrices(form)
                + COPIES_OF_A_WEIGHT * weights(form)
                + vectors(VECTORS_ALONE + ofUpwinding(form)));
    }

    /** What they add to a run that takes implicit steps. */
    long besideFactors(NodalForm form) {
        return (long) (footprint.matrixEntries(inSubdomains(form))
                + matrices(form)
                + weights(form)
                + vectors(VECTORS_TO_EVALUATE + (mayStep() ? VECTORS_TO_STEP : 0) + ofUpwinding(form)));
    }

    private double ofAnySolve() {
        return size.bytes() + footprint.patches() + Costs.FIXED_BYTES + DataFiles.bytes(problem.data());
    }

    /** How many matrices the subdomains keep. */
    private static int inSubdomains(NodalForm form) {
        return form.transports().count() + form.pairsOfRemainder();
    }

    private static int ofUpwinding(NodalForm form) {
        return form.mass().isPresent() ? VECTORS_IF_UPWINDED : 0;
    }

    private double matrices(NodalForm form) {
        return form.transports().count() * footprint.nodalMatrix();
    }

    private double weights(NodalForm form) {
        return Double.BYTES * form.weights().count() * size.nodes();
    }

    private double vectors(int count) {
        return Double.BYTES * count * problem.species().size() * size.nodes();
    }

    private boolean mayStep() {
        return problem.time()
                        .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE)
                        .isPresent()
                && problem.mesh().order() == 1
                && problem.solver().mass() != SolverOptions.Mass.CONSISTENT
                && problem.solver().preconditioner() == SolverOptions.Preconditioning.AUTO;
    }

    private boolean mayBeAlone() {
        return mayStep() && !problem.time().orElseThrow().thenSteady();
    }
}
