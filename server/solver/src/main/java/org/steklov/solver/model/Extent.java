package org.steklov.solver.model;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Species;

/** What an integral is over: a region, which is the whole mesh if it has no name, or a boundary. */
record Extent(String name, boolean isRegion) {
    /** A region and a boundary may have one name or number. */
    private static final Pattern WITH_KIND = Pattern.compile("(region|boundary) (.+)");

    static Extent of(Mesh mesh, String integral, String over) {
        String key = "output.integrals." + integral + ".over";
        boolean region = over.isEmpty() || Groups.isRegion(mesh, over);
        boolean boundary = over.equals(Species.ALL) || Groups.isBoundary(mesh, over);
        if (region && boundary) {
            throw SteklovException.badInput(
                    key,
                    Text.format(
                            "both a region and a boundary go by that; write \"region %1$s\" or \"boundary %1$s\"",
                            Text.printable(over)));
        }
        if (region || boundary) {
            return new Extent(over, region);
        }
        Matcher said = WITH_KIND.matcher(over);
        if (said.matches()) {
            return new Extent(said.group(2), said.group(1).equals("region"));
        }
        List<String> labels = Stream.concat(
                        Stream.concat(mesh.regions().stream(), mesh.boundaries().stream())
                                .map(Group::label),
                        Stream.of(Species.ALL))
                .toList();
        throw SteklovException.badInput(
                key, "the mesh has no region or boundary " + Text.quote(over) + Text.suggest(over, labels));
    }
}
