package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.expr.Structure;
import org.steklov.problem.Species;

/**
 * A problem's equations, parsed and bound to a mesh. A zone is the cells that have the same coefficients.
 *
 * @param zones by zone, then species
 * @param zoneOf each cell's zone; empty if there is one zone
 */
public record Model(
        int dimension,
        List<Species> species,
        List<List<Equation>> zones,
        int[] zoneOf,
        List<Condition> dirichlet,
        List<Condition> fluxes) {

    public int speciesCount() {
        return species.size();
    }

    public Stream<Equation> equations(int ofSpecies) {
        return zones.stream().map(zone -> zone.get(ofSpecies));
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
                dimension,
                species,
                equations,
                zoneOf,
                map(dirichlet, Entry.Role.DIRICHLET, once),
                map(fluxes, Entry.Role.FLUX, once));
    }

    private Equation map(int zone, int s, Function<Entry, Expr> replacement) {
        return zones.get(zone)
                .get(s)
                .map((role, value) ->
                        replacement.apply(new Entry(species.get(s).key(role.key()), role, s, zone, value)));
    }

    private static List<Condition> map(List<Condition> conditions, Entry.Role role, Function<Entry, Expr> replacement) {
        List<Condition> mapped = new ArrayList<>();
        for (Condition old : conditions) {
            Expr value = replacement.apply(new Entry(old.key(), role, old.species(), mapped.size(), old.value()));
            mapped.add(new Condition(old.species(), old.key(), old.groups(), value));
        }
        return mapped;
    }

    /** Whether the user gave a species an {@code initial}. */
    public boolean hasInitial(int ofSpecies) {
        return !species.get(ofSpecies).initial().byRegion().isEmpty();
    }
}
