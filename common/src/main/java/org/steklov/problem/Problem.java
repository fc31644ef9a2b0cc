package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.steklov.SteklovException;

/**
 * A reaction-diffusion problem, as the problem file states it. Expressions are text; the solver checks them.
 *
 * @param constants by name, in the order of their definition
 * @param time absent for a steady problem
 * @param probes points at which to report every species
 * @param definitions by name, in the order of their definition
 * @param regions conditions on place by name, each of which may use those before it; likewise the {@code boundaries}
 * @param innerBoundaries by name
 */
public record Problem(
        MeshSpec mesh,
        Map<String, String> constants,
        List<Species> species,
        Optional<TimeSpan> time,
        SolverOptions solver,
        List<List<Double>> probes,
        Map<String, String> definitions,
        List<Reaction> reactions,
        Map<String, DataFile> data,
        Map<String, String> regions,
        Map<String, String> boundaries,
        Map<String, Between> innerBoundaries,
        Map<String, Integral> integrals,
        Optional<Line> line) {
    public Problem {
        constants = frozen(constants);
        species = List.copyOf(species);
        probes = probes.stream().map(List::copyOf).toList();
        definitions = frozen(definitions);
        reactions = List.copyOf(reactions);
        data = frozen(data);
        regions = frozen(regions);
        boundaries = frozen(boundaries);
        innerBoundaries = frozen(innerBoundaries);
        integrals = frozen(integrals);
    }

    /** With no tables but these. */
    public Problem(
            MeshSpec mesh,
            Map<String, String> constants,
            List<Species> species,
            Optional<TimeSpan> time,
            SolverOptions solver,
            List<List<Double>> probes) {
        this(
                mesh,
                constants,
                species,
                time,
                solver,
                probes,
                Map.of(),
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Optional.empty());
    }

    private static <V> Map<String, V> frozen(Map<String, V> table) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(table));
    }

    /** Throws a {@link SteklovException} if there is none of this name. */
    public Species species(String name) {
        requireAmong(name, speciesNames(), "species");
        return species.get(speciesNames().indexOf(name));
    }

    private static void requireAmong(String name, List<String> names, String table) {
        if (!names.contains(name)) {
            throw SteklovException.badInput(table + "." + name, "the problem has none of this name, but only " + names);
        }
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
        private final Map<String, String> definitions;
        private final List<Reaction> reactions;
        private final Map<String, DataFile> data;
        private final Map<String, String> regions;
        private final Map<String, String> boundaries;
        private final Map<String, Between> innerBoundaries;
        private final Map<String, Integral> integrals;
        private Optional<Line> line;

        private Builder(Problem start) {
            mesh = start.mesh;
            constants = new LinkedHashMap<>(start.constants);
            species = new ArrayList<>(start.species);
            time = start.time;
            solver = start.solver;
            probes = new ArrayList<>(start.probes);
            definitions = new LinkedHashMap<>(start.definitions);
            reactions = new ArrayList<>(start.reactions);
            data = new LinkedHashMap<>(start.data);
            regions = new LinkedHashMap<>(start.regions);
            boundaries = new LinkedHashMap<>(start.boundaries);
            innerBoundaries = new LinkedHashMap<>(start.innerBoundaries);
            integrals = new LinkedHashMap<>(start.integrals);
            line = start.line;
        }

        public Builder mesh(MeshSpec value) {
            mesh = requireNonNull(value);
            return this;
        }

        /** Adds a constant, which may use those before it. */
        public Builder constant(String name, String expression) {
            if (constants.putIfAbsent(requireNonNull(name), requireNonNull(expression)) != null) {
                throw SteklovException.badInput("constants." + name, "it is there already; replaceConstant changes it");
            }
            return this;
        }

        public Builder constant(String name, double value) {
            return constant(name, Numbers.text("constants." + name, value));
        }

        /** Changes a constant that is there, and with it those that use it. */
        public Builder replaceConstant(String name, String expression) {
            requireAmong(name, List.copyOf(constants.keySet()), "constants");
            constants.put(name, requireNonNull(expression));
            return this;
        }

        public Builder replaceConstant(String name, double value) {
            return replaceConstant(name, Numbers.text("constants." + name, value));
        }

        /** Names an expression, which may use place, time, the species and the definitions before it. One of that name is replaced. */
        public Builder definition(String name, String expression) {
            return put(definitions, name, expression);
        }

        /** Adds a reaction. */
        public Builder reaction(Reaction value) {
            reactions.add(requireNonNull(value));
            return this;
        }

        /** Names a function that a file gives. */
        public Builder data(String name, DataFile value) {
            return put(data, name, value);
        }

        /** Names the part of the mesh in which a condition holds. The mesh is cut to fit it. */
        public Builder region(String name, String condition) {
            return put(regions, name, condition);
        }

        /** Names the outer faces at whose centres a condition holds. */
        public Builder boundary(String name, String condition) {
            return put(boundaries, name, condition);
        }

        /** Names the faces at which two regions meet. */
        public Builder boundaryBetween(String name, String one, String other) {
            return put(innerBoundaries, name, new Between(requireNonNull(one), requireNonNull(other)));
        }

        private <V> Builder put(Map<String, V> table, String name, V value) {
            table.put(requireNonNull(name), requireNonNull(value));
            return this;
        }

        /** Adds a species. */
        public Builder species(Species value) {
            if (speciesNames().contains(value.name())) {
                throw SteklovException.badInput(
                        "species." + value.name(), "it is there already; replaceSpecies changes it");
            }
            species.add(value);
            return this;
        }

        /** Puts a species in the place of the one with its name. */
        public Builder replaceSpecies(Species value) {
            requireAmong(value.name(), speciesNames(), "species");
            species.set(speciesNames().indexOf(value.name()), value);
            return this;
        }

        private List<String> speciesNames() {
            return species.stream().map(Species::name).toList();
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
            solver = requireNonNull(value);
            return this;
        }

        /** Adds a point at which to report every species. */
        public Builder probe(double... point) {
            probes.add(Arrays.stream(point).boxed().toList());
            return this;
        }

        /** Asks for an integral over the whole mesh. */
        public Builder integral(String name, String expression) {
            return integral(name, expression, "");
        }

        /** Likewise over a region or a boundary. */
        public Builder integral(String name, String expression, String over) {
            return put(integrals, name, new Integral(requireNonNull(expression), requireNonNull(over)));
        }

        public Builder line(Line value) {
            line = Optional.of(value);
            return this;
        }

        /** Throws a {@link SteklovException} if a number is out of its range. Expressions and names are checked by the solve. */
        public Problem build() {
            Problem problem = new Problem(
                    mesh,
                    constants,
                    species,
                    time,
                    solver,
                    probes,
                    definitions,
                    reactions,
                    data,
                    regions,
                    boundaries,
                    innerBoundaries,
                    integrals,
                    line);
            Ranges.check(problem);
            return problem;
        }
    }
}
