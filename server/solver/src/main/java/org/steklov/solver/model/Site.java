package org.steklov.solver.model;

import java.util.List;
import org.steklov.mesh.Group;

/** Where a {@link Condition} holds. */
public sealed interface Site {
    /** The groups of the boundary that it names; none for {@code all}, or for a point. */
    List<Group> groups();

    /** Whether it is all of the edge of its region that its species names nowhere else. */
    default boolean isRest() {
        return groups().isEmpty();
    }

    record Boundary(List<Group> groups) implements Site {}

    /** The faces of a boundary beside one zone, through which that zone's drift carries a species away. */
    record Outlet(List<Group> groups, int zone) implements Site {}

    /** The {@linkplain org.steklov.mesh.Faces faces} at which a reaction on a boundary reaches a species beside it. */
    record Beside(List<Group> groups, int[] faces) implements Site {
        @Override
        public boolean isRest() {
            return false;
        }
    }

    /** A point in a cell. */
    record Spot(int cell, double[] barycentric) implements Site {
        @Override
        public List<Group> groups() {
            return List.of();
        }

        @Override
        public boolean isRest() {
            return false;
        }
    }
}
