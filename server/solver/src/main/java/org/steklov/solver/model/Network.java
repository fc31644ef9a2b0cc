package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Scope;
import org.steklov.expr.Structure;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Problem;
import org.steklov.problem.Reaction;
import org.steklov.problem.Species;

/**
 * Turns a problem's reactions into parts of its species' sources, and on a boundary into fluxes for those beside it. All the species of
 * one share its rate, so totals are kept.
 */
final class Network {
    /**
     * A reaction as it has been read.
     *
     * @param places where it acts
     * @param multiplier for an equilibrium, the further species that is its rate
     */
    private record Step(Reaction given, Stoichiometry equation, BitSet places, OptionalInt multiplier) {}

    private static final Set<Op> COMPARISONS = Set.of(Op.EQUAL, Op.LESS, Op.LESS_OR_EQUAL);

    private final Problem problem;
    private final Survey survey;
    private final List<Place> places;
    private final Presence presence;
    private final Scope scope;
    private final List<String> species;
    private final List<Step> steps = new ArrayList<>();

    Network(Problem problem, Survey survey, Presence presence, Scope scope) {
        this.problem = problem;
        this.survey = survey;
        places = survey.places();
        this.presence = presence;
        this.scope = scope;
        species = problem.speciesNames();
        int next = species.size();
        for (Reaction reaction : problem.reactions()) {
            Stoichiometry equation = checked(reaction);
            steps.add(new Step(
                    reaction,
                    equation,
                    placesOf(reaction, equation),
                    isGiven(reaction.equilibrium()) ? OptionalInt.of(next++) : OptionalInt.empty()));
        }
        Limit.SPECIES.check("reactions", next);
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
        if (isGiven(reaction.equilibrium())) {
            if (forward || backward || isGiven(reaction.rate())) {
                throw SteklovException.badInput(
                        reaction.key("equilibrium"),
                        "it sets the rate by itself; give no rate, forward or backward beside it");
            }
        } else if (isGiven(reaction.rate())) {
            if (forward || backward) {
                throw SteklovException.badInput(
                        reaction.key("rate"), "give either a rate, or forward and backward for mass action");
            }
        } else if (!forward) {
            throw SteklovException.badInput(
                    reaction.key("forward"),
                    "it is missing; give it for mass action, or else a rate or an equilibrium");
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

    private BitSet placesOf(Reaction reaction, Stoichiometry equation) {
        BitSet members = new BitSet();
        equation.names().stream().mapToInt(species::indexOf).filter(s -> s >= 0).forEach(members::set);
        Extent extent = survey.extent(reaction.key("region"), reaction.region());
        BitSet found = survey.placesOf(members, extent);
        if (found.isEmpty()) {
            String homes = survey.whereabouts(members);
            presence.refuse(
                    reaction.key(extent.names().isEmpty() ? "equation" : "region"),
                    extent.names().isEmpty()
                            ? "its species never meet: " + homes
                                    + ". For a reaction across a boundary, name that as its region"
                            : "its species never meet " + (extent.isRegion() ? "in " : "on ") + extent.describe() + ": "
                                    + homes);
        }
        return found;
    }

    private Stream<Step> equilibria() {
        return steps.stream().filter(step -> step.multiplier().isPresent());
    }

    /** For each equilibrium, the places where it acts. */
    List<BitSet> placesOfEquilibria() {
        return equilibria().map(Step::places).toList();
    }

    /** The species that are their rates. */
    List<Species> multipliers() {
        return equilibria()
                .map(step -> Species.named(
                                "the rate of reactions." + step.given().name())
                        .diffusion(0)
                        .storage(0)
                        .build())
                .toList();
    }

    List<Model.Equilibrium> describeEquilibria() {
        return equilibria()
                .map(step -> {
                    String key = step.given().key("equilibrium");
                    BitSet movers = new BitSet();
                    step.places().stream().forEach(place -> {
                        BitSet read = Presence.readBy(balance(step, place));
                        read.and(changed(step));
                        if (read.isEmpty()) {
                            throw SteklovException.badInput(
                                    key, "it uses no species that the reaction changes, so no rate can keep it at 0");
                        }
                        movers.or(read);
                    });
                    SortedMap<Integer, Double> changes = new TreeMap<>();
                    changed(step).stream()
                            .forEach(s -> changes.put(s, step.equation().change(species.get(s))));
                    return new Model.Equilibrium(key, step.multiplier().orElseThrow(), movers, changes);
                })
                .toList();
    }

    List<Model.Exchange> exchanges() {
        return steps.stream()
                .filter(step -> step.multiplier().isPresent()
                        || survey.isStretch(step.places().nextSetBit(0)))
                .filter(step -> changed(step).stream()
                        .mapToObj(species::get)
                        .noneMatch(name -> step.equation().reactants().containsKey(name)
                                && step.equation().products().containsKey(name)))
                .map(step -> new Model.Exchange(
                        Stream.of("forward", "backward", "rate", "equilibrium")
                                .map(step.given()::key)
                                .collect(Collectors.toSet()),
                        changed(step),
                        Arrays.equals(
                                changed(step).stream()
                                        .mapToDouble(s -> step.equation().change(species.get(s)))
                                        .sorted()
                                        .toArray(),
                                new double[] {-1, 1})))
                .toList();
    }

    private BitSet changed(Step step) {
        BitSet changed = new BitSet();
        step.equation().names().stream()
                .filter(name -> species.contains(name) && step.equation().change(name) != 0)
                .forEach(name -> changed.set(species.indexOf(name)));
        return changed;
    }

    /** What an equilibrium keeps at 0. */
    private Expr balance(Step step, int place) {
        String key = step.given().key("equilibrium");
        Expr balance =
                places.get(place).scalar(key, step.given().equilibrium(), scope).orElseThrow();
        if (Structure.uses(balance, Variable.Kind.RATE)
                || !Presence.differentiatedBy(balance).isEmpty()) {
            throw SteklovException.badInput(key, "it cannot use a rate or a gradient, but only the species' values");
        }
        if (balance instanceof Expr.Call call && COMPARISONS.contains(call.op())) {
            throw SteklovException.badInput(
                    key, "it is what the rate keeps at 0, and no condition; for v = K*u, write v - K*u");
        }
        presence.requireValues(key, Presence.readBy(balance), places.get(place));
        return balance;
    }

    /** By species, what the reactions add to its source in a place where it lives. */
    Map<Integer, List<Equation.Part>> sourcesIn(int place) {
        Map<Integer, List<Equation.Part>> parts = new HashMap<>();
        BiConsumer<Integer, Equation.Part> add = (s, part) ->
                parts.computeIfAbsent(s, unused -> new ArrayList<>()).add(part);
        for (Step step : steps.stream().filter(one -> one.places().get(place)).toList()) {
            step.multiplier()
                    .ifPresent(s -> add.accept(
                            s,
                            new Equation.Part(
                                    step.given().key("equilibrium"),
                                    Entry.Role.SOURCE,
                                    s,
                                    List.of(balance(step, place)))));
            rates(step, place)
                    .forEach((key, rate) -> changed(step).stream()
                            .filter(places.get(place).residents()::get)
                            .forEach(s -> add.accept(
                                    s, new Equation.Part(key, Entry.Role.SOURCE, s, List.of(effect(step, s, rate))))));
        }
        return parts;
    }

    private Expr effect(Step step, int s, Expr rate) {
        return multiply(number(step.equation().change(species.get(s))), rate);
    }

    /** What the reactions on boundaries let into the species beside them. One that lives on both sides gets it once. */
    List<Condition> fluxes(Mesh mesh) {
        List<Condition> fluxes = new ArrayList<>();
        for (Step step : steps) {
            for (int place : step.places().stream().filter(survey::isStretch).toArray()) {
                Stretch stretch = survey.stretch(place);
                List<Group> groups = survey
                        .extent(step.given().key("region"), step.given().region())
                        .names()
                        .stream()
                        .filter(stretch.boundaries()::contains)
                        .flatMap(name -> Groups.boundary(mesh, "", name).groups().stream())
                        .toList();
                rates(step, place)
                        .forEach((key, rate) -> changed(step).stream()
                                .filter(s -> survey.home(s).isRegion())
                                .forEach(s -> {
                                    int side = places.get(stretch.zones().get(0))
                                                    .residents()
                                                    .get(s)
                                            ? 0
                                            : 1;
                                    fluxes.add(new Condition(
                                            s,
                                            mesh.dimension(),
                                            key,
                                            new Site.Beside(
                                                    groups, stretch.sides().get(side)),
                                            effect(step, s, rate)));
                                }));
            }
        }
        return fluxes;
    }

    /** By key, the rates that add up to a reaction's. */
    private Map<String, Expr> rates(Step step, int place) {
        Reaction reaction = step.given();
        Place here = places.get(place);
        Map<String, Expr> rates = new LinkedHashMap<>();
        String forward = reaction.key("forward");
        String backward = reaction.key("backward");
        step.multiplier().ifPresent(s -> rates.put(reaction.key("equilibrium"), Variable.species(s, 0)));
        here.scalar(reaction.key("rate"), reaction.rate(), scope)
                .ifPresent(rate -> rates.put(reaction.key("rate"), rate));
        here.scalar(forward, reaction.forward(), scope)
                .ifPresent(constant -> rates.put(
                        forward, massAction(forward, constant, step.equation().reactants())));
        here.scalar(backward, reaction.backward(), scope)
                .ifPresent(constant -> rates.put(
                        backward,
                        negate(massAction(backward, constant, step.equation().products()))));
        boolean staysInPlace = Presence.covers(here.residents(), changed(step));
        rates.forEach((key, rate) -> {
            presence.requireValues(key, Presence.readBy(rate), here);
            presence.requireGradients(key, rate, staysInPlace ? here.residents() : new BitSet());
        });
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
