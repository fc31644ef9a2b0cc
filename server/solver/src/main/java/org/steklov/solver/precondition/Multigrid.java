package org.steklov.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.multigrid.Hierarchy;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.step.ExportMatrix;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** A cycle of aggregation multigrid on the whole Jacobian. It is not linear, so it needs a flexible method round it. */
public final class Multigrid implements Preconditioner {
    private @Nullable Hierarchy hierarchy;
    private Optional<Vector> divisors = Optional.empty();

    @Override
    public void update(DiscreteSystem system, State state) {
        // There is room for one at a time.
        hierarchy = null;
        Domain domain = system.domain();
        hierarchy = new Hierarchy(
                domain.unknowns(),
                domain.ask(new ExportMatrix(Slot.JACOBIAN), p -> Nothing.NOTHING),
                system.constraints().fixed(),
                system.zeroMean().springs(),
                domain.work());
        double[] scales = hierarchy.rowScales();
        divisors = Arrays.stream(scales).allMatch(scale -> scale == 1)
                ? Optional.empty()
                : Optional.of(domain.newVector());
        divisors.ifPresent(vector -> vector.setEach(row -> scales[row.species()]));
    }

    @Override
    public Optional<Vector> divisors() {
        return divisors;
    }

    @Override
    public boolean isDefinite() {
        return requireNonNull(hierarchy).isDefinite();
    }

    @Override
    public boolean isPerturbed() {
        return hierarchy != null && hierarchy.isPerturbed();
    }

    @Override
    public void apply(Vector r, Vector z) {
        z.edit(fields -> requireNonNull(hierarchy).solve(r.fetch().values(), fields.values()));
    }
}
