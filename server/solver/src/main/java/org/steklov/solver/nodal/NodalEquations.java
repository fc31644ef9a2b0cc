package org.steklov.solver.nodal;

import java.io.Serializable;
import java.util.List;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Expressions;
import org.steklov.expr.Structure;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.Transports;
import org.steklov.solver.form.UpwindedForm;
import org.steklov.solver.model.Model;

/**
 * What the members need to know of a {@link NodalForm}, beside its integrals.
 *
 * @param masses by species; none unless SUPG acts
 * @param underMass the reactions that have those in front of them
 * @param tolerance the time's
 */
record NodalEquations(
        Expressions reactions,
        List<Transports.Share> shares,
        List<UpwindedForm.Mass> masses,
        Expressions underMass,
        boolean hasRemainder,
        boolean hasChangingDirichlet,
        double tolerance)
        implements Serializable {

    static NodalEquations of(NodalForm form, Model model, double tolerance) {
        return new NodalEquations(
                Expressions.of(form.reactions()),
                List.copyOf(form.transports().shares()),
                List.copyOf(form.mass().map(UpwindedForm::masses).orElse(List.of())),
                Expressions.of(form.mass().map(UpwindedForm::reactions).orElse(List.of())),
                form.hasRemainder(),
                model.dirichlet().stream().anyMatch(condition -> Structure.uses(condition.value(), Variable.Kind.TIME)),
                tolerance);
    }

    int species() {
        return shares.size();
    }
}
