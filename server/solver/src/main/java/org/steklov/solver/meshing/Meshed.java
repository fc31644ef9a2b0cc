package org.steklov.solver.meshing;

import java.util.List;
import org.steklov.solver.partition.Space;

/** A mesh with its elements' nodes, and what was noticed in making it. */
public record Meshed(Space space, List<String> warnings) {
    public long bytes() {
        return space.mesh().bytes()
                + (space.midpoints() == null ? 0 : 8L * space.points().length + 8L * space.cells().length)
                + space.refinements().stream()
                        .mapToLong(ends -> 4L * ends.length)
                        .sum();
    }
}
