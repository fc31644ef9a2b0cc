package org.steklov.solver.partition;

import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;

import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;

/** How a mesh stands for a body of revolution: each integral is weighted by {@code factor * x^power}. */
public record Revolution(int power, double factor) {
    public static final Revolution NONE = new Revolution(0, 1);

    /** A radius below this share of the largest is 0 but for rounding. */
    private static final double ROUNDING = 1e-12;

    /** Refuses a mesh that cannot have the symmetry. */
    public static Revolution of(MeshSpec.Symmetry symmetry, Mesh mesh) {
        Revolution revolution = switch (symmetry) {
            case NONE -> NONE;
            case CYLINDRICAL -> new Revolution(1, 2 * Math.PI);
            case SPHERICAL -> new Revolution(2, 4 * Math.PI);
        };
        if (mesh.axes() + revolution.power() > 3) {
            throw SteklovException.badInput(
                    "mesh.symmetry",
                    "the mesh is " + mesh.axes() + "D, but cylindrical is for 1D or 2D, and spherical for 1D");
        }
        if (revolution.power() > 0) {
            Bounds bounds = Bounds.of(mesh.points(), mesh.axes());
            if (bounds.low()[0] < -ROUNDING * bounds.high()[0]) {
                throw SteklovException.badInput(
                        "mesh.symmetry",
                        "x is the radius, which cannot be negative, but the mesh reaches x = "
                                + Text.number(bounds.low()[0]));
            }
        }
        return revolution;
    }

    public double weight(double radius) {
        return power == 0 ? 1 : factor * Math.pow(Math.abs(radius), power);
    }

    /** The same, as an expression of place. */
    public Expr weight() {
        return multiply(number(factor), call(Op.POWER, Variable.coordinate(0), number(power)));
    }

    /** Whether a point of a mesh with these bounds lies on the axis or at the centre, which is no boundary of the body. */
    public boolean isOnAxis(double radius, Bounds bounds) {
        return power > 0 && radius <= ROUNDING * bounds.high()[0];
    }
}
