package org.steklov.problem;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    public static Scope evaluate(Map<String, String> constants, List<String> species) {
        Limit.CONSTANTS.check("constants", constants.size());
        Limit.SPECIES.check("species", species.size());
        Scope scope = new Scope();
        for (String name : List.of("x", "y", "z", "t")) {
            scope.refuse(name, "a constant cannot depend on " + name + "; write that part where the constant is used");
        }
        Set<String> seen = new HashSet<>(constants.keySet());
        for (String name : species) {
            checkName("species." + name, name);
            if (!seen.add(name)) {
                throw badName(
                        "species." + name,
                        name,
                        constants.containsKey(name) ? "is also a constant" : "is defined twice");
            }
            scope.refuse(name, "a constant cannot depend on the species " + Text.quote(name));
        }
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
