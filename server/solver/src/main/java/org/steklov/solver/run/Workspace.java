package org.steklov.solver.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.work.Helpers;
import org.steklov.solver.work.Work;

/** A decomposed mesh with its subdomains, and what the last solve left in them. One solve at a time uses it. */
final class Workspace implements Cancellation {
    /** The factors of a linear steady problem, which serve another with the same Jacobian. */
    private record Factored(Optional<String> key, Constraints constraints, Domain domain, Strategy strategy) {}

    private final Work work;
    private final Decomposition decomposition;
    private final Subdomains subdomains;
    private volatile Cancellation cancellation;
    private @Nullable Factored factored;

    Workspace(
            Space space,
            List<Integer> counts,
            Function<List<Patch>, Subdomains> place,
            Helpers helpers,
            Cancellation cancellation) {
        this.cancellation = cancellation;
        work = new Work(helpers, this);
        decomposition = Decomposition.of(space, counts, work);
        subdomains = place.apply(
                decomposition.parts().stream().map(Decomposition.Part::patch).toList());
    }

    @Override
    public void check() {
        cancellation.check();
    }

    /** Hands the workspace to a solve that can be cancelled so. */
    void lend(Cancellation borrower) {
        cancellation = borrower;
    }

    Work work() {
        return work;
    }

    Decomposition decomposition() {
        return decomposition;
    }

    Subdomains subdomains() {
        return subdomains;
    }

    /** The strategy whose factors fit this Jacobian, if the last solve left one. */
    Optional<Strategy> factorsFor(String key, Constraints constraints) {
        return Optional.ofNullable(factored)
                .filter(last -> last.key().equals(Optional.of(key))
                        && last.constraints().hasSameLayout(constraints))
                .map(Factored::strategy);
    }

    /** The domain for a problem: the last one if its factors are {@code kept}, or else a clean one. */
    Domain open(Constraints constraints, boolean kept) {
        if (kept) {
            return requireNonNull(factored).domain();
        }
        factored = null;
        subdomains.define(constraints.bySubdomain(work), work);
        return subdomains.domain(constraints.unknowns(), work);
    }

    void remember(Optional<String> key, Constraints constraints, Domain domain, Strategy strategy) {
        factored = new Factored(key, constraints, domain, strategy);
    }

    long addedBytes() {
        return factored == null ? 0 : factored.strategy().addedBytes();
    }
}
