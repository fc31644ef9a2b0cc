package org.steklov.solver.vector;

/** A row of an array, which moves along it. */
final class Cursor implements Row {
    private final Layout layout;
    private int node;
    private int species;
    private int unknown;

    Cursor(Layout layout) {
        this.layout = layout;
    }

    /** Returns whether there is such a row. */
    boolean moveTo(int newNode, int newSpecies) {
        node = newNode;
        species = newSpecies;
        unknown = layout.unknown(node, species);
        return layout.has(node, species);
    }

    @Override
    public int unknown() {
        return unknown;
    }

    @Override
    public int node() {
        return node;
    }

    @Override
    public int species() {
        return species;
    }
}
