package org.steklov.solver.work;

import org.steklov.kernels.Kernels;
import org.steklov.kernels.RowKernels;

/** What this machine computes with. */
public final class Processor {
    public static final Kernels KERNELS = Kernels.best();
    public static final RowKernels ROW_KERNELS = RowKernels.best();

    private Processor() {}
}
