package org.steklov.solver.model;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Species;

/** What a species, a reaction or an integral is on: some regions, or some boundaries. With no names it is the whole mesh. */
record Extent(List<String> names, boolean isRegion) {
    /** A region and a boundary may have one name or number. */
    private static final Pattern WITH_KIND = Pattern.compile("(region|boundary) (.+)");

    static Extent of(Mesh mesh, String key, List<String> given) {
        List<Extent> each = given.stream().map(name -> ofOne(mesh, key, name)).toList();
        if (each.stream().map(Extent::isRegion).distinct().count() > 1) {
            throw SteklovException.badInput(
                    key,
                    "the list has both regions and boundaries; an amount a volume and an amount an area are two species");
        }
        return new Extent(
                each.stream().map(one -> one.names().get(0)).toList(),
                each.isEmpty() || each.get(0).isRegion());
    }

    private static Extent ofOne(Mesh mesh, String key, String name) {
        boolean region = Groups.isRegion(mesh, name);
        boolean boundary = name.equals(Species.ALL) || Groups.isBoundary(mesh, name);
        if (region && boundary) {
            throw SteklovException.badInput(
                    key,
                    Text.format(
                            "both a region and a boundary go by that; write \"region %1$s\" or \"boundary %1$s\"",
                            Text.printable(name)));
        }
        if (region || boundary) {
            return new Extent(List.of(name), region);
        }
        Matcher said = WITH_KIND.matcher(name);
        if (said.matches()) {
            return new Extent(List.of(said.group(2)), said.group(1).equals("region"));
        }
        List<String> labels = Stream.concat(
                        Stream.concat(mesh.regions().stream(), mesh.boundaries().stream())
                                .map(Group::label),
                        Stream.of(Species.ALL))
                .toList();
        throw SteklovException.badInput(
                key, "the mesh has no region or boundary " + Text.quote(name) + Text.suggest(name, labels));
    }

    /** Whether it has a place that lies in these of its kind. */
    boolean holds(Set<String> holders) {
        return names.isEmpty() || names.stream().anyMatch(holders::contains);
    }

    String describe() {
        return names.isEmpty()
                ? "the whole mesh"
                : names.stream().map(Text::quote).collect(Collectors.joining(" and "));
    }

    /** For a message, as in {@code lives only on 'membrane'}. */
    String asHome() {
        return "lives " + (names.isEmpty() ? "in " : (isRegion ? "only in " : "only on ")) + describe();
    }
}
