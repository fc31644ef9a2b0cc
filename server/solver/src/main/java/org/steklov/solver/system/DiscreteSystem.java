package org.steklov.solver.system;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.form.AuxiliaryForms;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.ReportForms;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.subdomain.Domain;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Step;
import org.steklov.solver.subdomain.Steps;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Vectors;

/** The finite element equations of one solve: their residual and Jacobian, as operations on whole vectors. */
public final class DiscreteSystem {
    /** How many roundings a row of a residual may hold. */
    private static final double ROUNDINGS = 8;

    private final Domain domain;
    private final Constraints constraints;
    private final WeakForm weak;
    private final Monitor monitor;
    private final Vectors vectors;
    private ZeroMean zeroMean = ZeroMean.NONE;
    private @Nullable Tally latest;
    private double @Nullable [] rowSizes;
    private boolean piecesKnown;
    private @Nullable Pieces pieces;

    public DiscreteSystem(Domain domain, Constraints constraints, WeakForm weak, Monitor monitor) {
        this.domain = domain;
        this.constraints = constraints;
        this.weak = weak;
        this.monitor = monitor;
        vectors = new Vectors(domain.work());
    }

    public Domain domain() {
        return domain;
    }

    public Constraints constraints() {
        return constraints;
    }

    public Model model() {
        return weak.model();
    }

    public Monitor monitor() {
        return monitor;
    }

    public Vectors vectors() {
        return vectors;
    }

    public ZeroMean zeroMean() {
        return zeroMean;
    }

    /** The weak form of the problem as it was posed. */
    public WeakForm weak() {
        return weak;
    }

    /** The weak form that takes this state. */
    public WeakForm weak(State state) {
        return state.rates() == null ? weak : weak.withRates();
    }

    /** The mesh's pieces, unless every species has a Dirichlet part in each. */
    public Optional<Pieces> pieces() {
        if (!piecesKnown) {
            pieces = Pieces.unlessAllAnchored(this).orElse(null);
            piecesKnown = true;
        }
        return Optional.ofNullable(pieces);
    }

    public double[] newVector() {
        return new double[domain.unknowns()];
    }

    public void impose(double time, double[] values) {
        constraints.impose(time, values, domain.work().cancellation());
    }

    /** Solves a steady problem in place by the given method, with zero mean for species that nothing holds in place. */
    public Convergence solveSteady(double[] values, Supplier<Convergence> method) {
        impose(0, values);
        zeroMean = ZeroMean.find(this, State.steady(0, values));
        Convergence convergence = method.get();
        warnOfLatestState();
        zeroMean.finish(this, values);
        zeroMean = ZeroMean.NONE;
        return convergence;
    }

    public void residual(State state, double[] residual) {
        evaluate(weak(state).residual(), state, residual);
    }

    /** The residual, and the Jacobian, which stays in the subdomains. */
    public void linearize(State state, double[] residual) {
        rowSizes = null;
        evaluate(weak(state).linearization(), state, residual);
    }

    private void evaluate(Form form, State state, double[] residual) {
        latest = integrate(form, Slot.JACOBIAN, state, residual);
        zeroMean.addImbalance(state.values(), residual);
        constraints.clear(residual);
        for (int s = 0; s < domain.species(); s++) {
            Optional<String> place = latest.negative(s);
            if (place.isPresent() && !model().hasNonlinearDiffusion(s)) {
                throw SteklovException.badInput(
                        model().species().get(s).key("diffusion"),
                        "the diffusion is negative near " + place.get()
                                + (state.time() > 0 ? " at t = " + Text.number(state.time()) : "")
                                + "; it must be at least 0, and a matrix must be positive semidefinite");
            }
        }
    }

    /** Warns of what the latest residual showed, which should be that of a solution. */
    public void warnOfLatestState() {
        for (int s = 0; latest != null && s < domain.species(); s++) {
            String name = Text.quote(model().species().get(s).name());
            if (latest.negative(s).isPresent()) {
                monitor.warn("the diffusion of " + name
                        + " is negative in places at the solution, which may then mean nothing");
            }
        }
    }

    /** Integrates any form. Its vector, if it has one, goes to {@code vector}. */
    public Tally integrate(Form form, Slot slot, State state, double @Nullable [] vector) {
        monitor.enter(Monitor.Phase.ASSEMBLE);
        Tally tally = new Tally(
                form, model().dimension(), domain.decomposition().parts().size());
        Step step = new Steps.Integrate(form, slot, state.time(), state.shift());
        if (vector == null) {
            domain.perform(step, localParts(state), tally::take);
        } else {
            domain.assemble(step, localParts(state), vector, tally::take);
        }
        return tally;
    }

    /** Gives each subdomain its part of a state. */
    public ObjIntConsumer<Buffer> localParts(State state) {
        double[] values = zeroMean.centred(state.values());
        return state.rates() == null ? domain.localParts(values) : domain.localParts(values, state.rates());
    }

    /** A product with the Jacobian. */
    public void multiply(Product product, double[] x, double[] y) {
        domain.assemble(new Steps.Multiply(Slot.JACOBIAN, product), y, zeroMean.centred(x));
        if (product == Product.PLAIN) {
            zeroMean.addImbalance(x, y);
        }
    }

    /** Each node's share of the volume, for each species. The mass matrix stays in the auxiliary slot. */
    public double[] assembleMass() {
        double[] volumes = newVector();
        integrate(AuxiliaryForms.mass(weak), Slot.AUXILIARY, State.steady(0, newVector()), volumes);
        return volumes;
    }

    /** The size of each row of the Jacobian within its own species; 1 for an empty row. */
    public double[] rowSizes() {
        if (rowSizes == null) {
            double[] sizes = newVector();
            domain.assemble(new Steps.RowSizes(), sizes);
            domain.work().forRanges(sizes.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    sizes[i] = sizes[i] > 0 ? sizes[i] : 1;
                }
            });
            rowSizes = sizes;
        }
        return rowSizes;
    }

    /** What is left of a residual at {@code x} after taking from each row what rounding alone may put there. */
    public void beyondRounding(double[] residual, double[] x, double[] left) {
        multiply(Product.ABSOLUTE, x, left);
        for (int i = 0; i < left.length; i++) {
            left[i] = Math.max(0, Math.abs(residual[i]) - ROUNDINGS * Math.ulp(1.0) * left[i]);
        }
    }

    /** The failure for a residual that is not finite, with the term and the place if they can be found. */
    public SteklovException notFinite(State state, String when) {
        Tally tally = integrate(
                ReportForms.diagnosis(model(), domain.decomposition().space().element()), Slot.JACOBIAN, state, null);
        List<String> keys = ReportForms.termKeys(model());
        for (int term = 0; term < keys.size(); term++) {
            Optional<String> place = tally.undefined(term);
            if (place.isPresent()) {
                return new SteklovException(
                        SteklovException.Kind.NO_CONVERGENCE,
                        keys.get(term),
                        "the value is not finite near " + place.get() + " " + when
                                + ", so there is no residual to converge"
                                + (weak.isLinear() ? "" : "; choose an 'initial' at which it is defined"));
            }
        }
        return SteklovException.noConvergence("the residual is not finite " + when + ": the numbers overflow");
    }
}
