package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.mesh.Group;
import org.steklov.problem.Species;

/** The boundaries through which inflows are reported, by name. */
public final class Gates {
    /** Beyond so many pairs of a species and a boundary, only those with a condition are reported, so that a message stays small. */
    private static final int MOST_PAIRS = 10_000;

    /** A boundary's {@linkplain Faces faces} on the edge of a species' region, or within it where the species reacts. */
    public record Gate(String name, int[] faces) {}

    private final Model model;
    private final Terrain terrain;
    private final Map<String, List<Group>> boundaries;

    /** By the first species of each habitat. */
    private final Map<Integer, List<Gate>> onEdges = new HashMap<>();

    public Gates(Model model, Terrain terrain) {
        this.model = model;
        this.terrain = terrain;
        boundaries = terrain.cells(false).space().mesh().boundaries().stream()
                .collect(Collectors.groupingBy(Group::label, LinkedHashMap::new, Collectors.toList()));
    }

    /** Those on its edge, and those within at which it is held or reacts. {@code all} is what has no other name. */
    public List<Gate> of(int species) {
        List<Condition> conditions = Stream.concat(model.dirichlet().stream(), model.fluxes().stream())
                .filter(condition -> condition.species() == species)
                .toList();
        Set<String> named = conditions.stream()
                .flatMap(condition -> condition.site().groups().stream())
                .map(Group::label)
                .collect(Collectors.toSet());
        boolean few = (long) (boundaries.size() + 1) * model.speciesCount() <= MOST_PAIRS;
        return onEdges.computeIfAbsent(model.geography().firstAlike(species), this::onEdge).stream()
                .filter(gate -> named.contains(gate.name())
                        || (gate.faces().length > 0 && (few || gate.name().equals(Species.ALL))))
                .map(gate -> withReactions(gate, conditions))
                .toList();
    }

    private List<Gate> onEdge(int species) {
        OuterFaces edge = terrain.edgeOf(species);
        BitSet unnamed = new BitSet();
        unnamed.set(0, edge.count());
        Map<String, Gate> byName = new LinkedHashMap<>();
        boundaries.forEach((name, groups) -> {
            BitSet faces = livesOn(species, groups) ? new BitSet() : edge.of(groups);
            unnamed.andNot(faces);
            byName.put(name, new Gate(name, edge.listed(faces)));
        });
        byName.putIfAbsent(Species.ALL, new Gate(Species.ALL, edge.listed(unnamed)));
        return List.copyOf(byName.values());
    }

    /** A boundary that a species lives on holds its edge too, but is no way in. */
    private boolean livesOn(int species, List<Group> groups) {
        Geography geography = model.geography();
        if (!geography.isOnSheet(species)) {
            return false;
        }
        int[] own = IntStream.range(0, geography.sheetFaces().length)
                .filter(cell -> geography.livesIn(species, cell))
                .map(cell -> geography.sheetFaces()[cell])
                .toArray();
        return !new OuterFaces(terrain.cells(false).space(), own).of(groups).isEmpty();
    }

    private static Gate withReactions(Gate gate, List<Condition> conditions) {
        IntStream reacting = conditions.stream()
                .map(Condition::site)
                .filter(site ->
                        site.groups().stream().anyMatch(group -> group.label().equals(gate.name())))
                .flatMapToInt(
                        site -> site instanceof Site.Beside beside ? Arrays.stream(beside.faces()) : IntStream.empty());
        return new Gate(
                gate.name(),
                IntStream.concat(Arrays.stream(gate.faces()), reacting)
                        .distinct()
                        .toArray());
    }
}
