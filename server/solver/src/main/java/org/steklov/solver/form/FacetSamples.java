package org.steklov.solver.form;

import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;
import static org.steklov.solver.term.Calculus.dot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Site;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Drift;
import org.steklov.solver.term.Setting;

/** The Jacobian's coefficients beside a face, from which the interface is preconditioned, and their places among its samples. */
public record FacetSamples(Coupling coupling) {
    /** A species has a decay and a velocity, and a pair of them two diffusions and a reaction. */
    private static final int A_SPECIES = 4;

    private static final int A_PAIR = 3;

    public int count() {
        return across(coupling.pairs());
    }

    /** The decay that convection across the face amounts to: its speed squared, over four times the diffusion. */
    public int convectiveDecay(int species) {
        return A_SPECIES * species;
    }

    /** The first of three components. */
    public int velocity(int species) {
        return convectiveDecay(species) + 1;
    }

    /** The diffusion across the face. */
    public int across(int pair) {
        return A_SPECIES * coupling.species() + A_PAIR * pair;
    }

    /** The mean diffusion along it. */
    public int along(int pair) {
        return across(pair) + 1;
    }

    public int reaction(int pair) {
        return across(pair) + 2;
    }

    static Form form(WeakForm weak) {
        FacetSamples places = new FacetSamples(weak.coupling());
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < weak.model().zones().size(); zone++) {
            KernelBuilder kernel = KernelBuilder.inCell(
                    weak.discretization(), weak.model().zones().get(zone));
            for (int s = 0; s < weak.model().speciesCount(); s++) {
                places.sample(
                        kernel,
                        new Setting(weak.model().zones().get(zone), s, weak.discretization()),
                        weak.jacobian().inZone(zone, s));
            }
            cells.add(kernel.build());
        }
        // Without compartments a flux lies on the outer boundary, and its leak is measured in another way.
        List<Kernel> faces = IntStream.range(
                        0,
                        weak.model().geography().hasCompartments()
                                ? weak.model().fluxes().size()
                                : 0)
                .mapToObj(flux -> places.ofFlux(weak, flux))
                .toList();
        return new Form(cells, faces, weak.coupling(), false, 0, 0);
    }

    /** A flux has reactions alone. */
    private Kernel ofFlux(WeakForm weak, int flux) {
        Condition condition = weak.model().fluxes().get(flux);
        KernelBuilder kernel = KernelBuilder.at(condition, weak.discretization());
        if (!(condition.site() instanceof Site.Spot)) {
            weak.jacobian()
                    .ofFlux(flux)
                    .bySpecies()
                    .forEach((column, slopes) -> kernel.keep(
                            reaction(coupling.pair(condition.species(), column)),
                            divide(
                                    kernel.integrals().of(slopes.reaction()),
                                    kernel.cell().faceMeasure())));
        }
        return kernel.build();
    }

    private void sample(KernelBuilder kernel, Setting u, JacobianRow row) {
        int axes = u.axes();
        int species = u.species();
        BiConsumer<Integer, Expr> sample = (place, value) -> kernel.sample(place, multiply(kernel.weight(), value));
        row.bySpecies().forEach((column, slopes) -> {
            int pair = coupling.pair(species, column);
            Expr[][] diffusion = slopes.diffusion(axes);
            sample.accept(across(pair), acrossFace(diffusion));
            sample.accept(along(pair), alongFace(diffusion));
            sample.accept(reaction(pair), slopes.reaction());
        });
        Expr[] velocity = Calculus.plus(row.by(species).velocity(axes), Drift.velocity(u));
        Expr decay = divide(
                square(dot(velocity, Calculus.normal(axes))),
                multiply(number(4), acrossFace(row.by(species).diffusion(axes))));
        sample.accept(convectiveDecay(species), call(Op.FINITE, decay));
        for (int axis = 0; axis < axes; axis++) {
            sample.accept(velocity(species) + axis, velocity[axis]);
        }
    }

    private static Expr acrossFace(Expr[][] diffusion) {
        Expr[] normal = Calculus.normal(diffusion.length);
        return Equation.isScalar(diffusion) ? diffusion[0][0] : dot(normal, Calculus.times(diffusion, normal));
    }

    private static Expr alongFace(Expr[][] diffusion) {
        return Equation.isScalar(diffusion)
                ? diffusion[0][0]
                : divide(
                        subtract(sum(diffusion.length, i -> diffusion[i][i]), acrossFace(diffusion)),
                        number(diffusion.length - 1));
    }
}
