package org.steklov.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.multigrid.Hierarchy;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** A cycle of aggregation multigrid on the whole Jacobian. It is not linear, so it needs a flexible method round it. */
public final class Multigrid implements Preconditioner {
    private @Nullable Each<Hierarchy> hierarchy;
    private Hierarchy.@Nullable Findings findings;
    private Optional<Vector> divisors = Optional.empty();

    @Override
    public void update(DiscreteSystem system, State state) {
        // There is room for one at a time.
        release();
        Domain domain = system.domain();
        long[] springs = domain.unknowns().keysOf(system.zeroMean().springs());
        hierarchy = domain.subdomains()
                .map(own -> new Hierarchy(
                        own.unknowns(),
                        own.all().stream()
                                .map(subdomain -> subdomain.matrix(Slot.JACOBIAN))
                                .toList(),
                        own.fixed(),
                        own.unknowns().find(springs)));
        findings = hierarchy.askAgreed(Hierarchy::findings);
        double[] scales = findings.rowScales();

        divisors = Arrays.stream(scales).allMatch(scale -> scale == 1)
                ? Optional.empty()
                : Optional.of(domain.newVector());
        divisors.ifPresent(vector -> vector.setEach(row -> scales[row.species()]));
    }

    @Override
    public void release() {
        if (hierarchy != null) {
            hierarchy.drop();
            hierarchy = null;
        }
    }

    @Override
    public Optional<Vector> divisors() {
        return divisors;
    }

    @Override
    public boolean isDefinite() {
        return requireNonNull(findings).definite();
    }

    @Override
    public boolean isPerturbed() {
        return findings != null && findings.perturbed();
    }

    @Override
    public void apply(Vector r, Vector z) {
        requireNonNull(hierarchy)
                .run(own -> own.solve(r.here().values(), z.here().values()));
    }
}
