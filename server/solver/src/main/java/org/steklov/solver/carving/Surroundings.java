package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/** The cells and the features round some vertices. */
final class Surroundings {
    /** An earlier cut: the vertices on it, and the cells on one side. */
    record Seam(BitSet vertices, BitSet inside) {}

    private final Workpiece piece;
    private final int[] colours;
    private final List<Seam> earlier;
    private final IntObjectHashMap<IntArrayList> stars = new IntObjectHashMap<>();

    /** By vertex, and then by the boundary's number, its elements there. */
    private final IntObjectHashMap<Map<Integer, List<int[]>>> boundaries = new IntObjectHashMap<>();

    /** Original cells have equal {@code colours} if they are in the same regions. */
    Surroundings(Workpiece piece, BitSet vertices, int[] colours, List<Seam> earlier) {
        this.piece = piece;
        this.colours = colours;
        this.earlier = earlier;
        int corners = piece.element().corners();
        int[] cells = piece.cells();
        for (int at = 0; at < piece.cellCount() * corners; at++) {
            if (vertices.get(cells[at])) {
                stars.getIfAbsentPut(cells[at], IntArrayList::new).add(at / corners);
            }
        }
        for (int group = 0; group < piece.boundaries().size(); group++) {
            addElements(group, vertices);
        }
    }

    private void addElements(int group, BitSet vertices) {
        int corners = piece.original().boundaries().get(group).dimension() + 1;
        int[] members = piece.boundaries().get(group).toArray();
        for (int at = 0; at < members.length; at++) {
            if (vertices.get(members[at])) {
                int first = at - at % corners;
                boundaries
                        .getIfAbsentPut(members[at], HashMap::new)
                        .computeIfAbsent(group, unused -> new ArrayList<>())
                        .add(Arrays.copyOfRange(members, first, first + corners));
            }
        }
    }

    /** The cells that have a vertex. */
    IntArrayList star(int vertex) {
        return stars.get(vertex);
    }

    Features features(int vertex) {
        Features features = new Features(piece, vertex);
        IntArrayList star = star(vertex);
        features.add(verticesOf(star));
        int[] present =
                star.collectInt(this::colour, new IntArrayList()).distinct().toArray();
        for (int i = 0; present.length > 1 && i < present.length; i++) {
            int colour = present[i];
            features.add(verticesOf(star.select(cell -> colour(cell) == colour)));
        }
        earlier.stream().filter(seam -> seam.vertices().get(vertex)).forEach(seam -> {
            features.add(verticesOf(star.select(seam.inside()::get)));
            features.add(verticesOf(star.reject(seam.inside()::get)));
        });
        boundaries.getIfAbsent(vertex, Map::of).values().forEach(features::add);
        return features;
    }

    private int colour(int cell) {
        return colours[piece.originOf(cell)];
    }

    private List<int[]> verticesOf(IntArrayList cells) {
        return cells.collect(piece::cell);
    }
}
