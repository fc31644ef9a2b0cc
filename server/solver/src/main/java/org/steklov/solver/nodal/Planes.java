package org.steklov.solver.nodal;

/** Values at the nodes, in a {@link NodeOrder}, with an array for each species so that a loop over nodes fills vector registers. */
public record Planes(double[][] bySpecies) {
    public double[] of(int species) {
        return bySpecies[species];
    }

    /** Swaps one species' array for that of other planes. */
    void exchange(int species, Planes other) {
        double[] own = bySpecies[species];
        bySpecies[species] = other.bySpecies[species];
        other.bySpecies[species] = own;
    }
}
