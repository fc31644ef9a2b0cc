package org.steklov.solver.model;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.SimplexTable;
import org.steklov.solver.partition.Space;

/** Finds the faces round a mesh, or round a part of it, by their vertices. Sets of them hold their places in the list. */
public final class OuterFaces {
    private final Space space;
    private final int[] faces;
    private @Nullable SimplexTable table;

    private final boolean ofSheet;

    public OuterFaces(Space space, int[] faces) {
        this(space, faces, false);
    }

    /** The faces of a sheet count as in a boundary that ends on them, as well as in one that is made of them. */
    OuterFaces(Space space, int[] faces, boolean ofSheet) {
        this.ofSheet = ofSheet;
        this.space = space;
        this.faces = faces;
    }

    public int count() {
        return faces.length;
    }

    /** The {@linkplain Faces face} at a place in the list. */
    public int at(int place) {
        return faces[place];
    }

    /** Not to be changed. */
    public int[] all() {
        return faces;
    }

    public int[] listed(BitSet places) {
        return places.stream().map(this::at).toArray();
    }

    /** Those that these groups hold. */
    public BitSet of(List<Group> groups) {
        BitSet found = new BitSet();
        groups.stream().flatMapToInt(this::places).filter(place -> place >= 0).forEach(found::set);
        return found;
    }

    /** Whether these groups hold nothing else. */
    public boolean cover(List<Group> groups) {
        return groups.stream().flatMapToInt(this::places).allMatch(place -> place >= 0);
    }

    /** Each element's place, or -1. */
    private IntStream places(Group group) {
        int corners = group.dimension() + 1;
        if (ofSheet && group.dimension() == space.dimension() && faces.length > 0) {
            Element element = new Element(group.dimension(), 1);
            int[] vertices = new int[group.dimension()];
            return IntStream.range(0, group.members().length).map(at -> {
                Faces.vertices(element, group.members(), Faces.of(at / corners, at % corners), vertices);
                return table().find(vertices, 0);
            });
        }
        return IntStream.range(0, group.members().length / corners)
                .map(i -> corners == space.dimension() ? table().find(group.members(), i * corners) : -1);
    }

    private SimplexTable table() {
        if (table == null) {
            table = new SimplexTable(space.dimension(), faces.length);
            int[] vertices = new int[space.dimension()];
            for (int face : faces) {
                Faces.vertices(space.element(), space.cells(), face, vertices);
                if (table.add(vertices, 0) != table.size() - 1) {
                    throw SteklovException.badInput(
                            "mesh", "cells overlap near " + Text.point(space.point(vertices[0])));
                }
            }
        }
        return table;
    }
}
