package org.steklov.solver.subdomain;

import java.io.Serializable;

/** The factors of one matrix, with all species together or each on its own. */
public record Factoring(Slot slot, boolean coupled) implements Serializable {}
