package org.steklov.solver.assembly;

import org.jspecify.annotations.Nullable;

/**
 * The state on one patch, which is what kernels read.
 *
 * @param rates the time derivatives; absent in a steady problem
 * @param shift the derivative of the rates by the values
 */
public record LocalState(double time, double[] values, double @Nullable [] rates, double shift) {}
