package org.steklov.solver.term;

import static org.steklov.expr.Algebra.add;

import java.util.List;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Site;

/** The weak form: the sum of these terms is 0 for every test function. */
public final class Terms {
    private static final List<Term> IN_CELLS = List.of(
            new Storage(), new Reaction(), new Convection(), new Diffusion(), new CrossDiffusion(), new Drift());

    private Terms() {}

    /** One species' whole integrand in one zone. */
    public static Integrand inCells(Setting u) {
        return sum(IN_CELLS, u).plus(Streamline.ofDrift(u));
    }

    static Integrand sum(List<Term> terms, Setting u) {
        return stabilized(u, terms.stream().map(term -> term.of(u)).reduce(Integrand.NONE, Integrand::plus));
    }

    /** What SUPG makes of an integrand, or of any part of one. */
    public static Integrand stabilized(Setting u, Integrand galerkin) {
        Integrand stabilized = galerkin.plus(Streamline.of(u, galerkin));
        return u.discretization().lumped() ? stabilized.integrating(Upwinding.dominance(u)) : stabilized;
    }

    /** Positive wherever SUPG acts on any species of a zone, and 0 elsewhere. */
    public static Expr upwinding(List<Equation> zone, Discretization discretization) {
        return add(
                Upwinding.dominance(new Setting(zone, 0, discretization)),
                Algebra.sum(
                        zone.size(),
                        s -> Upwinding.of(zone.get(s), discretization.in(zone)).timeScale()));
    }

    /** The whole integrand at the site of one of a model's flux conditions. */
    public static Integrand atSite(Model model, Condition flux) {
        return flux.site() instanceof Site.Outlet outlet
                ? Outflow.of(model.zones().get(outlet.zone()).get(flux.species()), flux.species())
                : BoundaryFlux.of(flux);
    }
}
