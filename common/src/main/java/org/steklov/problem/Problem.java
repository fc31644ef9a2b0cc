package org.steklov.problem;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** A steady problem on this mesh, with the solver's defaults and no species yet. */
    public static Builder on(MeshSpec mesh) {
        return new Problem(mesh, Map.of(), List.of(), Optional.empty(), SolverOptions.DEFAULTS, List.of()).toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** States a problem by the keys of its file. The other builders state its tables. */
    public static final class Builder {
        private MeshSpec mesh;
        private final Map<String, String> constants;
        private final List<Species> species;
        private Optional<TimeSpan> time;
        private SolverOptions solver;
        private final List<List<Double>> probes;

        private Builder(Problem start) {
            mesh = start.mesh;
            constants = new LinkedHashMap<>(start.constants);
            species = new ArrayList<>(start.species);
            time = start.time;
            solver = start.solver;
            probes = new ArrayList<>(start.probes);
        }

        public Builder mesh(MeshSpec value) {
            mesh = value;
            return this;
        }

        /** Adds a constant, which may use those before it, or gives one a new value. */
        public Builder constant(String name, String expression) {
            constants.put(name, expression);
            return this;
        }

        public Builder constant(String name, double value) {
            return constant(name, Double.toString(value));
        }

        /** Adds a species, or replaces the one of its name. */
        public Builder species(Species value) {
            int known = species.stream().map(Species::name).toList().indexOf(value.name());
            if (known < 0) {
                species.add(value);
            } else {
                species.set(known, value);
            }
            return this;
        }

        public Builder time(TimeSpan value) {
            time = Optional.of(value);
            return this;
        }

        /** Takes the time away again. */
        public Builder steady() {
            time = Optional.empty();
            return this;
        }

        public Builder solver(SolverOptions value) {
            solver = value;
            return this;
        }

        /** Adds a point at which to report every species. */
        public Builder probe(double... point) {
            probes.add(Arrays.stream(point).boxed().toList());
            return this;
        }

        /** Throws a {@link org.steklov.SteklovException} that names the key if a number is out of its range. */
        public Problem build() {
            Problem problem = new Problem(mesh, constants, species, time, solver, probes);
            Ranges.check(problem);
            return problem;
        }
    }
}
