package org.steklov.solver.multigrid;

/**
 * Compressed rows, in which each entry has the same few values, its lanes.
 *
 * @param starts where each row's entries start, from the first row on, and then their number
 * @param values by entry, then lane
 */
record Links(int[] starts, int[] columns, double[] values, int lanes) {}
