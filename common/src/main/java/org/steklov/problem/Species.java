package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.steklov.SteklovException;

/**
 * One equation, with its conditions:
 *
 * <pre>storage du/dt - div(diffusion grad u + sum of crossDiffusion.w grad w - drift u) + velocity . grad u = source</pre>
 *
 * @param dirichlet values by boundary; where two boundaries meet, the later holds
 * @param flux by boundary, all that the bracket lets in
 * @param storage 1 if it is absent
 * @param crossDiffusion by the other species
 * @param outflow the boundaries through which the drift carries the species away
 * @param region the regions, or else the boundaries, that it lives on; none for the whole mesh
 */
public record Species(
        String name,
        Coefficient diffusion,
        Coefficient velocity,
        Coefficient source,
        Coefficient initial,
        Coefficient exact,
        Map<String, String> dirichlet,
        Map<String, String> flux,
        Coefficient storage,
        Map<String, Coefficient> crossDiffusion,
        Coefficient drift,
        List<String> outflow,
        List<PointSource> points,
        List<String> region) {
    /** The boundary that stands for all of the edge of a species' region that it names nowhere else. */
    public static final String ALL = "all";

    public Species {
        dirichlet = Collections.unmodifiableMap(new LinkedHashMap<>(dirichlet));
        flux = Collections.unmodifiableMap(new LinkedHashMap<>(flux));
        crossDiffusion = Collections.unmodifiableMap(new LinkedHashMap<>(crossDiffusion));
        outflow = List.copyOf(outflow);
        points = List.copyOf(points);
        region = List.copyOf(region);
    }

    /** On the whole mesh, with a storage of 1, and no cross-diffusion, drift or point source. */
    public Species(
            String name,
            Coefficient diffusion,
            Coefficient velocity,
            Coefficient source,
            Coefficient initial,
            Coefficient exact,
            Map<String, String> dirichlet,
            Map<String, String> flux) {
        this(
                name,
                diffusion,
                velocity,
                source,
                initial,
                exact,
                dirichlet,
                flux,
                Coefficient.ABSENT,
                Map.of(),
                Coefficient.ABSENT,
                List.of(),
                List.of(),
                List.of());
    }

    /** The problem-file key of one of its parts. */
    public String key(String part) {
        return "species." + name + "." + part;
    }

    /** A species that has yet to be given its diffusion. */
    public static Builder named(String name) {
        Coefficient absent = Coefficient.ABSENT;
        return new Species(name, absent, absent, absent, absent, absent, Map.of(), Map.of()).toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /**
     * A {@code [species.NAME]} table. Each coefficient is the same everywhere, or a {@link Coefficient} by region. A boundary is
     * a name in the mesh, or {@link Species#ALL}.
     */
    public static final class Builder {
        private final String name;
        private Coefficient diffusion;
        private Coefficient velocity;
        private Coefficient source;
        private Coefficient initial;
        private Coefficient exact;
        private final Map<String, String> dirichlet;
        private final Map<String, String> flux;
        private Coefficient storage;
        private final Map<String, Coefficient> crossDiffusion;
        private Coefficient drift;
        private final List<String> outflow;
        private final List<PointSource> points;
        private List<String> region;

        private Builder(Species start) {
            name = start.name;
            diffusion = start.diffusion;
            velocity = start.velocity;
            source = start.source;
            initial = start.initial;
            exact = start.exact;
            dirichlet = new LinkedHashMap<>(start.dirichlet);
            flux = new LinkedHashMap<>(start.flux);
            storage = start.storage;
            crossDiffusion = new LinkedHashMap<>(start.crossDiffusion);
            drift = start.drift;
            outflow = new ArrayList<>(start.outflow);
            points = new ArrayList<>(start.points);
            region = start.region;
        }

        /** The regions, or else the boundaries, that it lives on. On a boundary it is an amount an area. */
        public Builder region(String... names) {
            region = List.of(names);
            return this;
        }

        public Builder storage(Coefficient value) {
            storage = requireNonNull(value);
            return this;
        }

        public Builder storage(String expression) {
            return storage(Coefficient.of(expression));
        }

        /** 0 is a species with no time derivative. */
        public Builder storage(double value) {
            return storage(text("storage", value));
        }

        public Builder crossDiffusion(String other, Coefficient value) {
            crossDiffusion.put(requireNonNull(other), requireNonNull(value));
            return this;
        }

        /** One value, or a square matrix row by row. */
        public Builder crossDiffusion(String other, String... entries) {
            return crossDiffusion(other, Coefficient.of(entries));
        }

        public Builder drift(Coefficient value) {
            drift = requireNonNull(value);
            return this;
        }

        /** A value for each axis. */
        public Builder drift(String... components) {
            return drift(Coefficient.of(components));
        }

        /** Adds a boundary through which the drift carries the species away. */
        public Builder outflow(String boundary) {
            outflow.add(requireNonNull(boundary));
            return this;
        }

        /** Adds a point source. */
        public Builder point(String rate, double... at) {
            points.add(new PointSource(Arrays.stream(at).boxed().toList(), requireNonNull(rate)));
            return this;
        }

        public Builder diffusion(Coefficient value) {
            diffusion = requireNonNull(value);
            return this;
        }

        /** One value, or a square matrix row by row. */
        public Builder diffusion(String... entries) {
            return diffusion(Coefficient.of(entries));
        }

        public Builder diffusion(double value) {
            return diffusion(text("diffusion", value));
        }

        public Builder velocity(Coefficient value) {
            velocity = requireNonNull(value);
            return this;
        }

        /** A value for each axis. */
        public Builder velocity(String... components) {
            return velocity(Coefficient.of(components));
        }

        public Builder velocity(double... components) {
            return velocity(Arrays.stream(components)
                    .mapToObj(component -> text("velocity", component))
                    .toArray(String[]::new));
        }

        public Builder source(Coefficient value) {
            source = requireNonNull(value);
            return this;
        }

        public Builder source(String expression) {
            return source(Coefficient.of(expression));
        }

        public Builder source(double value) {
            return source(text("source", value));
        }

        public Builder initial(Coefficient value) {
            initial = requireNonNull(value);
            return this;
        }

        public Builder initial(String expression) {
            return initial(Coefficient.of(expression));
        }

        public Builder initial(double value) {
            return initial(text("initial", value));
        }

        public Builder exact(Coefficient value) {
            exact = requireNonNull(value);
            return this;
        }

        public Builder exact(String expression) {
            return exact(Coefficient.of(expression));
        }

        /** Fixes the value on a boundary, in place of any condition that it had. Where two meet, the later holds. */
        public Builder dirichlet(String boundary, String expression) {
            return condition(dirichlet, boundary, expression);
        }

        public Builder dirichlet(String boundary, double value) {
            return dirichlet(boundary, text("dirichlet." + boundary, value));
        }

        /** Sets what enters through a boundary, in place of any condition that it had. */
        public Builder flux(String boundary, String expression) {
            return condition(flux, boundary, expression);
        }

        public Builder flux(String boundary, double value) {
            return flux(boundary, text("flux." + boundary, value));
        }

        private Builder condition(Map<String, String> kind, String boundary, String expression) {
            dirichlet.remove(boundary);
            flux.remove(boundary);
            kind.put(requireNonNull(boundary), requireNonNull(expression));
            return this;
        }

        private String text(String part, double value) {
            return Numbers.text("species." + name + "." + part, value);
        }

        public Species build() {
            if (diffusion.byRegion().isEmpty()) {
                throw SteklovException.badInput(
                        "species." + name + ".diffusion", "it is missing; 0 is a species that does not move");
            }
            return new Species(
                    name,
                    diffusion,
                    velocity,
                    source,
                    initial,
                    exact,
                    dirichlet,
                    flux,
                    storage,
                    crossDiffusion,
                    drift,
                    outflow,
                    points,
                    region);
        }
    }
}
