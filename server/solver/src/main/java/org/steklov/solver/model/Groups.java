package org.steklov.solver.model;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Species;

/** Finds a mesh's groups by name or number. */
final class Groups {
    private Groups() {}

    /** The regions or boundaries that go by a name; never none. */
    static List<Group> find(Mesh mesh, boolean region, String key, String name) {
        List<Group> groups = region ? mesh.regions() : mesh.boundaries();
        List<Group> found = matching(groups, name);
        if (!found.isEmpty()) {
            return found;
        }
        String kind = region ? "region" : "boundary";
        if (!matching(region ? mesh.boundaries() : mesh.regions(), name).isEmpty()) {
            throw SteklovException.badInput(
                    key, Text.quote(name) + " is a " + (region ? "boundary" : "region") + ", not a " + kind);
        }
        List<String> labels = Stream.concat(
                        groups.stream().map(Group::label), region ? Stream.of() : Stream.of(Species.ALL))
                .toList();
        throw SteklovException.badInput(
                key, "the mesh has no " + kind + " " + Text.quote(name) + Text.suggest(name, labels));
    }

    static boolean isRegion(Mesh mesh, String name) {
        return !matching(mesh.regions(), name).isEmpty();
    }

    static boolean isBoundary(Mesh mesh, String name) {
        return !matching(mesh.boundaries(), name).isEmpty();
    }

    /** A boundary by its name, which may be {@code all}. */
    static Site.Boundary boundary(Mesh mesh, String key, String name) {
        if (name.equals(Species.ALL)) {
            return new Site.Boundary(List.of());
        }
        List<Group> groups = find(mesh, false, key, name);
        if (groups.stream().allMatch(group -> group.members().length == 0)) {
            throw SteklovException.badInput(
                    key,
                    "boundary " + Text.quote(name) + " has no elements in the mesh"
                            + (isBoundary(mesh, MeshSpec.CUT) ? " that mesh.keep keeps, whose new edge is 'cut'" : ""));
        }
        return new Site.Boundary(groups);
    }

    private static List<Group> matching(List<Group> groups, String name) {
        String wanted = composed(name);
        List<Group> named = groups.stream()
                .filter(group -> !name.isEmpty() && composed(group.name()).equals(wanted))
                .toList();
        if (!named.isEmpty()) {
            return named;
        }
        // Gmsh numbers each dimension's groups on their own, so a number means the highest that has it.
        List<Group> numbered = groups.stream()
                .filter(group -> Integer.toString(group.number()).equals(name))
                .toList();
        int highest = numbered.stream().mapToInt(Group::dimension).max().orElse(0);
        return numbered.stream().filter(group -> group.dimension() == highest).toList();
    }

    /** An accented letter may be stored as one character or as two. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
