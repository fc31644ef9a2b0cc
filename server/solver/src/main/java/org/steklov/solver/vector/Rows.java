package org.steklov.solver.vector;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Searches and sums over the rows of a layout, where the vectors are. */
public interface Rows {
    /** The greatest value of a formula, and the first unknown that has it; -1 if no value is above minus infinity. */
    record Peak(double value, int unknown) {}

    /** Each species' peak. NaN is passed over. */
    List<Peak> peaks(Formula formula);

    /** Each species' greatest value. */
    default double[] max(Formula formula) {
        return peaks(formula).stream().mapToDouble(Peak::value).toArray();
    }

    /** Each species' sum. */
    double[] sums(Formula term);

    /** The sum over each of so many groups. A row whose group is negative is left out. */
    double[] sums(int groups, ToIntFunction<Row> groupOf, Formula term);

    /** For each species, its first unknown that passes a test, if any does. */
    default List<OptionalInt> firsts(Predicate<Row> test) {
        return peaks(row -> test.test(row) ? 1 : 0).stream()
                .map(peak -> peak.value() > 0 ? OptionalInt.of(peak.unknown()) : OptionalInt.empty())
                .toList();
    }

    /** The first unknown of all that passes a test. */
    default OptionalInt first(Predicate<Row> test) {
        return firsts(test).stream().flatMapToInt(OptionalInt::stream).min();
    }

    default boolean anyMatch(Predicate<Row> test) {
        return first(test).isPresent();
    }
}
