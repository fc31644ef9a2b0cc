package org.steklov.mesh;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Cancellation;

/**
 * A ball about the origin: a cube of boxes, whose shells are blown up into spheres. Each octant's boxes are cut round the diagonal
 * that points outward, so that no tetrahedron lies flat in a sphere.
 */
public final class BallMesh {
    private static final int OCTANTS = 8;

    private final int rings;
    private final int[] strides;
    private final IntArrayList cells = new IntArrayList();
    private final IntArrayList surface = new IntArrayList();

    private BallMesh(int rings) {
        this.rings = rings;
        int side = 2 * rings + 1;
        strides = new int[] {1, side, side * side};
    }

    public static Mesh of(double radius, int rings, Cancellation cancellation) {
        BallMesh ball = new BallMesh(rings);
        for (int box = 0; box < rings * rings * rings; box++) {
            cancellation.check();
            int[] corner = {box % rings, box / rings % rings, box / (rings * rings)};
            for (int octant = 0; octant < OCTANTS; octant++) {
                for (int[] path : Shapes.PATHS_3D) {
                    ball.addCell(corner, octant, path);
                }
            }
        }
        return new Mesh(
                3,
                ball.points(radius),
                ball.cells.toArray(),
                List.of(),
                List.of(new Group("surface", 1, 2, ball.surface.toArray())));
    }

    /** The tetrahedron that a path outward from a box's innermost corner makes. */
    private void addCell(int[] corner, int octant, int[] path) {
        int[] at = corner.clone();
        cells.add(vertex(at, octant));
        for (int axis : path) {
            at[axis]++;
            cells.add(vertex(at, octant));
            if (at[path[0]] == rings) {
                surface.add(cells.getLast());
            }
        }
    }

    private int vertex(int[] steps, int octant) {
        int vertex = 0;
        for (int axis = 0; axis < 3; axis++) {
            boolean mirrored = (octant >> axis & 1) == 1;
            vertex += strides[axis] * (mirrored ? rings - steps[axis] : rings + steps[axis]);
        }
        return vertex;
    }

    private double[] points(double radius) {
        int side = strides[1];
        double[] points = new double[3 * side * strides[2]];
        for (int vertex = 0; vertex < points.length / 3; vertex++) {
            int[] steps = {vertex % side - rings, vertex / side % side - rings, vertex / strides[2] - rings};
            int shell = Arrays.stream(steps).map(Math::abs).max().orElseThrow();
            if (shell > 0) {
                // Equal angles keep the cells of a shell about the same size.
                double[] direction = Arrays.stream(steps)
                        .mapToDouble(step -> StrictMath.tan(Math.PI / 4 * step / shell))
                        .toArray();
                double stretch = radius * shell / rings / Math.sqrt(Simplex.dot(direction, direction));
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * vertex + axis] = stretch * direction[axis];
                }
            }
        }
        return points;
    }
}
