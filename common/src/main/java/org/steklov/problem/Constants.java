package org.steklov.problem;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;

/** Evaluates a problem's constants, and checks the names that it defines. */
public final class Constants {
    private Constants() {}

    /** A scope that holds the constants' values. */
    public static Scope evaluate(Problem problem) {
        return evaluate(
                problem.constants(),
                problem.speciesNames(),
                problem.definitions().keySet(),
                problem.data().keySet());
    }

    static Scope evaluate(
            Map<String, String> constants,
            Collection<String> species,
            Collection<String> definitions,
            Collection<String> data) {
        Limit.CONSTANTS.check("constants", constants.size());
        Limit.SPECIES.check("species", species.size());
        Limit.DEFINITIONS.check("definitions", definitions.size());
        Scope scope = new Scope();
        for (String name : List.of("x", "y", "z", "t")) {
            scope.refuse(name, "a constant cannot depend on " + name + "; move it to [definitions]");
        }
        Map<String, String> taken = new HashMap<>();
        constants.keySet().forEach(name -> taken.put(name, "a constant"));
        reserve("species", "species", species, taken, scope);
        reserve("definitions", "definition", definitions, taken, scope);
        reserve("data", "data", data, taken, scope);
        for (String name : constants.keySet()) {
            checkName("constants." + name, name);
            scope.refuse(
                    name,
                    Text.quote(name)
                            + " is defined further down; move it up or, if the two are circular, give one of them a number");
        }
        constants.forEach((name, text) -> {
            scope.refuse(
                    name,
                    "circular: " + Text.quote(name)
                            + " is defined by itself; give it a number, or use earlier constants");
            scope.define(name, Algebra.number(value("constants." + name, text, scope)));
        });
        return scope;
    }

    /** Checks the names of one table, and keeps the constants from using them. */
    private static void reserve(
            String table, String kind, Collection<String> names, Map<String, String> taken, Scope scope) {
        String what = "in [" + table + "]";
        for (String name : names) {
            checkName(table + "." + name, name);
            String earlier = taken.put(name, what);
            if (earlier != null) {
                throw badName(
                        table + "." + name, name, earlier.equals(what) ? "is defined twice" : "is also " + earlier);
            }
            scope.refuse(
                    name, "a constant cannot depend on the " + kind + " " + Text.quote(name) + "; a definition can");
        }
    }

    /** The value of an expression of constants. */
    public static double value(String key, String text, Scope scope) {
        if (Parser.parse(key, text, scope) instanceof Expr.Literal literal && Double.isFinite(literal.value())) {
            return literal.value();
        }
        throw SteklovException.badInput(key, Text.quote(text) + " is not a finite number");
    }

    private static void checkName(String key, String name) {
        Scope.objection(name).ifPresent(reason -> {
            throw badName(key, name, reason);
        });
    }

    private static SteklovException badName(String key, String name, String reason) {
        return SteklovException.badInput(
                key,
                Text.quote(name) + " " + reason + "; choose another name"
                        + Text.caret(key, key.length() - name.length()));
    }
}
