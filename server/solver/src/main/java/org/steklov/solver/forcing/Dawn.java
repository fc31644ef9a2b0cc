package org.steklov.solver.forcing;

import java.util.BitSet;

/**
 * The far leading tail of a pulse, within one step. A species that is nothing but this tail need not be followed in its
 * own tiny units, since the pulse will swamp it.
 *
 * @param rise the factor by which the pulse grows in the step
 * @param share how much of its full strength it has reached
 * @param reach the species on which it acts
 */
public record Dawn(double rise, double share, BitSet reach) {
    /** A pulse is followed in full from this share of its strength on. */
    static final double DAYLIGHT = 1e-4;

    /** Rises beyond this are not told apart. */
    private static final double STEEPEST = 1e6;

    /** A species that is made of the tail rises by at least this power of the tail's rise. */
    private static final double IN_STEP = 0.9;

    /** The factor by which the errors of a species that has grown by {@code ownRise} count less. */
    public double leeway(int species, double ownRise) {
        return reach.get(species) && ownRise >= Math.pow(Math.min(rise, STEEPEST), IN_STEP) ? DAYLIGHT / share : 1;
    }

    Dawn without(BitSet species) {
        BitSet others = (BitSet) reach.clone();
        others.andNot(species);
        return new Dawn(rise, share, others);
    }
}
