package org.steklov.result;

import java.util.List;
import org.steklov.mesh.Element;

/**
 * The nodes and cells on which fields are given.
 *
 * @param height the z of a flat mesh
 * @param cells {@code element.nodes()} node indices a cell
 * @param regions each cell's first physical group, or 0
 * @param subdomains each cell's subdomain
 * @param compartments none if every species has the whole grid
 */
public record Grid(
        Element element,
        double height,
        double[] points,
        int[] cells,
        int[] regions,
        int[] subdomains,
        List<Compartment> compartments) {
    /** With no compartments. */
    public Grid(Element element, double height, double[] points, int[] cells, int[] regions, int[] subdomains) {
        this(element, height, points, cells, regions, subdomains, List.of());
    }

    public int nodeCount() {
        return points.length / element.axes();
    }

    public int cellCount() {
        return regions.length;
    }
}
