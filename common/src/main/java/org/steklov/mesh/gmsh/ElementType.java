package org.steklov.mesh.gmsh;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** One of Gmsh's element types. Its corners come first among its nodes. */
record ElementType(Shape shape, int nodes) {
    enum Shape {
        POINT(0, 1),
        LINE(1, 2),
        TRIANGLE(2, 3),
        QUADRILATERAL(2, 4),
        TETRAHEDRON(3, 4),
        PYRAMID(3, 5),
        PRISM(3, 6),
        HEXAHEDRON(3, 8);

        final int dimension;
        final int corners;

        Shape(int dimension, int corners) {
            this.dimension = dimension;
            this.corners = corners;
        }
    }

    private static final Map<Integer, ElementType> BY_NUMBER = new HashMap<>();

    static {
        define(Shape.POINT, 15, 1);
        define(Shape.LINE, 1, 2, 8, 3, 26, 4, 27, 5, 28, 6, 62, 7, 63, 8, 64, 9, 65, 10, 66, 11);
        define(
                Shape.TRIANGLE,
                2,
                3,
                9,
                6,
                20,
                9,
                21,
                10,
                22,
                12,
                23,
                15,
                24,
                15,
                25,
                21,
                42,
                28,
                43,
                36,
                44,
                45,
                45,
                55,
                46,
                66);
        define(Shape.QUADRILATERAL, 3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36, 39, 12, 40, 16, 41, 20, 47, 49, 48, 64);
        define(
                Shape.TETRAHEDRON,
                4,
                4,
                11,
                10,
                29,
                20,
                30,
                35,
                31,
                56,
                32,
                22,
                33,
                28,
                137,
                16,
                71,
                84,
                72,
                120,
                73,
                165);
        define(Shape.PYRAMID, 7, 5, 14, 14, 19, 13);
        define(Shape.PRISM, 6, 6, 13, 18, 18, 15, 90, 40, 91, 75);
        define(Shape.HEXAHEDRON, 5, 8, 12, 27, 17, 20, 92, 64, 93, 125);
    }

    private static void define(Shape shape, int... numbersAndNodes) {
        for (int i = 0; i < numbersAndNodes.length; i += 2) {
            BY_NUMBER.put(numbersAndNodes[i], new ElementType(shape, numbersAndNodes[i + 1]));
        }
    }

    static ElementType read(Cursor in) {
        int number = in.integer();
        ElementType type = BY_NUMBER.get(number);
        if (type == null) {
            throw in.error(
                    "element type " + number + " is not supported; mesh with first-order triangles or tetrahedra");
        }
        if (type.shape.dimension == 3 && type.shape != Shape.TETRAHEDRON) {
            String plural = type.shape == Shape.HEXAHEDRON
                    ? "hexahedra"
                    : type.shape.name().toLowerCase(Locale.ROOT) + "s";
            throw in.error(
                    "the mesh has " + plural
                            + ", and only tetrahedra are supported in 3D; remove Recombine from the geometry (also from Extrude) and mesh again");
        }
        return type;
    }
}
