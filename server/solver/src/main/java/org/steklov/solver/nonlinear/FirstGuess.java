package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.solver.system.DiscreteSystem;

/** A start for species that were given none, for when 0 will not do. */
final class FirstGuess {
    private FirstGuess() {}

    /** Each such species at the mean of its Dirichlet values, or else at 1. None if every species has an initial value. */
    static Optional<double[]> of(DiscreteSystem system, double[] start) {
        int species = system.domain().species();
        BitSet fixed = system.constraints().fixed();
        double[] guess = start.clone();
        IntStream.range(0, species).filter(s -> !system.model().hasInitial(s)).forEach(s -> {
            double mean = fixed.stream()
                    .filter(i -> i % species == s)
                    .mapToDouble(i -> start[i])
                    .average()
                    .orElse(0);
            IntStream.iterate(s, i -> i < guess.length, i -> i + species)
                    .filter(i -> !fixed.get(i))
                    .forEach(i -> guess[i] = mean != 0 ? mean : 1);
        });
        return Arrays.equals(guess, start) ? Optional.empty() : Optional.of(guess);
    }
}
