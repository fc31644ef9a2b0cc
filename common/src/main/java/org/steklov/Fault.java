package org.steklov;

import java.io.Serializable;

/** A place in an expression, by the index of a {@code char}. */
public record Fault(String expression, int offset) implements Serializable {}
