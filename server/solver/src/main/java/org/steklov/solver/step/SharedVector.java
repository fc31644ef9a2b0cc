package org.steklov.solver.step;

/** A value for each unknown that a subdomain shares with others. The array may be longer. */
public record SharedVector(double[] values) {}
