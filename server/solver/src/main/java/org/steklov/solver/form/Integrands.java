package org.steklov.solver.form;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.solver.model.Model;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Integrand;
import org.steklov.solver.term.Setting;
import org.steklov.solver.term.Terms;

/**
 * A model's whole weak form, in symbols.
 *
 * @param zones by zone, then species
 * @param fluxes for each flux condition
 */
record Integrands(List<List<Integrand>> zones, List<Integrand> fluxes) {
    static Integrands of(Model model, Discretization discretization) {
        return new Integrands(
                model.zones().stream()
                        .map(zone -> IntStream.range(0, model.speciesCount())
                                .mapToObj(s -> Terms.inCells(new Setting(zone, s, discretization)))
                                .toList())
                        .toList(),
                model.fluxes().stream().map(flux -> Terms.atSite(model, flux)).toList());
    }

    boolean areLinear() {
        return all().allMatch(Integrand::isLinear);
    }

    /** The {@linkplain Integrand#factors factors} of them all. */
    Stream<Expr> factors() {
        return all().flatMap(integrand -> Stream.of(integrand.factors()));
    }

    private Stream<Integrand> all() {
        return Stream.concat(zones.stream().flatMap(List::stream), fluxes.stream());
    }
}
