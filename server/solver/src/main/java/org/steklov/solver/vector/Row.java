package org.steklov.solver.vector;

/** The unknown at which a {@link Formula} is being evaluated. It holds only during that call. */
public final class Row {
    private final Layout layout;
    private final int nodeShift;
    private final int unknownShift;
    private int node;
    private int species;
    private int index;

    /** One that moves within a run of a member's layout. */
    Row(Layout layout, Portion.Run run) {
        this.layout = layout;
        nodeShift = run.position() - run.first();
        unknownShift = run.unknown() - layout.start(run.first());
    }

    /** Returns whether there is such a row. */
    boolean moveTo(int newNode, int newSpecies) {
        node = newNode;
        species = newSpecies;
        index = layout.unknown(node, species);
        return layout.has(node, species);
    }

    public int unknown() {
        return index + unknownShift;
    }

    public int node() {
        return node + nodeShift;
    }

    public int species() {
        return species;
    }

    /** Its node as the member numbers them. */
    public int nodeHere() {
        return node;
    }

    /** Its place in the member's arrays. */
    int index() {
        return index;
    }
}
