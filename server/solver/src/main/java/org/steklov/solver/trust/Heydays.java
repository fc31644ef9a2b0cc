package org.steklov.solver.trust;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Structure;

/** Finds times at which a function of place and time is strong in the mesh, such as a beam that flashes or passes by. */
final class Heydays {

    /** The span is halved so many times, to a billionth of it, with no more than so many stretches kept. */
    private static final int HALVINGS = 30;

    private static final int MOST_KEPT = 30;

    /** Each time that is chosen costs a search of the mesh, so there are few. */
    private static final int CHOSEN = 3;

    /** A stretch of time is kept if its bound is at least this share of the highest. */
    private static final double STRONG = 0.5;

    private Heydays() {}

    static List<Double> of(Expr shape, Interval[] box, double end) {
        if (end == 0 || !Structure.uses(shape, Variable.Kind.TIME)) {
            return List.of(0.0);
        }
        Enclosure enclosure = new Enclosure(List.of(shape));
        ToDoubleFunction<Interval> bound = times -> enclosure
                .over(variable -> variable.equals(Variable.TIME) ? times : box[variable.index()])
                .get(0)
                .magnitude();
        List<Interval> kept = List.of(new Interval(0, end));
        for (int i = 0; i < HALVINGS; i++) {
            List<Interval> halves = kept.stream()
                    .flatMap(times -> Stream.of(
                            new Interval(times.low(), times.middle()), new Interval(times.middle(), times.high())))
                    .toList();
            double highest = halves.stream().mapToDouble(bound).max().orElseThrow();
            kept = spread(
                    halves.stream()
                            .filter(times -> !(bound.applyAsDouble(times) < STRONG * highest))
                            .toList(),
                    MOST_KEPT);
        }
        return spread(kept, CHOSEN).stream().map(Interval::middle).toList();
    }

    private static List<Interval> spread(List<Interval> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(k -> all.get((2 * k + 1) * all.size() / (2 * most)))
                        .toList();
    }
}
