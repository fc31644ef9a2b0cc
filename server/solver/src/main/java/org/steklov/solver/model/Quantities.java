package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.problem.Integral;

/**
 * Reads the integrals that a problem asks for. One is taken wherever all its species live. If they live apart, it must be a sum, and each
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
        List<Expr> terms = readsCompartments ? terms(value) : List.of(value);
        boolean byTerms = terms.stream().noneMatch(term -> Presence.readBy(term).isEmpty())
                && terms.stream().map(term -> placesOf(term, over)).distinct().count() > 1;
        Expr[] byPlace = new Expr[survey.places().size()];
        Arrays.fill(byPlace, ZERO);
        for (Expr term : byTerms ? terms : List.of(value)) {
            BitSet where = placesOf(term, over);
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

    private BitSet placesOf(Expr term, Extent over) {
        return survey.placesOf(Presence.readBy(term), over);
    }

    /** The terms of a sum, with any factor that reads no species multiplied in. */
    private static List<Expr> terms(Expr value) {
        if (!(value instanceof Call call)) {
            return List.of(value);
        }
        Expr first = call.argument(0);
        Expr last = call.argument(call.arguments().size() - 1);
        Stream<Expr> terms = switch (call.op()) {
            case ADD -> Stream.concat(terms(first).stream(), terms(last).stream());
            case SUBTRACT -> Stream.concat(terms(first).stream(), terms(negate(last)).stream());
            case NEGATE -> terms(first).stream().map(Algebra::negate);
            case DIVIDE ->
                Presence.readBy(last).isEmpty()
                        ? terms(first).stream().map(term -> divide(term, last))
                        : Stream.of(value);
            case MULTIPLY ->
                Presence.readBy(first).isEmpty()
                        ? terms(last).stream().map(term -> multiply(first, term))
                        : (Presence.readBy(last).isEmpty()
                                ? terms(first).stream().map(term -> multiply(term, last))
                                : Stream.of(value));
            default -> Stream.of(value);
        };
        return terms.toList();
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
