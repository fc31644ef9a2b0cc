package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.solver.model.Entry.Role;

/**
 * One species' coefficients in one zone.
 *
 * @param dimension that of the zone's cells
 * @param lives whether the species lives there; if not, its coefficients are all 0
 */
public record Equation(
        int dimension,
        int axes,
        boolean lives,
        List<Part> parts,
        Expr initial,
        @Nullable Expr exact) {
    /**
     * What one key of the problem file adds. A source has a part for each reaction, and a cross-diffusion for each other species.
     *
     * @param partner the species whose gradient a diffusion acts on; for other roles, its own
     * @param entries a vector's by axis, and a matrix's row by row
     */
    public record Part(String key, Role role, int partner, List<Expr> entries) {
        public boolean isZero() {
            return entries.stream().allMatch(entry -> entry.is(0));
        }
    }

    public Equation {
        parts = List.copyOf(parts);
    }

    /** That of a species in a zone where it does not live. */
    static Equation absent(int dimension, int axes, int species) {
        BiFunction<Role, Integer, Part> zeros =
                (role, count) -> new Part("", role, species, Collections.nCopies(count, ZERO));
        return new Equation(
                dimension,
                axes,
                false,
                List.of(
                        zeros.apply(Role.STORAGE, 1),
                        zeros.apply(Role.DIFFUSION, axes * axes),
                        zeros.apply(Role.DRIFT, axes),
                        zeros.apply(Role.VELOCITY, axes)),
                ZERO,
                null);
    }

    private Stream<Part> parts(Role role) {
        return parts.stream().filter(part -> part.role() == role);
    }

    public List<Expr> entries(Role role) {
        return parts(role).flatMap(part -> part.entries().stream()).toList();
    }

    public Expr storage() {
        return entries(Role.STORAGE).get(0);
    }

    /** A full matrix, even if a scalar was given. */
    public Expr[][] diffusion() {
        return matrix(entries(Role.DIFFUSION));
    }

    /** Full matrices, by the other species. */
    public Map<Integer, Expr[][]> crossDiffusion() {
        Map<Integer, Expr[][]> byPartner = new TreeMap<>();
        parts(Role.CROSS_DIFFUSION)
                .filter(part -> !part.isZero())
                .forEach(part -> byPartner.put(part.partner(), matrix(part.entries())));
        return byPartner;
    }

    private Expr[][] matrix(List<Expr> entries) {
        return IntStream.range(0, axes)
                .mapToObj(i -> entries.subList(i * axes, (i + 1) * axes).toArray(Expr[]::new))
                .toArray(Expr[][]::new);
    }

    public Expr[] drift() {
        return entries(Role.DRIFT).toArray(Expr[]::new);
    }

    public Expr[] velocity() {
        return entries(Role.VELOCITY).toArray(Expr[]::new);
    }

    /** With the reactions. */
    public Expr source() {
        return Algebra.sum(entries(Role.SOURCE));
    }

    /** The equation with each entry of its coefficients replaced. */
    Equation map(BiFunction<Part, Expr, Expr> replacement) {
        if (!lives) {
            return this;
        }
        List<Part> replaced = parts.stream()
                .map(part -> new Part(
                        part.key(),
                        part.role(),
                        part.partner(),
                        part.entries().stream()
                                .map(entry -> replacement.apply(part, entry))
                                .toList()))
                .toList();
        return new Equation(dimension, axes, lives, replaced, initial, exact);
    }

    /** Whether a coefficient is there, and is not 0. */
    public boolean has(Role role) {
        return !parts(role).allMatch(Part::isZero);
    }

    /** Whether nothing spreads the species, though a velocity may carry it. */
    public boolean isImmobile() {
        return !has(Role.DIFFUSION) && !has(Role.CROSS_DIFFUSION) && !has(Role.DRIFT);
    }

    public boolean isConvected() {
        return has(Role.VELOCITY);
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
