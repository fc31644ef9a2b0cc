package org.steklov.mesh;

import java.util.function.IntFunction;
import org.steklov.SteklovException;

/**
 * How messages speak of a mesh, in the terms of whoever made it.
 *
 * @param key the problem-file key at fault
 * @param prefix starts each refusal
 * @param cells names the cell with an index
 * @param joining how to join parts that touch
 */
public record MeshNames(String key, String prefix, IntFunction<String> cells, String joining) {
    /** For a mesh given as arrays, whose cells go by their index. */
    public static final MeshNames INDICES =
            new MeshNames("mesh", "", cell -> "cell " + cell, "give neighbours the same vertices");

    String cell(int index) {
        return cells.apply(index);
    }

    String pair(int one, int other) {
        return cell(Math.min(one, other)) + " and " + cell(Math.max(one, other));
    }

    SteklovException refusal(String fault) {
        return SteklovException.badInput(key, prefix + fault);
    }
}
