package org.steklov.solver.subdomain;

import java.io.Serializable;

/** Which matrix is factored, and whether with all species together or each on its own. */
public record Scheme(Slot slot, boolean coupled) implements Serializable {}
