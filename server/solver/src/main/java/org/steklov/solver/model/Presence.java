package org.steklov.solver.model;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.steklov.SteklovException;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;

/** Refuses an expression that reads a species where that does not live. */
record Presence(Survey survey, int ownSpecies, boolean standIn) {
    /** The species that an expression reads. */
    static BitSet readBy(Expr expression) {
        return read(expression, variable -> true);
    }

    /** Those whose gradients it reads. */
    static BitSet differentiatedBy(Expr expression) {
        return read(expression, variable -> variable.part() > 0);
    }

    private static BitSet read(Expr expression, Predicate<Variable> counts) {
        BitSet read = new BitSet();
        Structure.variables(List.of(expression)).stream()
                .filter(variable -> variable.kind() == Variable.Kind.SPECIES || variable.kind() == Variable.Kind.RATE)
                .filter(counts)
                .forEach(variable -> read.set(variable.index()));
        return read;
    }

    static boolean covers(BitSet all, BitSet some) {
        return some.stream().allMatch(all::get);
    }

    void requireValues(String key, BitSet read, Place place) {
        read.get(0, ownSpecies).stream()
                .filter(s -> !place.known().get(s))
                .findFirst()
                .ifPresent(
                        s -> refuse(
                                key,
                                "it uses a species that has no value in "
                                        + place.description().get() + ": " + survey.whereabouts(s)
                                        + ". Give the value by region, or let the two act on each other by a reaction on a boundary"));
    }

    /** On a boundary, a gradient is known only to the equations that live where its species does. */
    void requireGradients(String key, Expr value, BitSet allowed) {
        differentiatedBy(value).stream()
                .filter(s -> !allowed.get(s))
                .findFirst()
                .ifPresent(s -> refuse(
                        key,
                        "a gradient cannot be carried onto or across a boundary, and " + survey.whereabouts(s)
                                + "; state what crosses by the species' values"));
    }

    /** A coarse stand-in for the mesh may lack the very cells that would put things right. */
    void refuse(String key, String fault) {
        if (!standIn) {
            throw SteklovException.badInput(key, fault);
        }
    }
}
