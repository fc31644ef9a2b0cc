package org.steklov.solver.system;

import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** How much each unknown stores for a unit of its value: a share of the storage round its node. It is 0 where there is none. */
public final class Capacities {
    private final DiscreteSystem system;
    private final boolean varying;
    private final Vector shares;
    private double[] norms = {};
    private double least;

    Capacities(DiscreteSystem system) {
        this.system = system;
        varying =
                system.model().storesBy(Variable.Kind.SPECIES) || system.model().storesBy(Variable.Kind.TIME);
        shares = system.newVector();
        Vector start = system.newVector();
        if (varying) {
            start.set(system.initialValues());
            system.impose(0, start);
        }
        measure(0, start);
    }

    /** Whether they change with the state or the time. */
    public boolean areVarying() {
        return varying;
    }

    /** Takes them at a state of the solution. At first they are those of the start. */
    public void moveTo(double time, Vector values) {
        if (varying) {
            measure(time, values);
        }
    }

    private void measure(double time, Vector values) {
        Tally signs = system.integrate(system.weak().capacities(), Slot.AUXILIARY, State.steady(time, values), shares);
        for (int s = 0; system.weak().hasRates() && s < system.domain().species(); s++) {
            checkSign(s, signs, time);
        }
        Vector found = shares;
        found.setEach(row -> found.at(row) > 0 ? found.at(row) : 0);
        norms = shares.norms();
        least = shares.ranges().stream().mapToDouble(Interval::low).min().orElseThrow();
    }

    private void checkSign(int species, Tally signs, double time) {
        String key = system.model().species().get(species).key("storage");
        signs.negative(species).ifPresent(place -> {
            String fault = "the storage is negative near " + place + (time > 0 ? " at t = " + Text.number(time) : "");
            if (time == 0 || !system.model().hasNonlinearStorage(species)) {
                throw SteklovException.badInput(key, fault + "; it must be at least 0");
            }
            system.monitor().warnOnce(key, () -> key + ": " + fault + ", so the solution may mean nothing");
        });
    }

    /** Not to be changed. */
    public Vector shares() {
        return shares;
    }

    /** The Euclidean norm of one species' shares. */
    public double norm(int species) {
        return norms[species];
    }

    /** The least of all the shares. */
    public double least() {
        return least;
    }
}
