package org.steklov.solver.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Faces;
import org.steklov.solver.carving.Sides;
import org.steklov.solver.partition.Space;

/**
 * The faces that lie on the same boundaries, and between the same zones.
 *
 * @param zones the one or two beside them, ascending
 * @param sides for each of those, the {@linkplain Faces faces} as its cells have them
 */
record Stretch(Set<String> boundaries, List<Integer> zones, List<int[]> sides) {
    private record Kind(Set<String> boundaries, List<Integer> zones) {}

    /** All that some boundaries have, which are given by name, each with the first key that uses it. */
    static List<Stretch> of(Space space, Zones zones, Map<String, String> boundaries) {
        Map<List<Integer>, Set<String>> holders = new TreeMap<>(Comparator.comparing(sides -> sides.get(0)));
        boundaries.forEach((name, key) -> facesOf(space, key, name)
                .forEach(sides -> holders.computeIfAbsent(
                                Arrays.stream(sides).boxed().toList(), unused -> new TreeSet<>())
                        .add(name)));
        Map<Kind, List<IntArrayList>> byKind = new LinkedHashMap<>();
        holders.forEach((faces, names) -> {
            List<Integer> sides = faces.stream()
                    .sorted(Comparator.comparing(face -> zones.zoneOf(Faces.cell(face))))
                    .toList();
            Kind kind = new Kind(
                    names,
                    sides.stream().map(face -> zones.zoneOf(Faces.cell(face))).toList());
            List<IntArrayList> lists = byKind.computeIfAbsent(
                    kind,
                    unused -> sides.stream().map(face -> new IntArrayList()).toList());
            IntStream.range(0, sides.size()).forEach(side -> lists.get(side).add(sides.get(side)));
        });
        return byKind.entrySet().stream()
                .map(one -> new Stretch(
                        one.getKey().boundaries(),
                        one.getKey().zones(),
                        one.getValue().stream().map(IntArrayList::toArray).toList()))
                .toList();
    }

    /** For each face of a boundary, its one or two sides. */
    private static Stream<int[]> facesOf(Space space, String key, String name) {
        Site site = Groups.boundary(space.mesh(), key, name);
        if (site.isRest()) {
            return Arrays.stream(space.outerFaces()).mapToObj(face -> new int[] {face});
        }
        if (site.groups().stream().anyMatch(group -> group.dimension() != space.dimension() - 1)) {
            throw SteklovException.badInput(
                    key,
                    Text.quote(name) + " is made of curves or points, and this needs a region, or faces of the cells");
        }
        int[] vertices = site.groups().stream()
                .flatMapToInt(group -> Arrays.stream(group.members()))
                .toArray();
        Sides sides = Sides.of(space.mesh(), vertices);
        List<int[]> listed = IntStream.range(0, vertices.length / space.dimension())
                .mapToObj(sides::of)
                .toList();
        Set<Integer> onSeams = listed.stream()
                .flatMapToInt(Arrays::stream)
                .filter(space.seams()::holdsFace)
                .boxed()
                .collect(Collectors.toSet());
        return listed.stream().map(faces -> {
            if (faces.length == 0) {
                throw SteklovException.badInput(
                        key, Text.quote(name) + " does not follow the cells' faces; embed it in the mesh");
            }
            return space.seams().holdsFace(faces[0]) ? acrossSeam(space, onSeams, key, name, faces[0]) : faces;
        });
    }

    /** A face of a periodic side is part of a boundary only if that has its twin too, as one between two regions does. */
    private static int[] acrossSeam(Space space, Set<Integer> listed, String key, String name, int face) {
        int twin = space.seams().twin(face).orElse(face);
        if (twin == face || !listed.contains(twin)) {
            throw SteklovException.badInput(
                    key,
                    "mesh.periodic has joined " + Text.quote(name) + " to the opposite side, so it is no boundary");
        }
        return new int[] {Math.min(face, twin), Math.max(face, twin)};
    }
}
