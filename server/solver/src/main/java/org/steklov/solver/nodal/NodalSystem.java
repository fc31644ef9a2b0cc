package org.steklov.solver.nodal;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.partition.Space;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Extremes;
import org.steklov.solver.vector.Vector;

/** The lumped equations as {@code du/dt = rates(t, u)}, on planes that the members hold. An evaluation needs no answer from them. */
public final class NodalSystem {
    /** Nanoseconds on a typical core, for the vectors of one unknown in a stage, and for a stage's barrier and calls. */
    private static final double TO_ADVANCE_AN_UNKNOWN = 1;

    private static final double TO_BEGIN_A_STAGE = 1000;

    /** Likewise in an iteration with an upwinded mass. */
    private static final double TO_UPDATE_AN_UNKNOWN = 1.5;

    private static final double TO_BEGIN_AN_ITERATION = 2000;

    /** The planes of a stage, as in {@link RowKernels#advance}. */
    public record Recurrence(
            Each<Planes> start, Each<Planes> startRate, Each<Planes> older, Each<Planes> last, Each<Planes> next)
            implements Serializable {
        private NodalRows.Recurrence here() {
            return new NodalRows.Recurrence(start.here(), startRate.here(), older.here(), last.here(), next.here());
        }
    }

    private final NodalForm form;
    private final NodalEquations equations;
    private final Each<NodalRows> rows;
    private final Optional<Remainder> remainder;
    private final Stiffness stiffness;
    private final boolean autonomous;
    private final double passCost;

    /** With an upwinded mass, the work of its reactions and of one iteration. */
    private final double massCost;

    private final double iterationCost;

    /** The {@code tolerance} is the time's. */
    NodalSystem(DiscreteSystem system, NodalForm form, Each<Integrated> integrated, double tolerance) {
        this.form = form;
        NodalEquations lumped = NodalEquations.of(form, system.model(), tolerance);
        equations = lumped;
        rows = system.constraints().held().map(held -> new NodalRows(lumped, integrated.here(), held));
        remainder = form.hasRemainder() ? Optional.of(new Remainder(system, form, rows)) : Optional.empty();
        autonomous =
                system.model().entries().stream().noneMatch(entry -> Structure.uses(entry.value(), Variable.Kind.TIME));
        stiffness = new Stiffness(form, integrated);
        Space space = system.domain().decomposition().space();
        int unknowns = system.domain().unknowns().layout().size();
        Workload pass = Workload.of(rows.ask(NodalRows::workload));
        passCost = TO_BEGIN_A_STAGE
                + TO_ADVANCE_AN_UNKNOWN * unknowns
                + pass.atNodes()
                + pass.inProducts(space)
                + remainderCost();
        Workload ofMass = Workload.of(isUpwinded() ? rows.ask(own -> own.mass().workload()) : List.of());
        massCost = ofMass.atNodes();
        iterationCost = TO_BEGIN_AN_ITERATION + TO_UPDATE_AN_UNKNOWN * unknowns + ofMass.inProducts(space);
    }

    NodalForm form() {
        return form;
    }

    NodalEquations equations() {
        return equations;
    }

    boolean hasRemainder() {
        return remainder.isPresent();
    }

    /** For passes of the caller's own. */
    public Each<NodalRows> rows() {
        return rows;
    }

    public Each<Planes> newPlanes() {
        return rows.map(own -> own.integrated().newPlanes());
    }

    /** Each species' largest finite magnitude. */
    public double[] sizes(Each<Planes> values) {
        return Extremes.largest(rows.ask(own -> own.sizes(values.here())));
    }

    /** Whether neither the equations nor the Dirichlet values change with time. */
    public boolean isAutonomous() {
        return autonomous;
    }

    public void load(Vector from, Each<Planes> to) {
        rows.run(own -> own.integrated().load(from.here(), to.here()));
    }

    public void store(Each<Planes> from, Vector to) {
        rows.run(own -> own.integrated().store(from.here(), to.here()));
    }

    /** Writes the Dirichlet values. The rates in their rows mean nothing. */
    public void impose(double time, Each<Planes> state) {
        rows.run(own -> own.impose(time, state.here()));
    }

    /** Whether SUPG acts, so that a species may undershoot. */
    public boolean isUpwinded() {
        return form.mass().isPresent();
    }

    public void rates(double time, Each<Planes> state, Each<Planes> rates) {
        remainder.ifPresent(rest -> rest.evaluate(time, state));
        rows.run(own -> own.rates(time, state.here(), rates.here()));
    }

    /** Evaluates the rates at the last stage, and makes the next; with a lumped mass, in the same pass. */
    public void advance(double time, RowKernels.Stage stage, Recurrence y) {
        remainder.ifPresent(rest -> rest.evaluate(time, y.last()));
        rows.run(own -> own.advance(time, stage, y.here()));
    }

    /** Bounds on the Jacobian at a state. */
    public Stiffness.Bounds stiffness(double time, Each<Planes> state) {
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
        return passCost
                + (isUpwinded()
                        ? massCost
                                + iterationCost
                                        * rows.askAgreed(own -> own.mass().iterations())
                        : 0);
    }
}
