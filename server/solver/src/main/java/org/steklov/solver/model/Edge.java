package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.Midpoints;
import org.steklov.solver.carving.Sides;
import org.steklov.solver.partition.Space;

/** Finds the faces and nodes of one species' conditions. A boundary that reaches beyond its region counts only within. */
final class Edge {
    private final Model model;
    private final Terrain terrain;
    private final Geography geography;
    private final int species;
    private final Space mesh;

    /** That of the cells in which the species lives. */
    private final Space space;

    private final Consumer<String> warnings;

    Edge(Model model, Terrain terrain, int species, Consumer<String> warnings) {
        this.model = model;
        this.terrain = terrain;
        this.species = species;
        this.warnings = warnings;
        geography = terrain.geography();
        mesh = terrain.cells(false).space();
        space = terrain.cellsOf(species).space();
    }

    private OuterFaces edge() {
        return terrain.edgeOf(species);
    }

    int[] dirichletFaces(Condition condition) {
        int[] faces = edge().listed(faces(condition));
        if (isAxis(faces)) {
            warnings.accept(
                    condition.key()
                            + " holds the value where the radius is 0, which is no boundary of the body; unless the solution has that value there anyway, it depends on the mesh");
        }
        return faces;
    }

    int[] nodes(Condition condition, int[] faces) {
        BitSet nodes = new BitSet(space.nodeCount());
        if (condition.site().isRest()) {
            addNodes(faces, nodes);
        }
        for (Group group : condition.site().groups()) {
            if (isInRegion() && group.dimension() == mesh.dimension() - 1) {
                addNodes(sidesWithin(group).flatMapToInt(Arrays::stream).toArray(), nodes);
            } else {
                addNodes(condition, group, nodes);
            }
        }
        nodes.and(geography.habitats().get(species).nodes());
        if (nodes.isEmpty() && !condition.site().isRest()) {
            throw outOfReach(condition);
        }
        return nodes.stream().toArray();
    }

    /** Whether the species has some of the mesh's own cells, and not all. */
    private boolean isInRegion() {
        return !geography.fills(species) && !geography.isOnSheet(species);
    }

    /** For each face of a boundary, those of its sides on which the species lives. */
    private Stream<int[]> sidesWithin(Group group) {
        Sides sides = Sides.of(mesh.mesh(), group.members());
        return IntStream.range(0, group.members().length / mesh.dimension())
                .mapToObj(i -> Arrays.stream(sides.of(i))
                        .filter(face -> geography.livesIn(species, Faces.cell(face)))
                        .toArray());
    }

    private void addNodes(int[] faces, BitSet nodes) {
        if (faces.length > 0) {
            Arrays.stream(Faces.asCells(space.element(), space.cells(), faces)).forEach(nodes::set);
        }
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
                            condition.key(), "this boundary does not follow the cells' edges; embed it in the mesh");
                }
                nodes.set(node);
            }
        }
    }

    private SteklovException outOfReach(Condition condition) {
        return SteklovException.badInput(
                condition.key(),
                "this boundary is not on the edge of the species' region, "
                        + new Extent(model.species().get(species).region(), true).describe());
    }

    int[] fluxFaces(int flux) {
        Condition condition = model.fluxes().get(flux);
        if (condition.site() instanceof Site.Beside beside) {
            return offAxis(condition, beside.faces());
        }
        int[] faces = condition.site() instanceof Site.Spot spot
                ? new int[] {Faces.of(spot.cell(), 0)}
                : onEdge(condition, flux);
        new FluxReach(model, terrain, condition).require(faces);
        return faces;
    }

    private int[] onEdge(Condition condition, int flux) {
        Site site = condition.site();
        if (site.isRest()
                && model.dirichlet().stream()
                        .anyMatch(other ->
                                other.species() == species && other.site().isRest())) {
            throw SteklovException.badInput(
                    condition.key(),
                    "'all' also has a Dirichlet value, which would hold everywhere; name a boundary in one of them");
        }
        BitSet faces = faces(condition);
        if (passesThrough(site.groups())) {
            throw SteklovException.badInput(
                    condition.key(),
                    "a flux needs faces of the outer boundary, or of the edge of the species' region, and this group has others; inside, use a source, or a reaction on that boundary");
        }
        if (faces.isEmpty() && !site.isRest()) {
            throw outOfReach(condition);
        }
        offAxis(condition, edge().listed(faces));
        model.fluxes().stream()
                .skip(flux + 1L)
                .filter(later -> replaces(later, condition))
                .forEach(later -> faces.andNot(edge().of(later.site().groups())));
        return Arrays.stream(edge().listed(faces))
                .filter(face -> !(site instanceof Site.Outlet outlet)
                        || outlet.zone() == geography.zoneOf(geography.isOnSheet(species), Faces.cell(face)))
                .toArray();
    }

    /** Whether some groups have elements that the species lives on both sides of, or that are no faces. */
    private boolean passesThrough(List<Group> groups) {
        if (!isInRegion()) {
            return geography.fills(species) && !edge().cover(groups);
        }
        return groups.stream()
                .anyMatch(group -> group.dimension() != mesh.dimension() - 1
                        || sidesWithin(group).anyMatch(sides -> sides.length > 1));
    }

    private int[] offAxis(Condition condition, int[] faces) {
        if (!condition.value().is(0) && isAxis(faces)) {
            throw SteklovException.badInput(
                    condition.key(),
                    "the radius is 0 there, so nothing can pass; for a source on the axis, use points");
        }
        return faces;
    }

    /** Where two fluxes of a species overlap, the later holds; likewise two outflows. One of each adds up, and so do reactions. */
    private static boolean replaces(Condition later, Condition earlier) {
        boolean alike = earlier.site() instanceof Site.Outlet first
                ? later.site() instanceof Site.Outlet second && second.zone() == first.zone()
                : later.site() instanceof Site.Boundary;
        return alike && later.species() == earlier.species();
    }

    private BitSet faces(Condition condition) {
        Site site = condition.site();
        boolean periodic =
                site.isRest() ? edge().count() == 0 && mesh.seams().imageCount() > 0 : isJoined(site.groups());
        if (periodic) {
            throw SteklovException.badInput(
                    condition.key(),
                    "mesh.periodic has joined this boundary to the opposite side, so it takes no condition");
        }
        if (site.isRest() && edge().count() == 0) {
            throw SteklovException.badInput(
                    condition.key(),
                    "the species lives on something closed, or on a point, which has no edge to take a condition");
        }
        return site.isRest() ? rest() : edge().of(site.groups());
    }

    /** Whether some groups have a face of a periodic side without its twin, which a boundary between two regions would have. */
    private boolean isJoined(List<Group> groups) {
        OuterFaces seams = new OuterFaces(mesh, mesh.seams().faces());
        int[] listed = seams.listed(seams.of(groups));
        return Arrays.stream(listed)
                .anyMatch(face ->
                        mesh.seams().twin(face).stream().noneMatch(twin -> Arrays.binarySearch(listed, twin) >= 0));
    }

    /** The faces of the edge that the species names nowhere. Neither the axis of a body of revolution is among them, nor a membrane at which it reacts. */
    private BitSet rest() {
        int[] membranes = terrain.membranesOf(species, model.fluxes());
        BitSet rest = new BitSet();
        IntStream.range(0, edge().count())
                .filter(place -> !isOnAxis(edge().at(place)) && Arrays.binarySearch(membranes, edge().at(place)) < 0)
                .forEach(rest::set);
        Stream.concat(model.dirichlet().stream(), model.fluxes().stream())
                .filter(condition -> condition.species() == species && !(condition.site() instanceof Site.Beside))
                .forEach(condition -> rest.andNot(edge().of(condition.site().groups())));
        return rest;
    }

    private boolean isAxis(int[] faces) {
        return faces.length > 0 && Arrays.stream(faces).allMatch(this::isOnAxis);
    }

    private boolean isOnAxis(int face) {
        return space.revolution().power() > 0
                && Arrays.stream(space.verticesOf(face))
                        .allMatch(vertex -> space.revolution()
                                .isOnAxis(
                                        space.point(vertex)[0],
                                        terrain.cells(false).bounds()));
    }
}
