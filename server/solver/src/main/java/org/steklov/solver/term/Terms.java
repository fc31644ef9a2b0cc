package org.steklov.solver.term;

import java.util.List;
import org.steklov.solver.model.Condition;

/** The weak form: the sum of these terms is 0 for every test function. */
public final class Terms {
    private static final List<Term> IN_CELLS =
            List.of(new Storage(), new Reaction(), new Convection(), new Diffusion());

    private Terms() {}

    /** One species' whole integrand in one zone. */
    public static Integrand inCells(Setting u) {
        return sum(IN_CELLS, u);
    }

    static Integrand sum(List<Term> terms, Setting u) {
        Integrand galerkin = terms.stream().map(term -> term.of(u)).reduce(Integrand.NONE, Integrand::plus);
        Integrand stabilized = galerkin.plus(Streamline.of(u, galerkin));
        return u.discretization().lumped() ? stabilized.integrating(Upwinding.dominance(u)) : stabilized;
    }

    /** The whole integrand on the faces of one flux condition. */
    public static Integrand onFaces(Condition flux) {
        return BoundaryFlux.of(flux);
    }
}
