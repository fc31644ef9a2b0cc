package org.steklov.solver.run;

import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.placement.Placement;

/**
 * What all the solves of one solver share.
 *
 * @param pool the threads that help each solve's own, if there are any
 * @param placement other machines for subdomains, if there are any
 */
public record Resources(
        @Nullable ForkJoinPool pool, Cache cache, @Nullable Placement placement) {}
