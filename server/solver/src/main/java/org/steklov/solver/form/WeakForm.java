package org.steklov.solver.form;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.term.Discretization;

/** A model's residual and its exact Jacobian, from the list of {@link Terms}, as forms that are compiled when first wanted. */
public final class WeakForm {
    private final Model model;
    private final Discretization discretization;
    private final Cancellation cancellation;
    private final Integrands integrands;
    private final Jacobian jacobian;
    private final boolean linear;
    private @Nullable Form residual;
    private @Nullable Form linearization;
    private @Nullable Form facets;
    private @Nullable Form capacities;
    private @Nullable Form stored;
    private @Nullable WeakForm withRates;
    private @Nullable Boolean symmetric;

    public WeakForm(Model model, Discretization discretization, Cancellation cancellation) {
        this.model = model;
        this.discretization = discretization;
        this.cancellation = cancellation;
        integrands = Integrands.of(model, discretization);
        jacobian = new Jacobian(model, integrands, cancellation);
        linear = integrands.areLinear();
    }

    public Model model() {
        return model;
    }

    Element element() {
        return discretization.element();
    }

    Discretization discretization() {
        return discretization;
    }

    Cancellation cancellation() {
        return cancellation;
    }

    Jacobian jacobian() {
        return jacobian;
    }

    public Coupling coupling() {
        return jacobian.coupling();
    }

    public boolean hasRates() {
        return discretization.inTime();
    }

    public boolean isLumped() {
        return discretization.lumped();
    }

    public boolean isLinear() {
        return linear;
    }

    /** The same discretization of other equations. */
    public WeakForm of(Model other) {
        return new WeakForm(other, discretization, cancellation);
    }

    /** The same equations, lumped if the user has left that open and the order allows it. */
    public WeakForm lumpedIfAllowed() {
        return with(discretization.lumpedIfAllowed());
    }

    /** The same equations with their time derivatives. */
    public WeakForm withRates() {
        if (withRates == null) {
            withRates = with(discretization.withRates());
        }
        return withRates;
    }

    private WeakForm with(Discretization other) {
        return other.equals(discretization) ? this : new WeakForm(model, other, cancellation);
    }

    /** Whether the Jacobian can be seen to be symmetric from its terms. It may be so without that. */
    public boolean looksSymmetric() {
        if (symmetric == null) {
            symmetric = jacobian.looksSymmetric();
        }
        return symmetric;
    }

    /** A text that is equal for two weak forms only if their Jacobians are; none if that varies with state or time. */
    public Optional<String> constantJacobian() {
        return linear ? jacobian.listing() : Optional.empty();
    }

    /** The residual. Watch {@code s} is negative where a species' diffusion is. */
    public Form residual() {
        if (residual == null) {
            residual = new FormCompiler(this, /* withJacobian= */ false, cancellation).compile(integrands);
        }
        return residual;
    }

    /** The same, with the Jacobian. */
    public Form linearization() {
        if (linearization == null) {
            linearization = new FormCompiler(this, /* withJacobian= */ true, cancellation).compile(integrands);
        }
        return linearization;
    }

    /** Whether only a species' gradient counts, in its own equation and in all the others. */
    public boolean ignoresLevelOf(int species) {
        return jacobian.ignoresLevelOf(species);
    }

    /** {@link AuxiliaryForms#capacities}. */
    public Form capacities() {
        if (capacities == null) {
            capacities = AuxiliaryForms.capacities(this);
        }
        return capacities;
    }

    /** {@link AuxiliaryForms#stored}. */
    public Form stored() {
        if (stored == null) {
            stored = AuxiliaryForms.stored(this);
        }
        return stored;
    }

    /** The {@link FacetSamples}. */
    public Form facets() {
        if (facets == null) {
            facets = FacetSamples.form(this);
        }
        return facets;
    }
}
