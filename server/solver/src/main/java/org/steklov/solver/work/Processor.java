package org.steklov.solver.work;

import org.steklov.kernels.Kernels;

/** What this machine computes with. */
public final class Processor {
    public static final Kernels KERNELS = Kernels.best();

    private Processor() {}
}
