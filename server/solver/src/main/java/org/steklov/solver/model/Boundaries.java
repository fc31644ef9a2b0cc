package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.Midpoints;
import org.steklov.mesh.SimplexTable;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;

/**
 * Where a model's conditions hold.
 *
 * @param dirichletNodes for each Dirichlet condition, its mesh nodes
 * @param fluxFaces for each flux condition, its {@linkplain Faces faces}
 */
public record Boundaries(List<int[]> dirichletNodes, List<int[]> fluxFaces) {

    public static Boundaries of(Model model, Decomposition decomposition) {
        Finder finder = new Finder(model, decomposition.space(), decomposition.outerFaces());
        return new Boundaries(
                model.dirichlet().stream().map(finder::nodes).toList(),
                model.fluxes().stream().map(finder::fluxFaces).toList());
    }

    private static final class Finder {
        private final Model model;
        private final Space space;
        private final int[] outerFaces;
        private @Nullable SimplexTable outer;

        Finder(Model model, Space space, int[] outerFaces) {
            this.model = model;
            this.space = space;
            this.outerFaces = outerFaces;
        }

        int[] nodes(Condition condition) {
            BitSet nodes = new BitSet(space.nodeCount());
            if (condition.groups().isEmpty()) {
                Element element = space.element();
                int[][] onFace = IntStream.range(0, element.corners())
                        .mapToObj(element::faceNodes)
                        .toArray(int[][]::new);
                for (int face : rest(condition.species())) {
                    for (int node : onFace[Faces.corner(face)]) {
                        nodes.set(space.cells()[Faces.cell(face) * element.nodes() + node]);
                    }
                }
            }
            for (Group group : condition.groups()) {
                addNodes(condition, group, nodes);
            }
            return nodes.stream().toArray();
        }

        private void addNodes(Condition condition, Group group, BitSet nodes) {
            int[] members = group.members();
            Arrays.stream(members).forEach(nodes::set);
            Midpoints midpoints = space.midpoints();
            Element facet = new Element(group.dimension(), 2);
            for (int first = 0; midpoints != null && first < members.length; first += facet.corners()) {
                for (int edge = 0; edge < facet.edges(); edge++) {
                    int node = midpoints.between(
                            members[first + Element.corner(edge, 0)], members[first + Element.corner(edge, 1)]);
                    if (node < 0) {
                        throw SteklovException.badInput(
                                condition.key(),
                                "this boundary does not follow the cells' edges; embed it in the mesh");
                    }
                    nodes.set(node);
                }
            }
        }

        int[] fluxFaces(Condition condition) {
            if (condition.groups().isEmpty()) {
                if (model.dirichlet().stream()
                        .anyMatch(other -> other.species() == condition.species()
                                && other.groups().isEmpty())) {
                    throw SteklovException.badInput(
                            condition.key(),
                            "'all' also has a Dirichlet value, which would hold everywhere; name a boundary in one of them");
                }
                return rest(condition.species());
            }
            BitSet faces = new BitSet();
            if (!mark(condition, faces)) {
                throw SteklovException.badInput(
                        condition.key(),
                        "a flux needs faces of the outer boundary, and this group has others; inside the mesh, use a source");
            }
            // Where two fluxes of a species overlap, the later holds.
            BitSet later = new BitSet();
            model.fluxes().stream()
                    .dropWhile(other -> !other.key().equals(condition.key()))
                    .skip(1)
                    .filter(other -> other.species() == condition.species())
                    .forEach(other -> mark(other, later));
            faces.andNot(later);
            return faces.stream().map(i -> outerFaces[i]).toArray();
        }

        /** The outer faces that a species names nowhere. */
        private int[] rest(int species) {
            BitSet named = new BitSet();
            Stream.concat(model.dirichlet().stream(), model.fluxes().stream())
                    .filter(condition -> condition.species() == species)
                    .forEach(condition -> mark(condition, named));
            return IntStream.range(0, outerFaces.length)
                    .filter(i -> !named.get(i))
                    .map(i -> outerFaces[i])
                    .toArray();
        }

        /** Marks a condition's outer faces, and returns whether it has nothing else. */
        private boolean mark(Condition condition, BitSet faces) {
            boolean allOuter = true;
            for (Group group : condition.groups()) {
                boolean facets = group.dimension() == space.dimension() - 1;
                allOuter &= facets;
                for (int first = 0; facets && first < group.members().length; first += space.dimension()) {
                    int found = outer().find(group.members(), first);
                    allOuter &= found >= 0;
                    if (found >= 0) {
                        faces.set(found);
                    }
                }
            }
            return allOuter;
        }

        private SimplexTable outer() {
            if (outer == null) {
                outer = new SimplexTable(space.dimension(), outerFaces.length);
                int[] vertices = new int[space.dimension()];
                for (int face : outerFaces) {
                    Faces.vertices(space.element(), space.cells(), face, vertices);
                    if (outer.add(vertices, 0) != outer.size() - 1) {
                        throw SteklovException.badInput(
                                "mesh", "cells overlap near " + Text.point(space.point(vertices[0])));
                    }
                }
            }
            return outer;
        }
    }
}
