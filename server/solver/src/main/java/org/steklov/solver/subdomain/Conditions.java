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
 * @param fluxFaces for each flux condition
 * @param fixed the unknowns that have Dirichlet values
 */
public record Conditions(Layout layout, int[] zoneOf, List<int[]> fluxFaces, BitSet fixed) implements Serializable {}
