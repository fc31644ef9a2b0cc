package org.steklov.solver.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.form.AuxiliaryForms;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.ReportForms;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.InitialState;
import org.steklov.solver.model.Model;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.Multiply;
import org.steklov.solver.step.RowSizes;
import org.steklov.solver.subdomain.Reach;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** The finite element equations of one solve: their residual and Jacobian, as operations on whole vectors. */
public final class DiscreteSystem implements Evaluation {
    /** How many roundings a row of a residual may hold. */
    private static final double ROUNDINGS = 8;

    private final Domain domain;
    private final Constraints constraints;
    private WeakForm weak;
    private final Monitor monitor;
    private ZeroMean zeroMean = ZeroMean.none(this);
    private @Nullable Tally latest;
    private @Nullable Vector rowSizes;
    private @Nullable Vector volumes;
    private @Nullable Capacities capacities;
    private boolean piecesKnown;
    private @Nullable Pieces pieces;

    public DiscreteSystem(Domain domain, Constraints constraints, WeakForm weak, Monitor monitor) {
        this.domain = domain;
        this.constraints = constraints;
        this.weak = weak;
        this.monitor = monitor;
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

    public ZeroMean zeroMean() {
        return zeroMean;
    }

    /** The weak form, steady or in time as the problem was posed. */
    public WeakForm weak() {
        return weak;
    }

    /** Goes on with another form of the same equations, on the same zones and boundaries. */
    public void reformulate(WeakForm other) {
        weak = other;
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

    public Vector newVector() {
        return domain.newVector();
    }

    /** The initial values, without the Dirichlet ones. */
    public Vector initialValues() {
        Vector values = newVector();
        new InitialState(model(), constraints.supports(), domain.work()).write(values);
        return values;
    }

    /** The state in which nothing changes in time. */
    public State atRest(double time, Vector values) {
        return new State(time, values, weak.hasRates() ? newVector() : null, 0);
    }

    public void impose(double time, Vector values) {
        constraints.impose(time, values);
    }

    /** Solves a steady problem in place by the given method, while species that nothing holds in place keep the mean of their initial values. */
    public Convergence solveSteady(Vector values, Supplier<Convergence> method) {
        impose(0, values);
        zeroMean = ZeroMean.find(this, State.steady(0, values), species -> true);
        Convergence convergence = method.get();
        warnOfLatestState();
        level(values);
        releaseLevels();
        return convergence;
    }

    /** From here on, an algebraic species that nothing holds in place keeps the mean of its initial values. It is shifted to that. */
    public void holdAlgebraicLevels(double time, Vector values) {
        BitSet algebraic = model().algebraic();
        if (!algebraic.isEmpty()) {
            Floating.refuseLooseSpecies(this, algebraic);
            zeroMean = ZeroMean.find(
                    this, new State(time, values, weak.hasRates() ? newVector() : null, 1), algebraic::get);
        }
    }

    /** Turns a solution into the one at the levels that are held. */
    public void level(Vector values) {
        zeroMean.finish(values);
    }

    public void releaseLevels() {
        zeroMean = ZeroMean.none(this);
    }

    @Override
    public void residual(State state, Vector residual) {
        evaluate(weak(state).residual(), state, residual);
    }

    /** By unknown, the residual of the rows that have Dirichlet values, before those replace it. */
    public IntToDoubleFunction heldRows(State state) {
        Vector residual = newVector();
        domain.integrate(new Integrate(weak.residual(), Slot.JACOBIAN, Reach.BESIDE_FIXED), state, residual);
        return constraints.atFixed(residual);
    }

    @Override
    public void linearize(State state, Vector residual) {
        rowSizes = null;
        evaluate(weak(state).linearization(), state, residual);
    }

    /** Tells that the subdomains have been given another Jacobian. */
    public void noteNewJacobian() {
        rowSizes = null;
    }

    /** Integrates the residual, or a part of it, from a form that watches the diffusions. */
    public void evaluate(Form form, State state, Vector residual) {
        latest = integrate(form, Slot.JACOBIAN, state, residual);
        zeroMean.addSink(state.values(), residual);
        constraints.clear(residual);
        refuseNegativeDiffusion(latest, state.time());
    }

    /** One that depends on the species may yet be positive at the solution. */
    public void refuseNegativeDiffusion(Tally tally, double time) {
        for (int s = 0; s < domain.species(); s++) {
            Optional<String> place = tally.negative(s);
            if (place.isPresent() && !model().hasNonlinearDiffusion(s)) {
                throw SteklovException.badInput(
                        model().species().get(s).key("diffusion"),
                        "the diffusion is negative near " + place.get()
                                + (time > 0 ? " at t = " + Text.number(time) : "")
                                + "; it must be at least 0, and a matrix must be positive semidefinite");
            }
        }
    }

    /** Warns of what the latest residual showed, which should be that of a solution. */
    public void warnOfLatestState() {
        for (int s = 0; latest != null && s < domain.species(); s++) {

            if (latest.negative(s).isPresent()) {
                monitor.warn("the diffusion of " + nameOf(s)
                        + " is negative in places at the solution, which may then mean nothing");
            }
        }
    }

    /** Integrates any form that has a vector. A matrix stays in the slot. */
    public Tally integrate(Form form, Slot slot, State state, Vector vector) {
        monitor.enter(Monitor.Phase.ASSEMBLE);
        return new Tally(domain.integrate(new Integrate(form, slot), levelled(state), vector));
    }

    /** Likewise one that has none. */
    public Tally integrate(Form form, Slot slot, State state) {
        monitor.enter(Monitor.Phase.ASSEMBLE);
        return new Tally(domain.integrate(new Integrate(form, slot), levelled(state), null));
    }

    /** The state that the forms are to see, with floating species at their levels. */
    public State levelled(State state) {
        return new State(state.time(), zeroMean.levelled(state.values()), state.rates(), state.shift());
    }

    /** A product with the Jacobian. */
    public void multiply(Product product, Vector x, Vector y) {
        domain.assemble(new Multiply(Slot.JACOBIAN, product), zeroMean.centred(x), y);
        if (product == Product.PLAIN) {
            zeroMean.addSinkChange(x, y);
        }
    }

    /** Each node's volume, for each species. The mass matrix stays in the auxiliary slot. */
    public Vector assembleMass() {
        return vectorOf(AuxiliaryForms.mass(weak));
    }

    /** The weights whose product with a species' values is its integral; not to be changed. */
    public Vector volumes() {
        if (volumes == null) {
            volumes = vectorOf(AuxiliaryForms.volumes(weak));
        }
        return volumes;
    }

    public Capacities capacities() {
        if (capacities == null) {
            capacities = new Capacities(this);
        }
        return capacities;
    }

    /** The amounts that a small change from a state would store, by rows. They hold what {@code dt} adds. */
    public Vector stored(double time, Vector values, Vector change) {
        Vector amounts = newVector();
        integrate(weak.stored(), Slot.AUXILIARY, new State(time, values, change, 0), amounts);
        return amounts;
    }

    private Vector vectorOf(Form form) {
        Vector vector = newVector();
        integrate(form, Slot.AUXILIARY, State.steady(0, newVector()), vector);
        return vector;
    }

    /** The size of each row of the Jacobian within its own species; 1 for an empty row. */
    public Vector rowSizes() {
        if (rowSizes == null) {
            Vector sizes = newVector();
            domain.assemble(new RowSizes(), sizes);
            sizes.setEach(row -> sizes.at(row) > 0 ? sizes.at(row) : 1);
            rowSizes = sizes;
        }
        return rowSizes;
    }

    /** The sum of each free row of the Jacobian within its own species: how firmly a decay or a Dirichlet value holds it. */
    public Vector rowSums() {
        Vector ones = newVector();
        ones.fill(1);
        constraints.clear(ones);
        Vector sums = newVector();
        multiply(Product.OWN, ones, sums);
        return sums;
    }

    /**
     * For each species, the size that the terms in its rows would give it if they did not cancel. Rounding in it is relative
     * to this, and not to the species itself.
     */
    public double[] grossSizes(Vector x) {
        Vector terms = newVector();
        multiply(Product.ABSOLUTE, x, terms);
        terms.setQuotient(terms, rowSizes());
        return terms.largest();
    }

    /** The coordinates of an unknown's node, for a message. */
    public String placeOf(int unknown) {
        return Text.point(domain.unknowns().pointOf(unknown));
    }

    /** A species' name in quotes. */
    public String nameOf(int species) {
        return Text.quote(model().species().get(species).name());
    }

    /** What is left of a residual at {@code x} after taking from each row what rounding alone may put there. */
    public void beyondRounding(Vector residual, Vector x, Vector left) {
        multiply(Product.ABSOLUTE, x, left);
        double rounding = ROUNDINGS * Math.ulp(1.0);
        left.setEach(row -> Math.max(0, Math.abs(residual.at(row)) - rounding * left.at(row)));
    }

    /** The failure for a residual that is not finite, with the term and the place if they can be found. */
    public SteklovException notFinite(State state, String when) {
        Tally tally = integrate(ReportForms.diagnosis(weak), Slot.JACOBIAN, state);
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
