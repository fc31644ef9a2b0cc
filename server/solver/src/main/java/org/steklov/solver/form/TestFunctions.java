package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.number;

import java.util.List;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.solver.model.Model;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Integrand;
import org.steklov.solver.term.Setting;
import org.steklov.solver.term.Terms;

/** What a discretization's upwinding, if it has any, makes of the parts of a {@link NodalForm}. Places are as for {@link Weights}. */
record TestFunctions(Model model, Discretization discretization) {
    Integrand stabilized(int zone, int species, Integrand galerkin) {
        return Terms.stabilized(new Setting(model.zones().get(zone), species, discretization), galerkin);
    }

    /** By place, the {@linkplain Integrand#factors factors} with which a function of place enters a species' equation. */
    List<Expr[]> tested(int species, Expr[] byPlace) {
        return IntStream.range(0, byPlace.length)
                .mapToObj(place -> {
                    Integrand term = Integrand.ofNodal(byPlace[place]);
                    Expr[] factors = (place < model.zones().size() ? stabilized(place, species, term) : term).factors();
                    // A function of place is integrated alike whether it is lumped or not.
                    factors[0] = byPlace[place];
                    return factors;
                })
                .toList();
    }

    /** By zone, the part of a species' mass that is not lumped. */
    List<Slopes> spreadMass(int species) {
        return IntStream.range(0, model.zones().size())
                .mapToObj(zone -> {
                    Expr[] factors = mass(zone, species).withoutNodal().factors();
                    Slopes slopes = Slopes.blank();
                    for (int part = 0; part < factors.length; part++) {
                        slopes.byPart()[part][0] = factors[part];
                    }
                    return slopes;
                })
                .toList();
    }

    /** A cell's consistent mass is at least its lumped one over the dimension plus 2. All species are lumped by the same share. */
    Expr leastMass(int zone) {
        Integrand mass = mass(zone, 0);
        return add(
                mass.nodal(),
                divide(mass.value(), number(discretization.element().dimension() + 2)));
    }

    private Integrand mass(int zone, int species) {
        return stabilized(zone, species, Integrand.ofNodal(ONE));
    }
}
