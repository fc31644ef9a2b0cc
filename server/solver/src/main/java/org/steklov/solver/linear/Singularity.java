package org.steklov.solver.linear;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.solver.model.Model;
import org.steklov.solver.system.Contrast;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Drainage;
import org.steklov.solver.vector.Vector;
import org.steklov.util.Hashing;

/** A singular system may happen to fit its own right-hand side, but will not fit an arbitrary one. */
final class Singularity {
    /** A regular system reaches this with ease, and a singular one stops at the part that it cannot fit, which is far more. */
    private static final double PROBE_TOLERANCE = 1e-6;

    private Singularity() {}

    /** Throws if the factored Jacobian is singular. */
    static void refuse(DiscreteSystem system, LinearSolver solver) {
        if (!isPossible(system, solver) || fitsAnArbitraryLoad(system, solver)) {
            return;
        }
        if (new Contrast(system).isExtreme()) {
            throw SteklovException.noConvergence(
                    "did not converge: the coefficients differ so much from place to place that rounding makes the equations singular; a contrast of 1e8 is as good as infinite, and can be solved");
        }
        throw SteklovException.badInput(
                "species",
                "the equations are singular: they do not fix one steady state. If the species only drift or turn into one another,"
                        + " their total depends on the start; give an 'initial', add a [time] table with then = \"steady\", a Dirichlet part or a decay"
                        + (solver.isIterative()
                                ? ". If a faint term does fix it, solver.preconditioner = \"direct\" may find that"
                                : ""));
    }

    /** Species can exchange a conserved total only where one of them has no Dirichlet part. */
    private static boolean isPossible(DiscreteSystem system, LinearSolver solver) {
        Model model = system.model();
        if (solver.isPerturbed() || IntStream.range(0, model.ownSpeciesCount()).anyMatch(s -> !model.diffuses(s))) {
            return true;
        }
        return system.pieces()
                .filter(pieces -> {
                    BitSet unanchored = pieces.unanchoredSpecies();
                    boolean exchange =
                            unanchored.stream().anyMatch(system.weak().coupling()::feedsBack);
                    return unanchored.stream().anyMatch(model::drifts)
                            || (exchange
                                    && !(model.geography().hasCompartments() && Drainage.isEvident(system, pieces)));
                })
                .isPresent();
    }

    private static boolean fitsAnArbitraryLoad(DiscreteSystem system, LinearSolver solver) {
        Vector rowSizes = system.rowSizes();
        Vector probe = system.newVector();
        probe.setEach(row -> rowSizes.at(row) * (1 + fraction(row.unknown())));
        system.constraints().clear(probe);
        return solver.solve(probe, system.newVector(), PROBE_TOLERANCE).converged();
    }

    /** A number between 0 and 1 that looks random, and is the same in every run. */
    private static double fraction(int seed) {
        return (double) (Hashing.mix(seed) >>> 11) * 0x1p-53;
    }
}
