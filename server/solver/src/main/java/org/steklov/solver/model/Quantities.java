package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.expr.Expr;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.problem.Integral;

/**
 * Reads the integrals that a problem asks for. One is taken wherever all its species live. If their regions differ and it is a sum, each
 * term is taken where its own do, so that a total may span compartments.
 */
record Quantities(Survey survey, Presence presence, Scope scope) {
    Quantity read(String name, Integral integral) {
        String key = "output.integrals." + name;
        Expr value = Limits.fill(Parser.parse(key, integral.of(), scope));
        Extent over = survey.extent(Survey.overKey(name), Survey.over(integral));
        boolean readsCompartments = Presence.readBy(value).stream()
                        .mapToObj(survey::home)
                        .distinct()
                        .count()
                > 1;
        Map<BitSet, Expr> terms = readsCompartments ? new Summands().of(value) : Map.of();
        boolean byTerms = terms.keySet().stream()
                        .filter(read -> !read.isEmpty())
                        .map(read -> survey.placesOf(read, over))
                        .distinct()
                        .count()
                > 1;
        if (byTerms && terms.containsKey(new BitSet())) {
            throw SteklovException.badInput(
                    key,
                    "its terms are taken over different parts of the mesh, so it is unclear where the one without a species counts; say with 'over' where the integral is, or make two: "
                            + survey.whereabouts(Presence.readBy(value)));
        }
        Expr[] byPlace = new Expr[survey.places().size()];
        Arrays.fill(byPlace, ZERO);
        for (Expr term : byTerms ? terms.values() : List.of(value)) {
            BitSet where = survey.placesOf(Presence.readBy(term), over);
            if (where.isEmpty()) {
                presence.refuse(
                        key,
                        (over.names().isEmpty()
                                        ? "its species never meet"
                                        : "it has no value anywhere in " + over.describe())
                                + ": " + survey.whereabouts(Presence.readBy(term)));
            }
            where.stream().forEach(place -> byPlace[place] = add(byPlace[place], term));
        }
        int zones = survey.zones().count();
        return new Quantity(
                name,
                key,
                List.of(byPlace).subList(0, zones),
                IntStream.range(zones, byPlace.length)
                        .filter(place -> !byPlace[place].is(0))
                        .mapToObj(place -> onFaces(key, byPlace[place], place))
                        .toList());
    }

    /** From a side that has the gradients that it reads. */
    private Quantity.OnFaces onFaces(String key, Expr value, int place) {
        Stretch stretch = survey.stretch(place);
        BitSet differentiated = Presence.differentiatedBy(value);
        int side = IntStream.range(0, stretch.zones().size())
                .filter(one -> Presence.covers(
                        survey.places().get(stretch.zones().get(one)).residents(), differentiated))
                .findFirst()
                .orElse(0);
        presence.requireGradients(
                key, value, survey.places().get(stretch.zones().get(side)).residents());
        return new Quantity.OnFaces(value, stretch.sides().get(side));
    }
}
