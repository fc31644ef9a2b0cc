package org.steklov.problem;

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
        DIRECT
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
}
