package org.steklov.solver.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.steklov.solver.form.BoundaryForms;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.form.ReportForms;
import org.steklov.solver.model.Quantity;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.vector.State;

/** Takes the integrals that a problem asks for. */
final class Integrator {
    private final DiscreteSystem system;
    private final List<Quantity> integrals;
    private final Form inCells;
    private final List<List<Kernel>> onFaces;

    Integrator(DiscreteSystem system) {
        this.system = system;
        integrals = system.model().integrals();
        inCells = ReportForms.integrals(system.weak());
        onFaces = integrals.stream()
                .map(integral -> integral.onFaces().stream()
                        .map(part -> BoundaryForms.ofIntegral(system.weak(), part.value()))
                        .toList())
                .toList();
    }

    /** By name. One that is not finite is warned of, since the solution itself is sound. */
    Map<String, Double> at(State state, WholeMesh mesh) {
        if (integrals.isEmpty()) {
            return Map.of();
        }
        Tally tally = system.integrate(inCells, Slot.AUXILIARY, state);
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < integrals.size(); i++) {
            Quantity integral = integrals.get(i);
            double value = tally.total(i);
            for (int part = 0; part < integral.onFaces().size(); part++) {
                value += Arrays.stream(mesh.sample(
                                onFaces.get(i).get(part),
                                integral.onFaces().get(part).faces(),
                                1))
                        .sum();
            }
            if (!Double.isFinite(value) && (state.time() > 0 || !system.weak().hasRates())) {
                system.monitor()
                        .warnOnce(
                                integral.key(), () -> integral.key() + " is not finite everywhere, so it has no value");
            }
            values.put(integral.name(), value);
        }
        return values;
    }
}
