package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Structure;
import org.steklov.mesh.Bounds;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.vector.Vector;

/**
 * The species that the equations keep from going negative: those that start so, and whose sources, fluxes and boundary
 * values are not negative when they are 0, and that no cross-diffusion moves then. A species for which that cannot be shown is taken to have either sign.
 */
public final class Signs {
    /** As of a sine at a multiple of pi. */
    private static final double ROUNDING = 1e-13;

    private final Model model;
    private final Supports supports;
    private final double end;

    private final Families families;
    private final BitSet nonNegative = new BitSet();

    /** {@code start} holds the Dirichlet values, and {@code end} is 0 for a steady problem. */
    public Signs(Model model, Supports supports, Vector start, double end) {
        this.model = model;
        this.supports = supports;
        this.end = end;
        families = new Families(model);
        List<Interval> ranges = start.ranges();
        for (int s = 0; s < model.speciesCount(); s++) {
            // Without storage, the start is only a guess.
            nonNegative.set(
                    s,
                    isNonNegative(ranges.get(s))
                            && model.equations(s).allMatch(equation -> equation.has(Entry.Role.STORAGE)));
        }
        model.entries().stream()
                .filter(entry -> entry.role() == Entry.Role.CROSS_DIFFUSION
                        && bounds(atZero(entry.value(), entry.species())).magnitude() > 0)
                .forEach(entry -> nonNegative.clear(entry.species()));
        List<Entry> supplies = model.entries().stream()
                .filter(entry -> entry.isSupply() || entry.role() == Entry.Role.DIRICHLET)
                .map(entry -> entry.with(atZero(entry.value(), entry.species())))
                .toList();
        // A proof may lean on the sign of another species, and falls with it.
        for (int before = -1; before != nonNegative.cardinality(); ) {
            before = nonNegative.cardinality();
            for (Entry supply : supplies) {
                if (nonNegative.get(supply.species()) && !isNonNegative(supply, start)) {
                    nonNegative.clear(supply.species());
                }
            }
        }
    }

    /** Where a species touches 0 from above, its gradient is 0 too. */
    private static Expr atZero(Expr expression, int species) {
        return Formulas.withUnknowns(expression, variable -> variable.index() == species ? ZERO : variable);
    }

    private static boolean isNonNegative(Interval range) {
        return range.low() >= -ROUNDING * Math.max(0, range.high());
    }

    /** An equilibrium raises a species from 0 if its condition is then off to the side from which more of that species brings it back. */
    private boolean raises(Model.Equilibrium equilibrium, int species) {
        return model.balances(equilibrium).allMatch(balance -> {
            Interval slope = bounds(new Derivative(Variable.species(species, 0)).of(balance));
            Interval off = bounds(atZero(balance, species));
            return slope.magnitude() > 0
                    && ((slope.low() >= 0 && off.high() <= 0) || (slope.high() <= 0 && off.low() >= 0));
        });
    }

    private boolean isNonNegative(Entry supply, Vector start) {
        Optional<Model.Equilibrium> equilibrium = model.equilibria().stream()
                .filter(one -> one.key().equals(supply.key()))
                .findFirst();
        if (equilibrium.isPresent()) {
            return raises(equilibrium.get(), supply.species());
        }
        if (bounds(supply.value()).low() >= 0) {
            return true;
        }
        boolean ofPlaceAlone = Structure.variables(List.of(supply.value())).stream()
                .allMatch(variable -> variable.kind() == Variable.Kind.COORDINATE);
        return ofPlaceAlone
                && isNonNegative(NodalSampler.range(
                        NodalSampler.of(supports.sitesOf(supply), List.of(supply.value())), 0, start));
    }

    public boolean isNonNegative(int species) {
        return nonNegative.get(species);
    }

    /** The species that are. */
    public BitSet nonNegative() {
        return (BitSet) nonNegative.clone();
    }

    /** Bounds on an expression over the mesh, the span of time, and all values that the species can take. */
    Interval bounds(Expr expression) {
        return Enclosure.of(expression, this::range);
    }

    /** Likewise if the species could take any sign, as they can on the way to a solution. */
    Interval boundsForAnySign(Expr expression) {
        return Enclosure.of(
                expression, variable -> variable.kind() == Variable.Kind.SPECIES ? Interval.ALL : range(variable));
    }

    private Interval range(Variable variable) {
        Bounds mesh = supports.decomposition().bounds();
        return switch (variable.kind()) {
            case COORDINATE -> new Interval(mesh.low()[variable.index()], mesh.high()[variable.index()]);
            case TIME -> new Interval(0, end);
            default ->
                variable.isSpeciesValue() && nonNegative.get(variable.index()) ? Interval.NON_NEGATIVE : Interval.ALL;
        };
    }

    /** Whether a non-negative species' own reaction might drive a negative value further down. */
    boolean feedsUndershoots(Model extended, int species) {
        Variable own = Variable.species(species, 0);
        Interval negative = new Interval(Double.NEGATIVE_INFINITY, 0);
        return nonNegative.get(species)
                && extended.equations(species)
                        .map(equation -> Formulas.withUnknowns(
                                equation.source(),
                                variable -> variable.index() < model.ownSpeciesCount() ? variable : ZERO))
                        .map(source ->
                                Enclosure.of(source, variable -> variable.equals(own) ? negative : range(variable)))
                        .anyMatch(source -> source.low() < 0);
    }

    /** The species that may grow from a trace: by their own reaction, or round a loop of species that promote each other. */
    public BitSet multiplying() {
        int count = model.speciesCount();
        BitSet promotions = new BitSet();
        promotions().stream()
                .forEach(pair -> promotions.set(families.of(pair / count) * count + families.of(pair % count)));
        Coupling loops = Coupling.of(count, promotions);
        BitSet multiplying = new BitSet();
        IntStream.range(0, count)
                .filter(s -> promotions.get(families.of(s) * count + families.of(s)) || loops.feedsBack(families.of(s)))
                .forEach(multiplying::set);
        return multiplying;
    }

    /** Whether any species may grow from a trace by its own reaction. */
    public boolean anyPromotesItself() {
        int count = model.speciesCount();
        return IntStream.range(0, count).map(s -> s * count + s).anyMatch(promotions()::get);
    }

    /** By species and then cause, whether a trace of the cause may add to the species. */
    private BitSet promotions() {
        int count = model.speciesCount();
        BitSet promotions = new BitSet();
        for (Entry entry : model.entries()) {
            for (Variable cause : entry.isSupply() ? Formulas.unknowns(entry.value()) : List.<Variable>of()) {
                Expr slope = new Derivative(cause).of(entry.value());
                if (cause.part() == 0
                        && !families.explains(entry, cause.index(), model)
                        && bounds(atZero(slope, cause.index())).high() > 0) {
                    promotions.set(entry.species() * count + cause.index());
                }
            }
        }
        return promotions;
    }
}
