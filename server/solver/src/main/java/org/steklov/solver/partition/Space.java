package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Midpoints;
import org.steklov.mesh.Simplex;

/**
 * The nodes of the finite elements on a mesh.
 *
 * @param cells {@code element.nodes()} nodes a cell
 * @param midpoints present at order 2
 * @param refinements for each uniform refinement, the ends of the edges whose midpoints it added
 */
public record Space(
        Mesh mesh,
        Element element,
        double[] points,
        int[] cells,
        @Nullable Midpoints midpoints,
        List<int[]> refinements,
        Revolution revolution,
        Seams seams) {
    /** With no periodic sides. */
    public static Space of(
            Mesh mesh, int order, Revolution revolution, List<int[]> refinements, Cancellation cancellation) {
        Element element = new Element(mesh.dimension(), order, mesh.axes());
        if (order == 1) {
            return new Space(mesh, element, mesh.points(), mesh.cells(), null, refinements, revolution, Seams.NONE);
        }
        Midpoints midpoints = Midpoints.of(mesh, cancellation);
        return new Space(
                mesh, element, midpoints.points(), midpoints.cells(), midpoints, refinements, revolution, Seams.NONE);
    }

    public Space joined(Seams along) {
        return new Space(mesh, element, points, cells, midpoints, refinements, revolution, along);
    }

    public Space withGroups(List<Group> regions, List<Group> boundaries) {
        Mesh labelled = new Mesh(
                mesh.dimension(),
                mesh.points(),
                mesh.cells(),
                List.copyOf(regions),
                List.copyOf(boundaries),
                mesh.height(),
                mesh.axes());
        return new Space(labelled, element, points, cells, midpoints, refinements, revolution, seams);
    }

    /** The same nodes, with these {@linkplain Faces faces} as its cells, and no groups. */
    public Space onFaces(int[] faces) {
        int[] vertices = Arrays.stream(faces)
                .flatMap(face -> Arrays.stream(verticesOf(face)))
                .toArray();
        Mesh sheet = new Mesh(dimension() - 1, mesh.points(), vertices, List.of(), List.of(), mesh.height(), axes());
        Space open = new Space(
                sheet,
                element.face(),
                points,
                Faces.asCells(element, cells, faces),
                midpoints,
                List.of(),
                revolution,
                Seams.NONE);
        return seams.imageCount() == 0 ? open : open.joined(seams.with(open.facesJoinedBy(seams)));
    }

    /** The exposed faces that have a twin once the seams' nodes are one. */
    private int[] facesJoinedBy(Seams joining) {
        int[] left = exposedIfJoined(cells, joining);
        return Arrays.stream(outerFaces())
                .filter(face -> Arrays.stream(verticesOf(face)).allMatch(joining::holdsNode)
                        && Arrays.binarySearch(left, face) < 0)
                .toArray();
    }

    private int[] exposedIfJoined(int[] someCells, Seams joining) {
        return Faces.unmatched(
                element, Arrays.stream(someCells).map(joining::original).toArray(), nodeCount());
    }

    /** Those that no second cell shares, but for the periodic ones, ascending. It takes a pass over the mesh. */
    public int[] outerFaces() {
        return Arrays.stream(Faces.exposed(element, cells, nodeCount()))
                .filter(face -> !seams.holdsFace(face))
                .toArray();
    }

    /** Those round some cells, which are ascending. A periodic one is among them if the cell beyond it is not. */
    public int[] facesRound(int[] some) {
        int[] own = new int[some.length * element.nodes()];
        for (int i = 0; i < some.length; i++) {
            System.arraycopy(cells, some[i] * element.nodes(), own, i * element.nodes(), element.nodes());
        }
        IntUnaryOperator inWhole = face -> Faces.of(some[Faces.cell(face)], Faces.corner(face));
        int[] left = exposedIfJoined(own, seams);
        return Arrays.stream(Faces.exposed(element, own, nodeCount()))
                .filter(face -> !seams.holdsFace(inWhole.applyAsInt(face)) || Arrays.binarySearch(left, face) >= 0)
                .map(inWhole)
                .toArray();
    }

    /** How many nodes there are without their periodic images. */
    public int distinctNodes() {
        return nodeCount() - seams.imageCount();
    }

    public int dimension() {
        return element.dimension();
    }

    /** The coordinates of a node. */
    public int axes() {
        return element.axes();
    }

    public int nodeCount() {
        return points.length / axes();
    }

    public double[] point(int node) {
        return Arrays.copyOfRange(points, node * axes(), (node + 1) * axes());
    }

    /** The length, area or volume of the simplex with these vertices; 1 for a point. */
    public double measure(int[] vertices) {
        double[][] edges = new double[3][3];
        for (int corner = 1; corner < vertices.length; corner++) {
            for (int axis = 0; axis < axes(); axis++) {
                edges[corner - 1][axis] =
                        points[vertices[corner] * axes() + axis] - points[vertices[0] * axes() + axis];
            }
        }
        double[] normal = new double[3];
        Simplex.cross(edges[0], edges[1], normal);
        return switch (vertices.length) {
            case 1 -> 1;
            case 2 -> Math.sqrt(Simplex.dot(edges[0], edges[0]));
            case 3 -> Math.sqrt(Simplex.dot(normal, normal)) / 2;
            default -> Math.abs(Simplex.dot(normal, edges[2])) / 6;
        };
    }

    /** The vertices of a {@linkplain Faces face}. */
    public int[] verticesOf(int face) {
        int[] vertices = new int[dimension()];
        Faces.vertices(element, cells, face, vertices);
        return vertices;
    }

    public int[] nodesOfCell(int cell) {
        return Arrays.copyOfRange(cells, cell * element.nodes(), (cell + 1) * element.nodes());
    }

    public int[] verticesOfCell(int cell) {
        return Arrays.copyOfRange(cells, cell * element.nodes(), cell * element.nodes() + element.corners());
    }

    /** All the nodes of a face. */
    public int[] nodesOf(int face) {
        return Arrays.stream(element.faceNodes(Faces.corner(face)))
                .map(node -> cells[Faces.cell(face) * element.nodes() + node])
                .toArray();
    }

    /** The measure of the part of the body that a face stands for. */
    public double surfaceOf(int face) {
        return bodyOf(verticesOf(face));
    }

    /** Likewise for any simplex. */
    public double bodyOf(int[] vertices) {
        double sum = 0;
        for (int vertex : vertices) {
            sum += points[vertex * axes()];
        }
        return measure(vertices) * revolution.weight(sum / vertices.length);
    }
}
