package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.Midpoints;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;

/**
 * Where a model's conditions hold.
 *
 * @param dirichletNodes for each Dirichlet condition, its mesh nodes
 * @param dirichletFaces likewise its outer {@linkplain Faces faces}
 * @param fluxFaces for each flux condition, its faces; a point source has its cell
 * @param integralFaces for each integral, the faces that it is taken over
 * @param warnings about conditions that may not do what was meant
 */
public record Boundaries(
        OuterFaces outer,
        List<int[]> dirichletNodes,
        List<int[]> dirichletFaces,
        List<int[]> fluxFaces,
        List<int[]> integralFaces,
        List<String> warnings) {
    public static Boundaries of(Model model, Decomposition decomposition) {
        Finder finder = new Finder(model, decomposition);
        List<int[]> held =
                model.dirichlet().stream().map(finder::dirichletFaces).toList();
        List<int[]> nodes = IntStream.range(0, held.size())
                .mapToObj(i -> finder.nodes(model.dirichlet().get(i), held.get(i)))
                .toList();
        return new Boundaries(
                finder.outer,
                nodes,
                held,
                IntStream.range(0, model.fluxes().size())
                        .mapToObj(finder::fluxFaces)
                        .toList(),
                model.integrals().stream().map(finder::integralFaces).toList(),
                finder.warnings);
    }

    private static final class Finder {
        private final Model model;
        private final Decomposition decomposition;
        private final Space space;
        private final OuterFaces outer;
        private final OuterFaces periodic;
        private final List<String> warnings = new ArrayList<>();

        Finder(Model model, Decomposition decomposition) {
            this.model = model;
            this.decomposition = decomposition;
            space = decomposition.space();
            outer = new OuterFaces(space, decomposition.outerFaces());
            periodic = new OuterFaces(space, space.seams().faces());
        }

        int[] dirichletFaces(Condition condition) {
            int[] faces = outer.listed(faces(condition));
            if (isAxis(faces)) {
                warnings.add(
                        condition.key()
                                + " holds the value where the radius is 0, which is no boundary of the body; unless the solution has that value there anyway, it depends on the mesh");
            }
            return faces;
        }

        int[] nodes(Condition condition, int[] faces) {
            BitSet nodes = new BitSet(space.nodeCount());
            if (condition.site().isRest()) {
                Element element = space.element();
                int[][] onFace = IntStream.range(0, element.corners())
                        .mapToObj(element::faceNodes)
                        .toArray(int[][]::new);
                for (int face : faces) {
                    for (int node : onFace[Faces.corner(face)]) {
                        nodes.set(space.cells()[Faces.cell(face) * element.nodes() + node]);
                    }
                }
            }
            for (Group group : condition.site().groups()) {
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

        int[] fluxFaces(int flux) {
            Condition condition = model.fluxes().get(flux);
            Site site = condition.site();
            if (site instanceof Site.Spot spot) {
                return new int[] {Faces.of(spot.cell(), 0)};
            }
            if (site.isRest()
                    && model.dirichlet().stream()
                            .anyMatch(other -> other.species() == condition.species()
                                    && other.site().isRest())) {
                throw SteklovException.badInput(
                        condition.key(),
                        "'all' also has a Dirichlet value, which would hold everywhere; name a boundary in one of them");
            }
            BitSet faces = faces(condition);
            if (!outer.cover(site.groups())) {
                throw SteklovException.badInput(
                        condition.key(),
                        "a flux needs faces of the outer boundary, and this group has others; inside the mesh, use a source");
            }
            if (!condition.value().is(0) && isAxis(outer.listed(faces))) {
                throw SteklovException.badInput(
                        condition.key(),
                        "the radius is 0 there, so nothing can pass; for a source on the axis, use points");
            }
            model.fluxes().stream()
                    .skip(flux + 1L)
                    .filter(later -> replaces(later, condition))
                    .forEach(later -> faces.andNot(outer.of(later.site().groups())));
            return Arrays.stream(outer.listed(faces))
                    .filter(face ->
                            !(site instanceof Site.Outlet outlet) || outlet.zone() == model.zoneOf(Faces.cell(face)))
                    .toArray();
        }

        /** Where two fluxes of a species overlap, the later holds; likewise two outflows. One of each adds up. */
        private static boolean replaces(Condition later, Condition earlier) {
            boolean alike = earlier.site() instanceof Site.Outlet first
                    ? later.site() instanceof Site.Outlet second && second.zone() == first.zone()
                    : later.site() instanceof Site.Boundary;
            return alike && later.species() == earlier.species();
        }

        int[] integralFaces(Quantity integral) {
            if (integral.boundary().isEmpty()) {
                return new int[0];
            }
            Site site = integral.boundary().get();
            if (!outer.cover(site.groups())) {
                throw SteklovException.badInput(
                        integral.key(),
                        "it needs a region, or faces of the outer boundary that are not periodic, and this group has others");
            }
            return site.isRest() ? decomposition.outerFaces() : outer.listed(outer.of(site.groups()));
        }

        private BitSet faces(Condition condition) {
            Site site = condition.site();
            if (site.isRest() ? outer.count() == 0 : !periodic.of(site.groups()).isEmpty()) {
                throw SteklovException.badInput(
                        condition.key(),
                        "mesh.periodic has joined this boundary to the opposite side, so it takes no condition");
            }
            return site.isRest() ? rest(condition.species()) : outer.of(site.groups());
        }

        /** The outer faces that a species names nowhere. The axis of a body of revolution is not among them. */
        private BitSet rest(int species) {
            BitSet rest = new BitSet();
            IntStream.range(0, outer.count())
                    .filter(place -> !isOnAxis(outer.at(place)))
                    .forEach(rest::set);
            Stream.concat(model.dirichlet().stream(), model.fluxes().stream())
                    .filter(condition -> condition.species() == species)
                    .forEach(condition -> rest.andNot(outer.of(condition.site().groups())));
            return rest;
        }

        private boolean isAxis(int[] faces) {
            return faces.length > 0 && Arrays.stream(faces).allMatch(this::isOnAxis);
        }

        private boolean isOnAxis(int face) {
            return space.revolution().power() > 0
                    && Arrays.stream(space.verticesOf(face))
                            .allMatch(vertex ->
                                    space.revolution().isOnAxis(space.point(vertex)[0], decomposition.bounds()));
        }
    }
}
