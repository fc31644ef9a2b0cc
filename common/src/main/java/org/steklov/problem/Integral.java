package org.steklov.problem;

/**
 * An entry of {@code [output.integrals]}.
 *
 * @param of an expression
 * @param over a region or a boundary; empty for the whole mesh
 */
public record Integral(String of, String over) {}
