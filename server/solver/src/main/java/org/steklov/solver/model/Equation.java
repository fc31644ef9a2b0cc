package org.steklov.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Expr;

/**
 * One species' coefficients in one zone.
 *
 * @param diffusion a full matrix, even if a scalar was given
 */
public record Equation(
        Expr[][] diffusion,
        Expr[] velocity,
        Expr source,
        Expr initial,
        @Nullable Expr exact) {
    public List<Expr> diffusionEntries() {
        return Arrays.stream(diffusion).flatMap(Arrays::stream).toList();
    }

    public boolean isImmobile() {
        return diffusionEntries().stream().allMatch(entry -> entry.is(0));
    }

    public boolean isIsotropic() {
        int axes = diffusion.length;
        return IntStream.range(0, axes * axes)
                .allMatch(i -> i / axes == i % axes
                        ? diffusion[i / axes][i % axes].equals(diffusion[0][0])
                        : diffusion[i / axes][i % axes].is(0));
    }

    public boolean isConvected() {
        return !Arrays.stream(velocity).allMatch(component -> component.is(0));
    }
}
