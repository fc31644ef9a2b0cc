package org.steklov.solver.system;

import java.util.List;

/**
 * The evidence that a solve has converged.
 *
 * @param residual relative, and recomputed from the solution
 * @param history the outermost iteration's, relative to its first entry
 */
public record Convergence(double residual, List<Double> history) {}
