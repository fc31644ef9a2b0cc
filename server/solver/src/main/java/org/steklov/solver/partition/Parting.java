package org.steklov.solver.partition;

/**
 * Each cell's part, in an order in which both halves of every cut are a run of parts. A part may be empty.
 *
 * @param depths for each part, how many cuts were made before that between it and the one before
 */
record Parting(int[] partOf, int[] depths) {}
