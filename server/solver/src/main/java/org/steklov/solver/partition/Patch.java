package org.steklov.solver.partition;

import java.io.Serializable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;

/**
 * One subdomain's own mesh. Its interior nodes come first, and then those that it shares.
 *
 * @param cutFaces the {@linkplain Faces faces} that it shares with other subdomains, or has on a periodic side
 * @param sketch the points of the first patch that has the same cells, by which all those are dissected alike
 */
public record Patch(Element element, double[] points, int[] cells, int interior, int[] cutFaces, double[] sketch)
        implements Serializable {
    /** One that is like no other. */
    public Patch(Element element, double[] points, int[] cells, int interior, int[] cutFaces) {
        this(element, points, cells, interior, cutFaces, points);
    }

    /** Another with the same cells, which is dissected alike. */
    Patch at(double[] otherPoints) {
        return new Patch(element, otherPoints, cells, interior, cutFaces, sketch);
    }

    /** The same nodes, with these faces as its cells, and none of theirs cut. */
    public Patch onFaces(int[] faces) {
        return new Patch(element.face(), points, Faces.asCells(element, cells, faces), interior, new int[0]);
    }

    public int nodeCount() {
        return points.length / element.axes();
    }

    public int cellCount() {
        return cells.length / element.nodes();
    }

    public int sharedCount() {
        return nodeCount() - interior;
    }
}
