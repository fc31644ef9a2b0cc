package org.steklov.solver.linear;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.host.Memory;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.precondition.Direct;
import org.steklov.solver.precondition.Elimination;
import org.steklov.solver.precondition.Preconditioner;
import org.steklov.solver.precondition.SchurDiagonal;
import org.steklov.solver.precondition.Sobolev;
import org.steklov.solver.precondition.SobolevExact;
import org.steklov.solver.precondition.SobolevLanczos;
import org.steklov.solver.precondition.SpeciesOperator;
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
    /** From this many species on, iterating over the coupling beats factoring it. */
    private static final int MANY_SPECIES = 6;

    /** No change is considered for fewer iterations than these. */
    private static final int FEW_ITERATIONS = 25;

    /** Beyond this many, the species are too tightly coupled to be preconditioned one by one. */
    private static final int MOST_OPERATOR_ITERATIONS = 200;

    /** What a time step saves, over the life of a factorization, by not iterating. */
    private static final int ITERATIONS_SAVED_IN_TIME = 150;

    /** Nanoseconds on a typical core, for an iteration: an entry of a Schur complement, and the bands' work on an unknown. */
    private static final double TO_APPLY_AN_ENTRY = 0.6;

    private static final double TO_PRECONDITION_AN_UNKNOWN = 60;

    /** Likewise for the direct method: to allocate and move an entry, and how many operations fit into one. */
    private static final double TO_STORE_AN_ENTRY = 10;

    private static final double OPERATIONS_A_NANOSECOND = 20;

    private static final Set<Preconditioning> SOBOLEV_FAMILY =
            EnumSet.of(Preconditioning.SOBOLEV, Preconditioning.SOBOLEV_EXACT, Preconditioning.SOBOLEV_LANCZOS);

    private final Domain domain;
    private final SolverOptions options;
    private final Elimination elimination;
    private Method method;
    private @Nullable Direct direct;

    private long addedBytes;

    /** A change to the coupled factorization would need {@code couplingBytes} more. */
    private final long couplingBytes;

    public Strategy(
            Domain domain, SolverOptions options, boolean inTime, boolean separate, long couplingBytes, Memory memory) {
        this.domain = domain;
        this.options = options;
        this.couplingBytes = couplingBytes;
        elimination = new Elimination(domain, new Factoring(Slot.JACOBIAN, true));
        boolean ofNorms = SOBOLEV_FAMILY.contains(options.preconditioner());
        method = ofNorms && isLine()
                ? exact()
                : switch (options.preconditioner()) {
                    case AUTO -> automatic(inTime, separate, memory);
                    case SOBOLEV -> sobolev();
                    case SOBOLEV_EXACT -> named(new SobolevExact(domain, options.exponent(), memory));
                    case SOBOLEV_LANCZOS ->
                        named(new SobolevLanczos(domain, options.exponent(), options.lanczosVectors()));
                    case SCHUR_DIAGONAL -> named(new SchurDiagonal(domain));
                    case OPERATOR ->
                        new WholeSystem(domain, Preconditioning.OPERATOR, new SpeciesOperator(domain, false));
                    case DIRECT -> {
                        if (!claim(memory, direct().bytes())) {
                            throw new SteklovException(
                                    SteklovException.Kind.OVER_LIMIT,
                                    "solver.preconditioner",
                                    "direct needs " + Text.bytes((double) direct().bytes())
                                            + " more, which is over the limit; use auto");
                        }
                        yield exact();
                    }
                };
    }

    /** Whether these options start with each species factored on its own, if a node has so many. */
    public static boolean separatesSpecies(SolverOptions options, int species) {
        return options.preconditioner() == Preconditioning.OPERATOR
                || (options.preconditioner() == Preconditioning.AUTO && species >= MANY_SPECIES);
    }

    private Method automatic(boolean inTime, boolean separate, Memory memory) {
        if (separate) {
            return new WholeSystem(domain, Preconditioning.OPERATOR, new SpeciesOperator(domain, true));
        }
        return inTime && directCostInIterations() < ITERATIONS_SAVED_IN_TIME && claim(memory, direct().bytes())
                ? exact()
                : coupled();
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

    private double directCostInIterations() {
        double perUnknown =
                TO_PRECONDITION_AN_UNKNOWN * domain.decomposition().space().dimension() * domain.species();
        double iteration = TO_APPLY_AN_ENTRY * direct().schurEntries()
                + perUnknown * domain.unknowns().interfaceLayout().size();
        double factoring = direct().operations() / OPERATIONS_A_NANOSECOND
                + TO_STORE_AN_ENTRY * (direct().entries() + direct().schurEntries());
        return factoring / (iteration + 1);
    }

    private boolean claim(Memory memory, long bytes) {
        boolean granted = memory.tryAdd(bytes);
        addedBytes += granted ? bytes : 0;
        return granted;
    }

    Method method() {
        return method;
    }

    public String name() {
        return SolverOptions.spelling(method.name());
    }

    /** The memory claimed beyond the estimate. */
    public long addedBytes() {
        return addedBytes;
    }

    /** Whether to {@link #change} rather than take so many more iterations. If so, the memory for it is claimed. */
    boolean shouldChange(double iterations, Memory memory) {
        if (options.preconditioner() != Preconditioning.AUTO || iterations < FEW_ITERATIONS) {
            return false;
        }
        return switch (method.name()) {
            case OPERATOR -> iterations > MOST_OPERATOR_ITERATIONS && claim(memory, couplingBytes);
            case SOBOLEV -> iterations > directCostInIterations() && claim(memory, direct().bytes());
            default -> false;
        };
    }

    void change(DiscreteSystem system, State state) {
        system.monitor().enter(Monitor.Phase.FACTOR);

        if (method.name() == Preconditioning.OPERATOR) {
            method = coupled();
            method.factor(system, state);
        } else {
            method = exact();
            direct().update(system, state);
        }
    }
}
