package org.steklov.solver.report;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Species;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.OuterFaces;

/** The boundaries through which inflows are reported, by name. */
final class Gates {
    /** Beyond so many pairs of a species and a boundary, only those with a condition are reported, so that a message stays small. */
    private static final int MOST_PAIRS = 10_000;

    /** A boundary's outer {@linkplain Faces faces}. */
    record Gate(String name, int[] faces) {}

    private final Model model;
    private final Map<String, Gate> byName = new LinkedHashMap<>();

    Gates(Model model, Mesh mesh, OuterFaces outer) {
        this.model = model;
        BitSet unnamed = new BitSet();
        unnamed.set(0, outer.count());
        mesh.boundaries().stream()
                .collect(Collectors.groupingBy(Group::label, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, groups) -> {
                    BitSet faces = outer.of(groups);
                    unnamed.andNot(faces);
                    byName.put(name, new Gate(name, outer.listed(faces)));
                });
        byName.putIfAbsent(Species.ALL, new Gate(Species.ALL, outer.listed(unnamed)));
    }

    /** Those on the outer boundary, and those within the mesh at which a species is held. {@code all} is what has no other name. */
    List<Gate> of(int species) {
        Set<String> named = Stream.concat(model.dirichlet().stream(), model.fluxes().stream())
                .filter(condition -> condition.species() == species)
                .flatMap(condition -> condition.site().groups().stream())
                .map(Group::label)
                .collect(Collectors.toSet());
        boolean few = (long) byName.size() * model.speciesCount() <= MOST_PAIRS;
        return byName.values().stream()
                .filter(gate -> named.contains(gate.name())
                        || (gate.faces().length > 0 && (few || gate.name().equals(Species.ALL))))
                .toList();
    }
}
