package org.steklov.solver.linear;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.host.Room;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.precondition.Direct;
import org.steklov.solver.precondition.Elimination;
import org.steklov.solver.precondition.Preconditioner;
import org.steklov.solver.precondition.SchurDiagonal;
import org.steklov.solver.precondition.Sobolev;
import org.steklov.solver.precondition.SobolevExact;
import org.steklov.solver.precondition.SobolevLanczos;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.work.Monitor;

/**
 * Chooses the method, and under {@code auto} changes to a sturdier one when that looks cheaper. Its costs are counts
 * of work, not clock times, so the choice is the same in every run.
 */
public final class Strategy {
    /** No change is considered for fewer iterations than these. */
    private static final int FEW_ITERATIONS = 25;

    /** Beyond this many, the species are too tightly coupled to be preconditioned one by one. */
    private static final int MOST_OPERATOR_ITERATIONS = 200;

    /** What a time step saves, over the life of a factorization, by not iterating. */
    private static final int ITERATIONS_SAVED_IN_TIME = 150;

    /** What slows {@code sobolev} may slow multigrid too, so that must promise to be so many times cheaper. */
    private static final int MULTIGRID_RISK = 4;

    /** Nanoseconds on a typical core, for an iteration: an entry of a Schur complement, and the bands' work on an unknown. */
    private static final double TO_APPLY_AN_ENTRY = 0.6;

    private static final double TO_PRECONDITION_AN_UNKNOWN = 60;

    /** Likewise for the direct method: to allocate and move an entry, and how many operations fit into one. */
    private static final double TO_STORE_AN_ENTRY = 10;

    private static final double OPERATIONS_A_NANOSECOND = 20;

    /** A solve that needs longer runs needs corrections too, whose vectors are in no estimate. */
    private static final double LONGER_RUN_MARGIN = 1.5;

    private static final Set<Preconditioning> SOBOLEV_FAMILY =
            EnumSet.of(Preconditioning.SOBOLEV, Preconditioning.SOBOLEV_EXACT, Preconditioning.SOBOLEV_LANCZOS);

    private final Domain domain;
    private final SolverOptions options;
    private final Prospects prospects;
    private final Allowance allowance;
    private final Elimination elimination;

    private Method method;
    private @Nullable Direct direct;

    /** The methods that have been taken on so far. */
    private final Set<Preconditioning> tried = EnumSet.noneOf(Preconditioning.class);

    /** The bytes that multigrid has claimed for longer runs of GMRES. */
    private long longerRuns;

    /** What {@link #change} will take on. Its memory has been claimed. */
    private @Nullable Supplier<Method> next;

    public Strategy(Domain domain, SolverOptions options, boolean inTime, Prospects prospects, Room memory) {
        this.domain = domain;
        this.options = options;
        this.prospects = prospects;
        allowance = new Allowance(memory);
        elimination = new Elimination(domain, new Factoring(Slot.JACOBIAN, true));
        boolean ofNorms = SOBOLEV_FAMILY.contains(options.preconditioner());
        method = ofNorms && isLine()
                ? exact()
                : switch (options.preconditioner()) {
                    case AUTO -> automatic(inTime);
                    case SOBOLEV -> sobolev();
                    case SOBOLEV_EXACT -> named(new SobolevExact(domain, options.exponent(), memory));
                    case SOBOLEV_LANCZOS ->
                        named(new SobolevLanczos(domain, options.exponent(), options.lanczosVectors()));
                    case SCHUR_DIAGONAL -> named(new SchurDiagonal(domain));
                    case OPERATOR -> WholeSystem.bySpecies(domain, /* ownTerms= */ false);
                    case MULTIGRID -> multigrid();
                    case DIRECT -> {
                        if (!allowance.claim(direct().bytes())) {
                            throw new SteklovException(
                                    SteklovException.Kind.OVER_LIMIT,
                                    "solver.preconditioner",
                                    "direct needs " + Text.bytes((double) direct().bytes())
                                            + " more, which is over the limit; use auto");
                        }
                        yield exact();
                    }
                };
        tried.add(method.name());
    }

    private Method automatic(boolean inTime) {
        return switch (prospects.first()) {
            case MULTIGRID -> multigrid();
            case SEPARATE -> separate();
            case COUPLED ->
                inTime && directCostInIterations() < ITERATIONS_SAVED_IN_TIME && allowance.claim(direct().bytes())
                        ? exact()
                        : coupled();
        };
    }

    private Method named(Preconditioner preconditioner) {
        return new Substructuring(domain, options.preconditioner(), elimination, preconditioner);
    }

    /** On a line the interface is a few points, which have no Sobolev norms and cost nothing to factor. */
    private boolean isLine() {
        return domain.decomposition().space().dimension() == 1;
    }

    private Method coupled() {
        return isLine() ? exact() : sobolev();
    }

    private Method separate() {
        return WholeSystem.bySpecies(domain, /* ownTerms= */ true);
    }

    private Method multigrid() {
        return WholeSystem.byMultigrid(domain, this::claimLongerRun);
    }

    private boolean claimLongerRun(long ofVectors) {
        long bytes = (long) (LONGER_RUN_MARGIN * (double) ofVectors);
        boolean granted = allowance.claim(bytes);
        longerRuns += granted ? bytes : 0;
        return granted;
    }

    private Method exact() {
        return new Substructuring(domain, Preconditioning.DIRECT, elimination, direct());
    }

    private Method sobolev() {
        return new Substructuring(domain, Preconditioning.SOBOLEV, elimination, new Sobolev(domain));
    }

    private Direct direct() {
        if (direct == null) {
            direct = new Direct(elimination);
        }
        return direct;
    }

    /** The work of an iteration with {@code sobolev}. */
    private double interfaceIteration() {
        double perUnknown =
                TO_PRECONDITION_AN_UNKNOWN * domain.decomposition().space().dimension() * domain.species();
        return TO_APPLY_AN_ENTRY * direct().schurEntries()
                + perUnknown * domain.unknowns().interfaceLayout().size();
    }

    private double directCostInIterations() {
        double factoring = direct().operations() / OPERATIONS_A_NANOSECOND
                + TO_STORE_AN_ENTRY * (direct().entries() + direct().schurEntries());
        return factoring / (interfaceIteration() + 1);
    }

    Method method() {
        return method;
    }

    Allowance allowance() {
        return allowance;
    }

    public String name() {
        return SolverOptions.spelling(method.name());
    }

    /** The memory claimed beyond the estimate. */
    public long addedBytes() {
        return allowance.added();
    }

    boolean isAutomatic() {
        return options.preconditioner() == Preconditioning.AUTO;
    }

    /** Whether to {@link #change} rather than take so many more iterations. If so, the memory for it is claimed. */
    boolean shouldChange(double iterations) {
        if (!isAutomatic() || iterations < FEW_ITERATIONS) {
            return false;
        }
        return switch (method.name()) {
            case MULTIGRID -> shouldLeaveMultigrid(iterations);
            case OPERATOR ->
                iterations > MOST_OPERATOR_ITERATIONS
                        && propose(this::coupled, prospects.coupled().bytes());
            case SOBOLEV -> shouldLeaveSobolev(iterations);
            default -> false;
        };
    }

    private boolean shouldLeaveMultigrid(double iterations) {
        if (iterations * prospects.cycle() <= prospects.factoring().work()) {
            return false;
        }
        if (hasRoomToEliminate()) {
            // The room of sobolev is still held, and it may get there in the end.
            return propose(this::exact, direct().bytes()) || propose(this::sobolev, 0);
        }
        return propose(
                prospects.manySpecies() ? this::separate : this::coupled,
                prospects.factoring().bytes());
    }

    private boolean shouldLeaveSobolev(double iterations) {
        if (iterations > directCostInIterations() && propose(this::exact, direct().bytes())) {
            return true;
        }
        return !tried.contains(Preconditioning.MULTIGRID)
                && iterations * interfaceIteration()
                        > MULTIGRID_RISK * prospects.multigrid().work()
                && propose(this::multigrid, prospects.multigrid().bytes());
    }

    /** Whether to {@link #change} to {@code direct} at once. If so, the memory for it is claimed. */
    boolean shouldBecomeExact() {
        if (!isAutomatic() || method.name() == Preconditioning.DIRECT) {
            return false;
        }
        return propose(
                this::exact,
                direct().bytes()
                        + (hasRoomToEliminate() ? 0 : prospects.coupled().bytes()));
    }

    private boolean hasRoomToEliminate() {
        return tried.contains(Preconditioning.SOBOLEV);
    }

    /** Multigrid leaves nothing behind, whereas factors stay in the subdomains. */
    private boolean propose(Supplier<Method> successor, long bytes) {
        long givenUp = method.name() == Preconditioning.MULTIGRID
                ? prospects.multigrid().bytes() + longerRuns
                : 0;
        boolean granted = allowance.exchange(givenUp, bytes);
        next = granted ? successor : null;
        return granted;
    }

    void change(DiscreteSystem system, State state) {
        system.monitor().enter(Monitor.Phase.FACTOR);
        boolean eliminated = method.name() == Preconditioning.SOBOLEV;
        method.release();
        method = requireNonNull(next).get();
        next = null;
        tried.add(method.name());
        if (eliminated && method.name() == Preconditioning.DIRECT) {
            direct().update(system, state);
        } else {
            method.factor(system, state);
        }
    }
}
