package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.List;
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
                .flatMap(equation -> equation.diffusionEntries().stream())
                .anyMatch(entry -> Structure.uses(entry, Expr.Variable.Kind.SPECIES));
    }

    /** Every coefficient and boundary value that acts on the solution. */
    public List<Expr> expressions() {
        List<Expr> all = new ArrayList<>();
        zones.stream().flatMap(List::stream).forEach(equation -> {
            all.addAll(equation.diffusionEntries());
            all.addAll(List.of(equation.velocity()));
            all.add(equation.source());
        });
        Stream.concat(dirichlet.stream(), fluxes.stream()).forEach(condition -> all.add(condition.value()));
        return all;
    }
}
