package org.steklov.solver.step;

/** A value for each of a subdomain's unknowns, the interior ones first. The array may be longer. */
public record LocalVector(double[] values) {}
