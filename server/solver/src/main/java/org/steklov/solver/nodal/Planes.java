package org.steklov.solver.nodal;

/** Values at the nodes, in a {@link NodeOrder}, with an array for each species so that a loop over nodes fills vector registers. */
public record Planes(double[][] bySpecies) {
    public double[] of(int species) {
        return bySpecies[species];
    }
}
