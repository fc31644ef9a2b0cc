package org.steklov.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A reaction-diffusion problem, as the problem file states it. Expressions are text; the solver checks them.
 *
 * @param constants by name, in the order of their definition
 * @param time absent for a steady problem
 * @param probes points at which to report every species
 */
public record Problem(
        MeshSpec mesh,
        Map<String, String> constants,
        List<Species> species,
        Optional<TimeSpan> time,
        SolverOptions solver,
        List<List<Double>> probes) {
    public Problem {
        constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
        species = List.copyOf(species);
        probes = probes.stream().map(List::copyOf).toList();
    }

    public List<String> speciesNames() {
        return species.stream().map(Species::name).toList();
    }
}
