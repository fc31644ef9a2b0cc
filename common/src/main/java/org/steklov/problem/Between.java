package org.steklov.problem;

/** The inner boundary at which two regions meet. */
public record Between(String one, String other) {}
