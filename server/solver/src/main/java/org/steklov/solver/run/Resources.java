package org.steklov.solver.run;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.work.Helpers;

/**
 * What all the solves of one solver share.
 *
 * @param helpers the threads that help each solve's own
 * @param placement other machines for subdomains, if there are any
 */
public record Resources(
        Helpers helpers, Cache cache, @Nullable Placement placement) {}
