package org.steklov.solver.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.steklov.solver.vector.Vector;

/** The work vectors of Krylov methods, which are made when first wanted and kept from solve to solve. */
public final class VectorPool {
    private final Supplier<Vector> factory;
    private final List<Vector> vectors = new ArrayList<>();

    public VectorPool(Supplier<Vector> factory) {
        this.factory = factory;
    }

    Vector get(int index) {
        while (vectors.size() <= index) {
            vectors.add(factory.get());
        }
        return vectors.get(index);
    }
}
