package org.steklov.solver.vector;

/**
 * A value for a row, from what vectors hold {@linkplain Vector#at at} that same row. It has no side effects, since rows are
 * visited in any order and from any thread. It is a plain closure, so it runs only in this process.
 */
@FunctionalInterface
public interface Formula {
    double at(Row row);
}
