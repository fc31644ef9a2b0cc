package org.steklov.solver.subdomain;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.steklov.solver.vector.Layout;

/**
 * A problem's zones and boundaries, as one subdomain sees them. Cells and faces are {@linkplain Faces packed} alike; a
 * cell is its face 0.
 *
 * @param layout of the subdomain's own unknowns
 * @param zoneOf each cell's zone; empty if there is one zone
 * @param sheet the faces on which species live, and their zones
 * @param fluxFaces for each flux condition; those of a species on the sheet are faces of the sheet's cells
 * @param fixed the unknowns that have Dirichlet values
 */
public record Conditions(Layout layout, int[] zoneOf, Sheet sheet, List<int[]> fluxFaces, BitSet fixed)
        implements Serializable {
    /** Some faces, with the zone of each. */
    public record Sheet(int[] faces, int[] zoneOf) implements Serializable {
        public static final Sheet NONE = new Sheet(new int[0], new int[0]);
    }

    /** With no species on a boundary. */
    public Conditions(Layout layout, int[] zoneOf, List<int[]> fluxFaces, BitSet fixed) {
        this(layout, zoneOf, Sheet.NONE, fluxFaces, fixed);
    }
}
