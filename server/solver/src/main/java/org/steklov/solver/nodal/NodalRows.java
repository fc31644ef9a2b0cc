package org.steklov.solver.nodal;

import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.subtract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.form.Transports;
import org.steklov.solver.system.HeldValues;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Processor;

/** One member's rows of a {@link NodalSystem}. An evaluation is one pass over them, a block at a time, which all members must make together. */
public final class NodalRows {

    private static final ThreadLocal<double[]> SUMS = ThreadLocal.withInitial(() -> new double[Blocks.ROWS]);

    /** The vectors of a stage, as in {@link RowKernels#advance}. */
    record Recurrence(Planes start, Planes startRate, Planes older, Planes last, Planes next) {
        private RowKernels.Operands of(int s) {
            return new RowKernels.Operands(start.of(s), startRate.of(s), older.of(s), last.of(s), next.of(s));
        }
    }

    /** Work on some rows of one species. */
    @FunctionalInterface
    public interface Stretch {
        void run(int species, int from, int to);
    }

    /** A number for some rows of one species. */
    @FunctionalInterface
    public interface Measure {
        double of(int species, int from, int to);
    }

    /** What becomes of one species' rates in a block. */
    @FunctionalInterface
    private interface Use {
        void of(int species, double[] rates, int first, int count);
    }

    private final Integrated integrated;
    private final List<Transports.Share> shares;

    /** The residual of the terms that are assembled over the cells, if there are any. */
    private final Optional<Planes> remainder;

    private final NodalProgram reactions;
    private final FixedValues fixed;
    private final Optional<UpwindedMass> mass;

    NodalRows(NodalEquations equations, Integrated integrated, HeldValues held) {
        this.integrated = integrated;
        shares = equations.shares();
        remainder = equations.hasRemainder() ? Optional.of(integrated.newPlanes()) : Optional.empty();
        List<Expr> rates = equations.reactions().list();
        reactions = remainder
                .map(residuals -> reactionsWith(rates, residuals))
                .orElseGet(() -> new NodalProgram(rates, integrated.weights(), integrated.tenancy()));
        fixed = new FixedValues(held, equations.hasChangingDirichlet(), integrated.layout(), integrated.order());
        mass = equations.masses().isEmpty()
                ? Optional.empty()
                : Optional.of(new UpwindedMass(equations, integrated, fixed));
    }

    /** The remainder's residuals come in as further weights. */
    private NodalProgram reactionsWith(List<Expr> own, Planes residuals) {
        List<double[]> weights = new ArrayList<>(integrated.weights());
        List<Expr> rates = new ArrayList<>();
        for (int s = 0; s < shares.size(); s++) {
            Expr stored = Variable.weight(weights.size());
            weights.add(integrated.masses(s));
            rates.add(subtract(own.get(s), divide(Variable.weight(weights.size()), stored)));
            weights.add(residuals.of(s));
        }
        return new NodalProgram(rates, weights, integrated.tenancy());
    }

    Integrated integrated() {
        return integrated;
    }

    /** Takes the remainder's residual at the state of the next evaluation. */
    void takeRemainder(Fields residual) {
        integrated.load(residual, remainder.orElseThrow());
    }
    /** Visits every row of every species, on all threads. */
    public void sweep(Stretch body) {
        integrated.blocks().sweep((first, count) -> {
            for (int s = 0; s < shares.size(); s++) {
                if (integrated.tenancy().has(first, s)) {
                    body.run(s, first, first + count);
                }
            }
        });
    }

    /** Each species' largest of what a function makes of its rows, on all threads; at least 0. */
    public double[] largest(Measure measure) {
        return integrated
                .blocks()
                .largest(
                        shares.size(),
                        (first, count, found) -> Arrays.setAll(
                                found,
                                s -> integrated.tenancy().has(first, s) ? measure.of(s, first, first + count) : 0));
    }

    /** Each species' largest finite magnitude. */
    double[] sizes(Planes values) {
        return largest((s, from, to) -> Processor.ROW_KERNELS.largestFinite(values.of(s), from, to - from));
    }

    void impose(double time, Planes state) {
        fixed.impose(time, state);
    }

    void rates(double time, Planes state, Planes rates) {
        evaluate(time, state, copyingTo(rates), upwinded -> upwinded.solve(time, state));
    }

    /** Finds the given rates less their residual over the volume. With a lumped mass those are the true rates. */
    void improve(double time, Fields given, Planes state, Planes rates) {
        evaluate(time, state, copyingTo(rates), upwinded -> upwinded.improve(time, state, given));
    }

    /** Evaluates the rates at the last stage, and makes the next; with a lumped mass, in the same pass. */
    void advance(double time, RowKernels.Stage stage, Recurrence y) {
        RowKernels.Operands[] operands = new RowKernels.Operands[shares.size()];
        Arrays.setAll(operands, y::of);
        Use next = (s, rates, first, count) -> Processor.ROW_KERNELS.advance(stage, operands[s], rates, first, count);
        evaluate(time, y.last(), next, upwinded -> upwinded.solve(time, y.last()));
    }

    private static Use copyingTo(Planes planes) {
        return (s, rates, first, count) -> System.arraycopy(rates, 0, planes.of(s), first, count);
    }

    /** {@code iteration} turns the lumped rates into those of an upwinded mass, if there is one. */
    private void evaluate(double time, Planes state, Use use, Consumer<UpwindedMass> iteration) {
        if (mass.isEmpty()) {
            evaluateLumped(time, state, use);
            return;
        }
        UpwindedMass upwinded = mass.get();
        evaluateLumped(time, state, copyingTo(upwinded.lumped()));
        iteration.accept(upwinded);
        sweep((s, from, to) -> {
            double[] rates = SUMS.get();
            upwinded.rates(s, from, to - from, rates);
            use.of(s, rates, from, to - from);
        });
    }

    private void evaluateLumped(double time, Planes state, Use use) {
        integrated.share(state.bySpecies());
        reactions.moveTo(time);
        integrated.blocks().sweep((first, count) -> {
            Evaluator values = reactions.run(state, first, count);
            for (int s = 0; s < shares.size(); s++) {
                if (integrated.tenancy().has(first, s)) {
                    use.of(s, withTransport(s, first, state, values.output(s)), first, count);
                }
            }
        });
    }

    /** A species' rates in a block, from those of its reactions. They hold until this thread's next call. */
    private double[] withTransport(int s, int first, Planes state, double[] reacting) {
        Transports.Share share = shares.get(s);
        int[] vacancies = integrated.tenancy().vacancies(first, s);
        double[] sums = SUMS.get();
        if (share.exists()) {
            integrated
                    .matrix(share.matrix())
                    .block(first)
                    .multiply(new RowKernels.Product(state.of(s), share.scale(), reacting, sums));
        } else if (vacancies.length > 0) {
            System.arraycopy(reacting, 0, sums, 0, Blocks.ROWS);
        } else {
            return reacting;
        }
        for (int vacancy : vacancies) {
            sums[vacancy] = 0;
        }
        return sums;
    }

    /** That of one pass. */
    Workload workload() {
        return integrated.workload(reactions, shares);
    }

    /** There must be one. */
    UpwindedMass mass() {
        return mass.orElseThrow();
    }
}
