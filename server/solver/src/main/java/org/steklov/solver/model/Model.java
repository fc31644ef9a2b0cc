package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.problem.Species;

/**
 * A problem's equations, parsed and bound to a mesh.
 *
 * @param species the problem's, and after them the rate of each of its {@code equilibria}
 * @param zones by {@linkplain Geography zone}, then species
 * @param fluxes with the outflows, the reactions on boundaries and the point sources
 */
public record Model(
        List<Species> species,
        Geography geography,
        List<List<Equation>> zones,
        List<Condition> dirichlet,
        List<Condition> fluxes,
        List<Equilibrium> equilibria,
        List<Exchange> exchanges,
        List<Quantity> integrals) {
    /**
     * A reaction whose rate is a further species, with the condition that it keeps as its equation.
     *
     * @param movers the species that it changes, and that the condition reads
     * @param changes by species, how much of it the reaction makes
     */
    public record Equilibrium(String key, int rate, BitSet movers, SortedMap<Integer, Double> changes) {}

    /**
     * A reaction on a boundary, or an equilibrium, that turns some species into others. It makes no more of any than it uses up.
     *
     * @param keys those of its rates
     * @param oneForOne whether it turns one of a species into one of another
     */
    public record Exchange(Set<String> keys, BitSet species, boolean oneForOne) {}

    /** What an equilibrium keeps at 0, in each zone where it acts. */
    public Stream<Expr> balances(Equilibrium equilibrium) {
        return equations(equilibrium.rate()).map(Equation::source);
    }

    /** How many of the species are the problem's own. */
    public int ownSpeciesCount() {
        return species.size() - equilibria.size();
    }

    /** That of the cells in which a species lives. */
    public int dimensionOf(int ofSpecies) {
        return zones.get(0).get(0).dimension() - (geography.isOnSheet(ofSpecies) ? 1 : 0);
    }

    public int speciesCount() {
        return species.size();
    }

    /** A species' equations in the zones where it lives. */
    public Stream<Equation> equations(int ofSpecies) {
        return zones.stream().map(zone -> zone.get(ofSpecies)).filter(Equation::lives);
    }

    /** Whether a species has a coefficient that is not 0 in some zone. */
    public boolean has(int ofSpecies, Entry.Role role) {
        return equations(ofSpecies).anyMatch(equation -> equation.has(role));
    }

    /** Whether any species has. */
    public boolean has(Entry.Role role) {
        return IntStream.range(0, speciesCount()).anyMatch(s -> has(s, role));
    }

    /** Whether a species' storage is 1 everywhere. */
    public boolean hasUnitStorage(int ofSpecies) {
        return equations(ofSpecies).allMatch(equation -> equation.storage().is(1));
    }

    /** Whether a uniform state of a species may have a flux that grows with it: by a drift, or by a cross-diffusion that holds it. */
    public boolean drifts(int ofSpecies) {
        List<Expr> cross = equations(ofSpecies)
                .flatMap(equation -> equation.entries(Entry.Role.CROSS_DIFFUSION).stream())
                .toList();
        return has(ofSpecies, Entry.Role.DRIFT) || Structure.variables(cross).contains(Variable.species(ofSpecies, 0));
    }

    /** The species with a velocity or a drift, or a gradient in a source or flux. */
    public BitSet carried() {
        BitSet carried = new BitSet();
        IntStream.range(0, speciesCount())
                .filter(s -> has(s, Entry.Role.VELOCITY) || has(s, Entry.Role.DRIFT))
                .forEach(carried::set);
        for (Entry supply : entries().stream().filter(Entry::isSupply).toList()) {
            for (Variable variable : Structure.variables(List.of(supply.value()))) {
                if (variable.part() > 0) {
                    carried.set(supply.species());
                    carried.set(variable.index());
                }
            }
        }
        return carried;
    }

    /** Whether a species has a diffusion of its own in every zone. */
    public boolean diffuses(int ofSpecies) {
        return equations(ofSpecies).allMatch(equation -> equation.has(Entry.Role.DIFFUSION));
    }

    /** Whether a species has a way out: a Dirichlet part, an outflow, or a flux or a point's rate that responds to the state. */
    public boolean isOpen(int ofSpecies) {
        Stream<Condition> responsive = fluxes.stream()
                .filter(flux ->
                        flux.site() instanceof Site.Outlet || Structure.uses(flux.value(), Variable.Kind.SPECIES));
        return Stream.concat(dirichlet.stream(), responsive).anyMatch(condition -> condition.species() == ofSpecies);
    }

    /** Whether a {@code dt} stands anywhere in the equations. */
    public boolean readsRates() {
        return ratesRead(species -> true).findAny().isPresent();
    }

    /** The species that follow the others at once. They have no storage, and do not get one from the {@code dt} of another that has none. */
    public BitSet algebraic() {
        BitSet unstored = new BitSet();
        IntStream.range(0, speciesCount())
                .filter(s -> !has(s, Entry.Role.STORAGE))
                .forEach(unstored::set);
        BitSet algebraic = (BitSet) unstored.clone();
        entries().stream()
                .filter(entry -> ratesIn(entry).anyMatch(rate -> unstored.get(rate.index())))
                .forEach(entry -> algebraic.clear(entry.species()));
        return algebraic;
    }

    /** Whether what any species stores for a unit of change, by its storage or by a {@code dt}, varies with a kind of variable. */
    public boolean storesBy(Variable.Kind kind) {
        return entries().stream()
                .flatMap(entry -> entry.role() == Entry.Role.STORAGE
                        ? Stream.of(entry.value())
                        : ratesIn(entry).map(rate -> new Derivative(rate).of(entry.value())))
                .anyMatch(storage -> Structure.uses(storage, kind));
    }

    /** Whether a species' own storage changes with the state. */
    public boolean hasNonlinearStorage(int ofSpecies) {
        return equations(ofSpecies).anyMatch(equation -> Structure.uses(equation.storage(), Variable.Kind.SPECIES));
    }

    /** The rates that some species' equations read by {@code dt}. */
    public Stream<Variable> ratesRead(IntPredicate bySpecies) {
        return entries().stream()
                .filter(entry -> bySpecies.test(entry.species()))
                .flatMap(Model::ratesIn);
    }

    private static Stream<Variable> ratesIn(Entry entry) {
        return Structure.variables(List.of(entry.value())).stream()
                .filter(variable -> variable.kind() == Variable.Kind.RATE);
    }

    /** Whether a species' diffusion depends on any species. */
    public boolean hasNonlinearDiffusion(int ofSpecies) {
        return equations(ofSpecies)
                .flatMap(equation -> equation.entries(Entry.Role.DIFFUSION).stream())
                .anyMatch(entry -> Structure.uses(entry, Expr.Variable.Kind.SPECIES));
    }

    /** Every coefficient and boundary value that acts on the solution. */
    public List<Entry> entries() {
        List<Entry> all = new ArrayList<>();
        map(entry -> {
            all.add(entry);
            return entry.value();
        });
        return all;
    }

    /** The model with each entry replaced. Equal entries, such as a scalar diffusion's, are replaced once. */
    public Model map(Function<Entry, Expr> replacement) {
        Map<Entry, Expr> replaced = new HashMap<>();
        Function<Entry, Expr> once = entry -> replaced.computeIfAbsent(entry, replacement);
        List<List<Equation>> equations = IntStream.range(0, zones.size())
                .mapToObj(zone -> IntStream.range(0, speciesCount())
                        .mapToObj(s -> map(zone, s, once))
                        .toList())
                .toList();
        return new Model(
                species,
                geography,
                equations,
                map(dirichlet, Entry.Role.DIRICHLET, once),
                map(fluxes, Entry.Role.FLUX, once),
                equilibria,
                exchanges,
                integrals);
    }

    private Equation map(int zone, int s, Function<Entry, Expr> replacement) {
        return zones.get(zone)
                .get(s)
                .map((part, value) -> replacement.apply(new Entry(part.key(), part.role(), s, zone, value)));
    }

    private static List<Condition> map(List<Condition> conditions, Entry.Role role, Function<Entry, Expr> replacement) {
        List<Condition> mapped = new ArrayList<>();
        for (Condition old : conditions) {
            Entry.Role own = old.site() instanceof Site.Spot ? Entry.Role.POINT : role;
            Expr value = replacement.apply(new Entry(old.key(), own, old.species(), mapped.size(), old.value()));
            mapped.add(old.with(value));
        }
        return mapped;
    }

    /** Whether the user gave a species an {@code initial}. */
    public boolean hasInitial(int ofSpecies) {
        return !species.get(ofSpecies).initial().byRegion().isEmpty();
    }
}
