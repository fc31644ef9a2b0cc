package org.steklov.solver.form;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.sparse.Coupling;

/**
 * Something to integrate over the mesh.
 *
 * @param cells a kernel for each zone
 * @param faces a kernel for each flux condition, or none
 * @param coupling the pairs of its matrix, if it has one
 */
public record Form(
        List<Kernel> cells, List<Kernel> faces, @Nullable Coupling coupling, boolean hasVector, int totals, int watches)
        implements Serializable {
    /** Only plain lists pass a cluster's filter. */
    public Form {
        cells = List.copyOf(cells);
        faces = List.copyOf(faces);
    }

    /** The work on a cell of the dearest zone, in nanoseconds on a typical core. */
    public double cellCost() {
        return cells.stream().mapToDouble(Kernel::cost).max().orElse(0);
    }

    static Form ofVector(List<Kernel> cells, List<Kernel> faces) {
        return new Form(cells, faces, null, true, 0, 0);
    }
}
