package org.steklov.solver.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Team;
import org.steklov.solver.work.Helpers;
import org.steklov.solver.work.Work;

/** A decomposed mesh with its subdomains, and what the last solve left in them. One solve at a time uses it. */
final class Workspace implements Cancellation {
    /** The factors of a linear steady problem, which serve another with the same Jacobian. */
    private record Factored(Optional<String> key, Constraints constraints, Domain domain, Strategy strategy) {}

    private final Work work;
    private final Decomposition decomposition;
    private final Each<List<Subdomain>> subdomains;
    private volatile Cancellation cancellation;
    private @Nullable Factored factored;

    /** {@code recruit} gives a team of at most so many members, for work that is the leader's. */
    Workspace(
            Space space,
            List<Integer> counts,
            BiFunction<Integer, Work, Team> recruit,
            Helpers helpers,
            Cancellation cancellation) {
        this.cancellation = cancellation;
        work = new Work(helpers, this);
        decomposition = Decomposition.of(space, counts, most -> recruit.apply(most, work), work);
        subdomains = Domain.subdomainsOf(decomposition);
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

    /** How many other processes hold subdomains. */
    int workers() {
        Team team = decomposition.spread().team();
        return team.isRemote() ? team.size() : 0;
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
        return new Domain(subdomains, constraints.unknowns(), constraints.bySubdomain(work), work);
    }

    void remember(Optional<String> key, Constraints constraints, Domain domain, Strategy strategy) {
        factored = new Factored(key, constraints, domain, strategy);
    }

    long addedBytes() {
        return factored == null ? 0 : factored.strategy().addedBytes();
    }
}
