package org.steklov.solver.multigrid;

/** The matrix of one level, as entries that are yet to be summed. Any threads may ask for different slabs at once. */
interface Source {
    /** Takes the entries in one slab's rows. */
    interface Sink {
        void add(int row, int column, double value);

        /** An entry, and the one at {@code (column, row)}, which is in the slab too. */
        default void addBoth(int row, int column, double value, double mirrored) {
            add(row, column, value);
            add(/* row= */ column, /* column= */ row, mirrored);
        }
    }

    Nodes nodes();

    boolean isSymmetric();

    /** For one of the slabs that this member holds. */
    void emit(int slab, Sink sink);
}
