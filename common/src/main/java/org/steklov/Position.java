package org.steklov;

import java.io.Serializable;

/** A place in a problem file's text. Both count from 1, and the column counts Unicode code points. */
public record Position(int line, int column) implements Serializable {}
