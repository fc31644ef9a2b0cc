package org.steklov.solver.time;

/** A state in time, and the size of step to try from it. */
record Position(double time, double size, double[] values) {}
