package org.steklov.solver.nonlinear;

import java.util.BitSet;
import java.util.Optional;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** A start for species that were given none, for when 0 will not do. */
final class FirstGuess {
    private FirstGuess() {}

    /** Each such species at the mean of its Dirichlet values, or else at 1. None if that is the start already. */
    static Optional<Vector> of(DiscreteSystem system, Vector start) {

        BitSet guessed = new BitSet();
        double[] levels = new double[start.layout().species()];
        for (int s = 0; s < levels.length; s++) {
            guessed.set(s, !system.model().hasInitial(s));
            double mean = system.constraints().meanOfFixed(s, start);
            levels[s] = mean != 0 ? mean : 1;
        }
        Vector guess = start.zeros();
        guess.fill(1);
        system.constraints().clear(guess);
        guess.setEach(row -> guessed.get(row.species()) && guess.at(row) != 0 ? levels[row.species()] : start.at(row));
        return guess.rows().anyMatch(row -> guess.at(row) != start.at(row)) ? Optional.of(guess) : Optional.empty();
    }
}
