package org.steklov.solver.time;

import org.steklov.solver.vector.Vector;

/** A state in time, and the size of step to try from it. */
record Position(double time, double size, Vector values) {}
