package org.steklov.solver.nodal;

import org.steklov.kernels.RowKernels;

/** One block's rows of a {@link BlockMatrix}. */
interface RowBlock {
    /** Makes the product's sums, which must not be its base. */
    void multiply(RowKernels.Product product);
}
