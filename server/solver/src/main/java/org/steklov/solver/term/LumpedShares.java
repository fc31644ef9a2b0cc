package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Literal;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Site;

/**
 * How much of each nodal term is lumped: all or none at order 1, and at order 2 the share of a drift's {@link ControlNet}. Species that
 * supply one another are lumped alike, so that their totals are kept. At order 1 an equilibrium always holds node by node.
 */
public final class LumpedShares {
    private final Model model;
    private final Discretization discretization;

    /** For each species, those to which its supplies link it, however indirectly, and itself. */
    private final BitSet[] groups;

    /** The species with a supply that has no value at 0. Beside a jump, even a positive species has coefficients there. */
    private final BitSet singular = new BitSet();

    public LumpedShares(Model model, Discretization discretization) {
        this.model = model;
        this.discretization = discretization;
        groups = new BitSet[model.speciesCount()];
        for (int s = 0; s < groups.length; s++) {
            groups[s] = new BitSet();
            groups[s].set(s);
        }
        if (discretization.element().order() == 2) {
            model.entries().stream().filter(Entry::isSupply).forEach(this::note);
        }
    }

    private void note(Entry supply) {
        Structure.variables(List.of(supply.value())).stream()
                .filter(Integrand::isUnknown)
                .forEach(cause -> link(supply.species(), cause.index()));
        Substitution atZero = new Substitution(variable -> Integrand.isUnknown(variable) ? ZERO : variable);
        if (Structure.parts(List.of(supply.value())).stream()
                .anyMatch(part -> pole(part).filter(at -> atZero.of(at).is(0)).isPresent())) {
            singular.set(supply.species());
        }
    }

    private void link(int one, int other) {
        BitSet joined = groups[one];
        joined.or(groups[other]);
        groups[other].stream().forEach(s -> groups[s] = joined);
    }

    /** The argument at whose zero an operation is infinite. */
    private static Optional<Expr> pole(Expr part) {
        if (!(part instanceof Call call)) {
            return Optional.empty();
        }
        return switch (call.op()) {
            case LOG, LOG10 -> Optional.of(call.argument(0));
            case DIVIDE -> Optional.of(call.argument(1));
            case POWER ->
                call.argument(1) instanceof Literal exponent && exponent.value() < 0
                        ? Optional.of(call.argument(0))
                        : Optional.empty();
            default -> Optional.empty();
        };
    }

    public Expr inZone(int zone, int species) {
        if (species >= model.ownSpeciesCount() && discretization.element().order() == 1) {
            return ONE;
        }
        return model.geography().isSheet(zone) && spansCompartments(species)
                ? ofLinear()
                : largest(List.of(model.zones().get(zone)), species);
    }

    /** One kernel serves a condition in every zone, so it has their largest share. */
    public Expr of(Condition flux) {
        int species = flux.species();
        if (model.equilibria().stream().anyMatch(one -> one.key().equals(flux.key()))
                && discretization.element().order() == 1) {
            return ONE;
        }
        if (flux.site() instanceof Site.Outlet outlet) {
            return inZone(outlet.zone(), species);
        }
        return spansCompartments(species)
                ? ofLinear()
                : largest(
                        model.zones().stream()
                                .filter(zone -> zone.get(species).lives())
                                .toList(),
                        species);
    }

    /** The two sides of a boundary see different cells, whose shares would differ. */
    private boolean spansCompartments(int species) {
        return groups[species].stream()
                        .map(model.geography()::firstAlike)
                        .distinct()
                        .count()
                > 1;
    }

    private Expr ofLinear() {
        return discretization.lumped() ? ONE : ZERO;
    }

    private Expr largest(List<List<Equation>> zones, int species) {
        if (discretization.element().order() == 1 || groups[species].intersects(singular)) {
            return ofLinear();
        }
        return zones.stream()
                .flatMap(zone ->
                        groups[species].stream().mapToObj(s -> ControlNet.share(new Setting(zone, s, discretization))))
                .filter(share -> !share.is(0))
                .reduce((a, b) -> call(Op.MAX, a, b))
                .orElse(ZERO);
    }
}
