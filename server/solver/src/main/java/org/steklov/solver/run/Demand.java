package org.steklov.solver.run;

import java.util.List;
import java.util.stream.IntStream;
import org.steklov.problem.Problem;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.linear.Prospects.Way;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.model.Entry.Role;
import org.steklov.solver.model.Model;

/**
 * What of a problem decides its costs.
 *
 * @param pairs the coupled pairs of species that a subdomain holds
 * @param makesWaves whether it is plainly indefinite
 */
record Demand(
        Problem problem,
        MeshSize size,
        Crowd crowd,
        double pairs,
        boolean symmetric,
        boolean linear,
        boolean makesWaves) {
    /** From this many species on, iterating over the coupling beats factoring it. */
    private static final int MANY_SPECIES = 6;

    /** A subdomain holds a pair of species at all its nodes if it has both at any, which about trebles the pairs at a node. */
    private static final int PAIRS_HELD = 3;

    /** Factors fail on less than multigrid does, so it must save so many nanoseconds of a solve, or of a step in time. */
    private static final double WORTH_A_SOLVE = 1e8;

    private static final double WORTH_A_STEP = 1e7;

    /** The least that a problem can be, before its equations have been read. */
    static Demand atLeast(Problem problem, MeshSize size) {
        Crowd crowd = Crowd.atLeast(problem);
        return new Demand(
                problem, size, crowd, crowd.mean(), /* symmetric= */ true, /* linear= */ true, /* makesWaves= */ false);
    }

    static Demand of(Problem problem, MeshSize size, WeakForm weak) {
        Model model = weak.model();
        Crowd crowd = Crowd.of(model);
        double mostPairs =
                model.geography().hasCompartments() ? PAIRS_HELD * crowd.meanSquare() : Double.POSITIVE_INFINITY;
        return new Demand(
                problem,
                size,
                crowd,
                Math.min(weak.coupling().pairs(), mostPairs),
                weak.looksSymmetric(),
                weak.isLinear(),
                IntStream.range(0, model.ownSpeciesCount())
                        .anyMatch(s -> model.has(s, Role.CROSS_DIFFUSION) && !model.has(s, Role.DIFFUSION)));
    }

    boolean hasManySpecies() {
        return crowd.separable() && Math.round(crowd.width()) >= MANY_SPECIES;
    }

    /** The ways with which a solve may start, the best first. */
    List<Way> ways() {
        return switch (problem.solver().preconditioner()) {
            case AUTO -> automatic();
            case MULTIGRID -> List.of(Way.MULTIGRID);
            case OPERATOR -> List.of(Way.SEPARATE);
            default -> List.of(Way.COUPLED);
        };
    }

    private List<Way> automatic() {
        Way factoring = hasManySpecies() ? Way.SEPARATE : Way.COUPLED;
        if (size.dimension() == 1) {
            return List.of(factoring);
        }
        // On a plane the factors grow hardly faster than the mesh, and they are quicker to use again.
        return size.dimension() == 3 && !makesWaves && multigridSavesOver(factoring)
                ? List.of(Way.MULTIGRID, factoring)
                : List.of(factoring, Way.MULTIGRID);
    }

    private boolean multigridSavesOver(Way factoring) {
        Costs byFactors = new Costs(this, factoring);
        Costs byMultigrid = new Costs(this, Way.MULTIGRID);
        return problem.time().isPresent()
                ? byFactors.stepWork() - byMultigrid.stepWork() > WORTH_A_STEP
                : byFactors.solveWork(factoring) - byMultigrid.solveWork(Way.MULTIGRID) > WORTH_A_SOLVE;
    }
}
