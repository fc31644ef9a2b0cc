package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The {@code [solver]} table.
 *
 * @param subdomains empty to choose, one count, or a count an axis
 * @param damping a fixed step length in place of the line search
 */
public record SolverOptions(
        double tolerance,
        int maxIterations,
        List<Integer> subdomains,
        Preconditioning preconditioner,
        double exponent,
        int lanczosVectors,
        Nonlinear nonlinear,
        OptionalDouble damping,
        Stabilization stabilization,
        Mass mass) {
    public static final SolverOptions DEFAULTS = new SolverOptions(
            1e-8,
            500,
            List.of(),
            Preconditioning.AUTO,
            0.5,
            15,
            Nonlinear.NEWTON,
            OptionalDouble.empty(),
            Stabilization.AUTO);

    /** With {@link Mass#AUTO}. */
    public SolverOptions(
            double tolerance,
            int maxIterations,
            List<Integer> subdomains,
            Preconditioning preconditioner,
            double exponent,
            int lanczosVectors,
            Nonlinear nonlinear,
            OptionalDouble damping,
            Stabilization stabilization) {
        this(
                tolerance,
                maxIterations,
                subdomains,
                preconditioner,
                exponent,
                lanczosVectors,
                nonlinear,
                damping,
                stabilization,
                Mass.AUTO);
    }

    /** How linear systems are preconditioned. */
    public enum Preconditioning {
        AUTO,
        SOBOLEV,
        SOBOLEV_EXACT,
        SOBOLEV_LANCZOS,
        SCHUR_DIAGONAL,
        OPERATOR,
        DIRECT,
        MULTIGRID
    }

    /** How nonlinear systems are solved. */
    public enum Nonlinear {
        NEWTON,
        QUASI_NEWTON,
        MODIFIED_NEWTON
    }

    /** When convection is stabilized. */
    public enum Stabilization {
        AUTO,
        SUPG,
        NONE
    }

    /** Whether the mass and the reactions are taken at the nodes, or integrated over cells. */
    public enum Mass {
        AUTO,
        LUMPED,
        CONSISTENT
    }

    /** A choice as the problem file spells it. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A builder that starts from the {@link #DEFAULTS}. */
    public static Builder builder() {
        return DEFAULTS.toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** The keys of the table. */
    public static final class Builder {
        private double tolerance;
        private int maxIterations;
        private List<Integer> subdomains;
        private Preconditioning preconditioner;
        private double exponent;
        private int lanczosVectors;
        private Nonlinear nonlinear;
        private OptionalDouble damping;
        private Stabilization stabilization;
        private Mass mass;

        private Builder(SolverOptions start) {
            tolerance = start.tolerance;
            maxIterations = start.maxIterations;
            subdomains = start.subdomains;
            preconditioner = start.preconditioner;
            exponent = start.exponent;
            lanczosVectors = start.lanczosVectors;
            nonlinear = start.nonlinear;
            damping = start.damping;
            stabilization = start.stabilization;
            mass = start.mass;
        }

        public Builder tolerance(double value) {
            tolerance = value;
            return this;
        }

        public Builder maxIterations(int value) {
            maxIterations = value;
            return this;
        }

        /** One count, a count for each axis, or none to let the solver choose. */
        public Builder subdomains(int... counts) {
            subdomains = Arrays.stream(counts).boxed().toList();
            return this;
        }

        public Builder preconditioner(Preconditioning value) {
            preconditioner = requireNonNull(value);
            return this;
        }

        public Builder exponent(double value) {
            exponent = value;
            return this;
        }

        public Builder lanczosVectors(int value) {
            lanczosVectors = value;
            return this;
        }

        public Builder nonlinear(Nonlinear value) {
            nonlinear = requireNonNull(value);
            return this;
        }

        public Builder damping(double value) {
            damping = OptionalDouble.of(value);
            return this;
        }

        public Builder stabilization(Stabilization value) {
            stabilization = requireNonNull(value);
            return this;
        }

        public Builder mass(Mass value) {
            mass = requireNonNull(value);
            return this;
        }

        public SolverOptions build() {
            return new SolverOptions(
                    tolerance,
                    maxIterations,
                    subdomains,
                    preconditioner,
                    exponent,
                    lanczosVectors,
                    nonlinear,
                    damping,
                    stabilization,
                    mass);
        }
    }
}
