package org.steklov.solver.subdomain;

import java.io.Serializable;

/** Something that a subdomain keeps from one step to the next. */
public sealed interface Holding extends Serializable permits Slot, Factoring {}
