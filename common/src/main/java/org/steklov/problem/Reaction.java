package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * A {@code [reactions.NAME]} table. It has a {@code rate}, an {@code equilibrium}, or the constants of mass action.
 *
 * @param equation such as {@code "Ca + 2 B <-> CaB"}
 * @param equilibrium what the rate keeps at 0
 * @param region the regions, or else the boundaries, that it acts on; none for wherever all its species live
 */
public record Reaction(
        String name,
        String equation,
        Coefficient forward,
        Coefficient backward,
        Coefficient rate,
        Coefficient equilibrium,
        List<String> region) {
    public Reaction {
        region = List.copyOf(region);
    }

    /** The problem-file key of one of its parts. */
    public String key(String part) {
        return "reactions." + name + "." + part;
    }

    /** A reaction that has yet to be given its rate. */
    public static Builder named(String name, String equation) {
        return new Reaction(
                        requireNonNull(name),
                        requireNonNull(equation),
                        Coefficient.ABSENT,
                        Coefficient.ABSENT,
                        Coefficient.ABSENT,
                        Coefficient.ABSENT,
                        List.of())
                .toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** The keys of the table. */
    public static final class Builder {
        private final String name;
        private final String equation;
        private Coefficient forward;
        private Coefficient backward;
        private Coefficient rate;
        private Coefficient equilibrium;
        private List<String> region;

        private Builder(Reaction start) {
            name = start.name;
            equation = start.equation;
            forward = start.forward;
            backward = start.backward;
            rate = start.rate;
            equilibrium = start.equilibrium;
            region = start.region;
        }

        public Builder forward(Coefficient value) {
            forward = requireNonNull(value);
            return this;
        }

        public Builder forward(String expression) {
            return forward(Coefficient.of(expression));
        }

        public Builder backward(Coefficient value) {
            backward = requireNonNull(value);
            return this;
        }

        public Builder backward(String expression) {
            return backward(Coefficient.of(expression));
        }

        public Builder rate(Coefficient value) {
            rate = requireNonNull(value);
            return this;
        }

        public Builder rate(String expression) {
            return rate(Coefficient.of(expression));
        }

        public Builder equilibrium(Coefficient value) {
            equilibrium = requireNonNull(value);
            return this;
        }

        public Builder equilibrium(String expression) {
            return equilibrium(Coefficient.of(expression));
        }

        /** On a boundary the rate is an amount a time and area. */
        public Builder region(String... names) {
            region = List.of(names);
            return this;
        }

        public Reaction build() {
            return new Reaction(name, equation, forward, backward, rate, equilibrium, region);
        }
    }
}
