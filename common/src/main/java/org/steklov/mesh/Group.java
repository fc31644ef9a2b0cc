package org.steklov.mesh;

/**
 * A named part of a mesh.
 *
 * @param name may be empty
 * @param number the physical tag, or 0
 * @param dimension that of its elements
 * @param members for a region, cell indices; for a boundary, {@code dimension + 1} vertex indices an element
 */
public record Group(String name, int number, int dimension, int[] members) {
    /** The name, or failing that the number. */
    public String label() {
        return name.isEmpty() ? Integer.toString(number) : name;
    }
}
