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
import org.steklov.expr.Structure;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.Transports;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Processor;

/** The lumped equations as {@code du/dt = rates(t, u)}. An evaluation is one pass over the nodes, a block at a time. */
public final class NodalSystem {
    /** Nanoseconds on a typical core, for the vectors of one unknown in a stage, and for a stage's barrier and calls. */
    private static final double TO_ADVANCE_AN_UNKNOWN = 1;

    private static final double TO_BEGIN_A_STAGE = 1000;

    private static final ThreadLocal<double[]> SUMS = ThreadLocal.withInitial(() -> new double[Blocks.ROWS]);

    /** The vectors of a stage, as in {@link RowKernels#advance}. */
    public record Recurrence(Planes start, Planes startRate, Planes older, Planes last, Planes next) {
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

    private final NodalForm form;
    private final Integrated integrated;
    private final List<Transports.Share> shares;
    private final Optional<Remainder> remainder;
    private final NodalProgram reactions;
    private final FixedValues fixed;
    private final Optional<UpwindedMass> mass;
    private final Stiffness stiffness;
    private final boolean autonomous;
    private final double passCost;

    /** The {@code tolerance} is the time's. */
    NodalSystem(DiscreteSystem system, NodalForm form, Integrated integrated, double tolerance) {
        this.form = form;
        this.integrated = integrated;
        shares = form.transports().shares();
        remainder = form.hasRemainder() ? Optional.of(new Remainder(system, form, integrated)) : Optional.empty();
        reactions = remainder
                .map(this::reactionsWith)
                .orElseGet(() -> new NodalProgram(form.reactions(), integrated.weights(), integrated.tenancy()));
        fixed = new FixedValues(system, integrated.order());
        mass = form.mass().map(upwinded -> new UpwindedMass(upwinded, integrated, fixed, tolerance));
        autonomous =
                system.model().entries().stream().noneMatch(entry -> Structure.uses(entry.value(), Variable.Kind.TIME));
        stiffness = new Stiffness(form, integrated);
        passCost = TO_BEGIN_A_STAGE
                + integrated.order().size() * reactions.cost()
                + TO_ADVANCE_AN_UNKNOWN
                        * Math.min(
                                integrated.tenancy().rows(),
                                (double) integrated.order().size() * shares.size())
                + integrated.cost(shares)
                + remainderCost();
    }

    /** The remainder's residuals come in as further weights. */
    private NodalProgram reactionsWith(Remainder rest) {
        List<double[]> weights = new ArrayList<>(integrated.weights());

        List<Expr> rates = new ArrayList<>();
        for (int s = 0; s < shares.size(); s++) {
            Expr mass = Variable.weight(weights.size());
            weights.add(integrated.masses(s));
            rates.add(subtract(form.reactions().get(s), divide(Variable.weight(weights.size()), mass)));
            weights.add(rest.residuals().of(s));
        }
        return new NodalProgram(rates, weights, integrated.tenancy());
    }

    NodalForm form() {
        return form;
    }

    boolean hasRemainder() {
        return remainder.isPresent();
    }

    Integrated integrated() {
        return integrated;
    }

    public Planes newPlanes() {
        return integrated.newPlanes();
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
    public double[] sizes(Planes values) {
        return largest((s, from, to) -> Processor.ROW_KERNELS.largestFinite(values.of(s), from, to - from));
    }

    /** Whether neither the equations nor the Dirichlet values change with time. */
    public boolean isAutonomous() {
        return autonomous;
    }

    public void load(Vector from, Planes to) {
        integrated.load(from, to);
    }

    public void store(Planes from, Vector to) {
        integrated.store(from, to);
    }

    /** Writes the Dirichlet values. The rates in their rows mean nothing. */
    public void impose(double time, Planes state) {
        fixed.impose(time, state);
    }

    /** Whether SUPG acts, so that a species may undershoot. */
    public boolean isUpwinded() {
        return mass.isPresent();
    }

    public void rates(double time, Planes state, Planes rates) {
        evaluate(time, state, copyingTo(rates), upwinded -> upwinded.solve(time, state));
    }

    /** Finds the given rates less their residual over the volume. With a lumped mass those are the true rates. */
    void improve(double time, Vector given, Planes state, Planes rates) {
        evaluate(time, state, copyingTo(rates), upwinded -> upwinded.improve(time, state, given));
    }

    /** Evaluates the rates at the last stage, and makes the next; with a lumped mass, in the same pass. */
    public void advance(double time, RowKernels.Stage stage, Recurrence y) {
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
        remainder.ifPresent(rest -> rest.evaluate(time, state));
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

    /** Bounds on the Jacobian at a state. */
    public Stiffness.Bounds stiffness(double time, Planes state) {
        return stiffness.at(
                time, state, remainder.map(rest -> rest.radius(time, state)).orElse(0.0));
    }

    /** The work of one pass over the nodes and any remainder, in nanoseconds on a typical core. */
    public double passCost() {
        return passCost;
    }

    /** Likewise of the remainder alone. */
    public double remainderCost() {
        return remainder.map(Remainder::cost).orElse(0.0);
    }

    /** Likewise of a whole evaluation. */
    public double cost() {
        return passCost + mass.map(UpwindedMass::cost).orElse(0.0);
    }
}
