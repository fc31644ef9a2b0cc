package org.steklov.solver.run;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.steklov.problem.Problem;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Model;

/**
 * How many species a node has.
 *
 * @param all those of the whole problem
 * @param mean over the mesh's nodes
 * @param meanSquare likewise of the square, by which factors grow
 * @param separable whether each species' equation could be solved for itself, which an equilibrium's cannot
 */
record Crowd(int all, double mean, double meanSquare, boolean separable) {
    /** Before the equations have been read, only the species on the whole mesh are certain. */
    static Crowd atLeast(Problem problem) {
        double everywhere = problem.species().stream()
                .filter(species -> species.region().isEmpty())
                .count();
        return new Crowd(problem.species().size(), everywhere, everywhere * everywhere, true);
    }

    static Crowd of(Model model) {
        Geography geography = model.geography();
        Map<BitSet, Long> counts = geography.habitats().stream()
                .collect(Collectors.groupingBy(Geography.Habitat::nodes, LinkedHashMap::new, Collectors.counting()));
        double unknowns = 0;
        double pairs = 0;
        for (Map.Entry<BitSet, Long> one : counts.entrySet()) {
            unknowns += (double) one.getValue() * one.getKey().cardinality();
            for (Map.Entry<BitSet, Long> other : counts.entrySet()) {
                BitSet both = (BitSet) one.getKey().clone();
                both.and(other.getKey());
                pairs += (double) one.getValue() * other.getValue() * both.cardinality();
            }
        }
        return new Crowd(
                model.speciesCount(),
                unknowns / geography.nodes(),
                pairs / geography.nodes(),
                model.equilibria().isEmpty());
    }

    /** How many species share a node with a typical unknown, its own included. */
    double width() {
        return mean > 0 ? meanSquare / mean : 1;
    }
}
