package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Expr;
import org.steklov.solver.model.Entry.Role;

/**
 * One species' coefficients in one zone.
 *
 * @param coefficients the entries of each role that acts in cells: a vector's by axis, and a matrix's row by row
 */
public record Equation(
        int dimension,
        Map<Role, List<Expr>> coefficients,
        Expr initial,
        @Nullable Expr exact) {
    public Equation {
        coefficients = Collections.unmodifiableMap(new EnumMap<>(coefficients));
    }

    public List<Expr> entries(Role role) {
        return requireNonNull(coefficients.get(role));
    }

    /** A full matrix, even if a scalar was given. */
    public Expr[][] diffusion() {
        List<Expr> entries = entries(Role.DIFFUSION);
        return IntStream.range(0, dimension)
                .mapToObj(
                        i -> entries.subList(i * dimension, (i + 1) * dimension).toArray(Expr[]::new))
                .toArray(Expr[][]::new);
    }

    public Expr[] velocity() {
        return entries(Role.VELOCITY).toArray(Expr[]::new);
    }

    public Expr source() {
        return entries(Role.SOURCE).get(0);
    }

    /** The equation with each entry of its coefficients replaced. */
    Equation map(BiFunction<Role, Expr, Expr> replacement) {
        Map<Role, List<Expr>> replaced = new EnumMap<>(Role.class);
        coefficients.forEach((role, entries) -> replaced.put(
                role,
                entries.stream().map(entry -> replacement.apply(role, entry)).toList()));
        return new Equation(dimension, replaced, initial, exact);
    }

    public boolean isImmobile() {
        return entries(Role.DIFFUSION).stream().allMatch(entry -> entry.is(0));
    }

    public boolean isConvected() {
        return entries(Role.VELOCITY).stream().anyMatch(entry -> !entry.is(0));
    }

    public boolean isIsotropic() {
        return isScalar(diffusion());
    }

    /** Whether a matrix is one expression times the identity. */
    public static boolean isScalar(Expr[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                boolean fits = i == j ? matrix[i][j].equals(matrix[0][0]) : matrix[i][j].is(0);
                if (!fits) {
                    return false;
                }
            }
        }
        return true;
    }
}
