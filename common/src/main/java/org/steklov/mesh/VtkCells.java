package org.steklov.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;

/** VTK's numbers for the elements. */
public final class VtkCells {
    private static final Map<Element, Integer> TYPES = Map.of(
            new Element(1, 1),
            3,
            new Element(1, 2),
            21,
            new Element(2, 1),
            5,
            new Element(2, 2),
            22,
            new Element(3, 1),
            10,
            new Element(3, 2),
            24);

    private VtkCells() {}

    public static int type(Element element) {
        return requireNonNull(TYPES.get(new Element(element.dimension(), element.order())));
    }

    public static Optional<Element> element(int type) {
        return TYPES.keySet().stream().filter(element -> type(element) == type).findAny();
    }
}
