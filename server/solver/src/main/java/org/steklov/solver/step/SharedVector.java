package org.steklov.solver.step;

import java.io.Serializable;

/** A value for each unknown that a subdomain shares with others. The array may be longer. */
public record SharedVector(double[] values) implements Serializable {}
