package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.multiply;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.steklov.Cancellation;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.solver.term.Integrand;

/** The derivative of one species' integrand: its slopes by each species that it depends on. */
record JacobianRow(SortedMap<Integer, Slopes> bySpecies) {
    /** The derivative of a rate by its species, which the time scheme sets. */
    static final Variable SHIFT = new Variable(Variable.Kind.SHIFT, 0, 0);

    static JacobianRow of(Integrand integrand, Cancellation cancellation) {
        SortedMap<Integer, Slopes> bySpecies = new TreeMap<>();
        Expr[] factors = integrand.factors();
        for (Variable unknown : Structure.variables(List.of(factors))) {
            if (!Integrand.isUnknown(unknown)) {
                continue;
            }
            cancellation.check();
            Derivative derivative = new Derivative(unknown);
            for (int part = 0; part < factors.length; part++) {
                Expr slope = multiply(unknown.kind() == Variable.Kind.RATE ? SHIFT : ONE, derivative.of(factors[part]));
                if (!slope.is(0)) {
                    Expr[] slopes = bySpecies.computeIfAbsent(unknown.index(), unused -> Slopes.blank())
                            .byPart()[part];
                    slopes[unknown.part()] = add(slopes[unknown.part()], slope);
                }
            }
        }
        return new JacobianRow(bySpecies);
    }

    Slopes by(int species) {
        return bySpecies.getOrDefault(species, Slopes.blank());
    }
}
