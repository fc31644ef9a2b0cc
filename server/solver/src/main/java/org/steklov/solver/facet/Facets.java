package org.steklov.solver.facet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.steklov.mesh.EdgeTable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Refinement;
import org.steklov.solver.assembly.Turns;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Graph;

/**
 * The mesh of a subdomain's cut faces, in linear elements: a quadratic face is subdivided. Its nodes are the patch's
 * shared ones, counted from the first of them.
 *
 * @param corners {@code dimension} nodes a facet
 * @param slots for each facet, the slots from corner 0 to 1 and, in 3D, from 1 to 2 and from 2 to 0
 * @param perFace how many facets each cut face makes
 */
public record Facets(Graph graph, int[] corners, int[] slots, int perFace) {
    public static Facets of(Patch patch) {
        Element element = patch.element();
        int dimension = element.dimension();
        Element face = new Element(dimension - 1, element.order());
        int[] children =
                element.order() == 1 ? IntStream.range(0, dimension).toArray() : Refinement.children(dimension - 1);
        // Within a turned cell, the face's corners are the cell's from the second on.
        int[] inCell = Arrays.stream(children)
                .map(node -> node < dimension
                        ? node + 1
                        : element.midpoint(
                                1 + Element.corner(node - dimension, 0), 1 + Element.corner(node - dimension, 1)))
                .toArray();
        int[][] turns = Turns.of(element);
        int[] corners = new int[patch.cutFaces().length * inCell.length];
        int at = 0;
        for (int cut : patch.cutFaces()) {
            for (int node : inCell) {
                corners[at++] = patch.cells()[Faces.cell(cut) * element.nodes() + turns[Faces.corner(cut)][node]]
                        - patch.interior();
            }
        }
        int[] slots = new int[corners.length / dimension * face.edges()];
        EdgeTable edges = new EdgeTable(patch.sharedCount(), slots.length);
        for (int first = 0, slot = 0; first < corners.length; first += dimension) {
            for (int edge = 0; edge < face.edges(); edge++) {
                slots[slot++] = Graph.slot(edges, corners[first + edge], corners[first + (edge + 1) % dimension]);
            }
        }
        return new Facets(new Graph(patch.sharedCount(), edges.ends()), corners, slots, inCell.length / dimension);
    }

    /** The same facets on the graph of others. An edge that this lacks gets a negative slot. */
    Facets on(Graph other) {
        EdgeTable edges = other.table();
        return new Facets(
                other,
                corners,
                Arrays.stream(slots)
                        .map(slot -> 2 * edges.find(graph.ends()[slot], graph.ends()[slot ^ 1]) + (slot & 1))
                        .toArray(),
                perFace);
    }
}
