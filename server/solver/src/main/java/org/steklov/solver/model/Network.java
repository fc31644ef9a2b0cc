package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.number;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;
import org.steklov.expr.Scope;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Problem;
import org.steklov.problem.Reaction;

/** Turns a problem's reactions into parts of its species' sources. All the species of one share its rate, so totals are kept. */
final class Network {
    private final Problem problem;
    private final Zones zones;
    private final Scope scope;
    private final List<String> species;
    private final List<Stoichiometry> equations;

    Network(Problem problem, Zones zones, Scope scope) {
        this.problem = problem;
        this.zones = zones;
        this.scope = scope;
        species = problem.speciesNames();
        equations = problem.reactions().stream().map(this::checked).toList();
    }

    /** A constant or a definition may take part too, as something whose amount is held. */
    private Stoichiometry checked(Reaction reaction) {
        String key = reaction.key("equation");
        Stoichiometry equation = Stoichiometry.parse(key, reaction.equation());
        for (String name : equation.names()) {
            if (!species.contains(name)
                    && !problem.constants().containsKey(name)
                    && !problem.definitions().containsKey(name)) {
                throw SteklovException.badInput(
                        key, "there is no species " + Text.quote(name) + Text.suggest(name, species));
            }
        }
        requireOneLaw(reaction, equation.reversible());
        return equation;
    }

    private static void requireOneLaw(Reaction reaction, boolean reversible) {
        boolean forward = isGiven(reaction.forward());
        boolean backward = isGiven(reaction.backward());
        if (isGiven(reaction.rate())) {
            if (forward || backward) {
                throw SteklovException.badInput(
                        reaction.key("rate"), "give either a rate, or forward and backward for mass action");
            }
        } else if (!forward) {
            throw SteklovException.badInput(
                    reaction.key("forward"), "it is missing; give it for mass action, or else a rate");
        } else if (backward != reversible) {
            throw SteklovException.badInput(
                    reaction.key("backward"),
                    reversible
                            ? "it is missing; a reaction that goes one way has the arrow ->"
                            : "the reaction goes one way; write <-> for both");
        }
    }

    private static boolean isGiven(Coefficient coefficient) {
        return !coefficient.byRegion().isEmpty();
    }

    /** By species, what the reactions add to its source in a zone. */
    List<List<Equation.Part>> in(int zone) {
        List<List<Equation.Part>> parts = Stream.<List<Equation.Part>>generate(ArrayList::new)
                .limit(species.size())
                .toList();
        for (int r = 0; r < equations.size(); r++) {
            Stoichiometry equation = equations.get(r);
            rates(problem.reactions().get(r), equation, zone).forEach((key, rate) -> {
                for (String name : equation.names()) {
                    int s = species.indexOf(name);
                    if (s >= 0 && equation.change(name) != 0) {
                        parts.get(s)
                                .add(new Equation.Part(
                                        key,
                                        Entry.Role.SOURCE,
                                        s,
                                        List.of(multiply(number(equation.change(name)), rate))));
                    }
                }
            });
        }
        return parts;
    }

    /** By key, the rates that add up to a reaction's. */
    private Map<String, Expr> rates(Reaction reaction, Stoichiometry equation, int zone) {
        Map<String, Expr> rates = new LinkedHashMap<>();
        String forward = reaction.key("forward");
        String backward = reaction.key("backward");
        zones.scalar(reaction.key("rate"), reaction.rate(), zone, scope)
                .ifPresent(rate -> rates.put(reaction.key("rate"), rate));
        zones.scalar(forward, reaction.forward(), zone, scope)
                .ifPresent(constant -> rates.put(forward, massAction(forward, constant, equation.reactants())));
        zones.scalar(backward, reaction.backward(), zone, scope)
                .ifPresent(
                        constant -> rates.put(backward, negate(massAction(backward, constant, equation.products()))));
        return rates;
    }

    private Expr massAction(String key, Expr constant, Map<String, Double> side) {
        if (constant instanceof Expr.Literal literal && literal.value() < 0) {
            throw SteklovException.badInput(
                    key, "a rate constant cannot be negative; write <-> and backward for the other way");
        }
        return side.entrySet().stream()
                .map(one -> call(Op.POWER, requireNonNull(scope.lookUp(one.getKey())), number(one.getValue())))
                .reduce(constant, Algebra::multiply);
    }
}
