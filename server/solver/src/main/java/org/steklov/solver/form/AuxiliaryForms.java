package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable.Kind;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Integrand;
import org.steklov.solver.term.Setting;
import org.steklov.solver.term.Terms;

/** The forms that preconditioners and tests for singularity need. */
public final class AuxiliaryForms {
    private AuxiliaryForms() {}

    /** What a form has for one species in a zone where it lives. */
    @FunctionalInterface
    private interface Contribution {
        void addTo(KernelBuilder kernel, int zone, int species);
    }

    /** The mass matrix, with each node's volume as the vector. */
    public static Form mass(WeakForm weak) {
        List<Kernel> cells = inEveryZone(weak, (kernel, s) -> {
            kernel.vector(s, ONE);
            kernel.matrix(s, Slopes.of(new Expr[0][], ONE));
        });
        return new Form(cells, List.of(), Coupling.none(weak.model().speciesCount()), true, 0, 0);
    }

    /** The integral of each node's shape function. At order 2 that of a corner is 0 or less. */
    public static Form volumes(WeakForm weak) {
        return Form.ofVector(inEveryZone(weak, (kernel, s) -> kernel.vector(s, ONE)), List.of());
    }

    /** An equal share of each cell's storage for each of its nodes. Watch {@code s} is negative where a species' storage is. */
    static Form capacities(WeakForm weak) {
        List<Kernel> cells = byZone(weak, (kernel, zone, s) -> {
            Expr storage = weak.model().zones().get(zone).get(s).storage();
            kernel.shares(s, storage);
            kernel.watch(s, kernel.integrals().least(storage));
        });
        return new Form(cells, List.of(), null, true, 0, weak.model().speciesCount());
    }

    /** The terms of the residual that go with the rates: the amounts that would be stored if the rates were changes. */
    static Form stored(WeakForm weak) {
        Model model = weak.model();
        Discretization plain = weak.discretization().withRates().plain();
        List<Kernel> cells = byZone(
                weak,
                (kernel, zone, s) -> addStored(
                        kernel, s, Terms.inCells(new Setting(model.zones().get(zone), s, plain)), weak.isLumped()));
        List<Kernel> faces = new ArrayList<>();
        for (Condition flux : model.fluxes()) {
            KernelBuilder kernel = KernelBuilder.at(flux, plain);
            addStored(kernel, flux.species(), Terms.atSite(model, flux), weak.isLumped());
            faces.add(kernel.build());
        }
        return Form.ofVector(cells, faces);
    }

    private static void addStored(KernelBuilder kernel, int species, Integrand integrand, boolean lumped) {
        Expr term = integrand.nodal();
        Expr stored = sum(Structure.variables(List.of(term)).stream()
                .filter(variable -> variable.kind() == Kind.RATE)
                .map(rate -> multiply(new Derivative(rate).of(term), rate))
                .toList());
        if (lumped) {
            kernel.lumpedVector(species, stored);
        } else {
            kernel.vector(species, stored);
        }
    }

    /** A vector that is nonzero wherever adding a constant to a species changes its own equation. */
    public static Form decay(WeakForm weak) {
        List<Kernel> cells = byZone(
                weak,
                (kernel, zone, s) -> kernel.vector(s, ownRate(weak.jacobian().inZone(zone, s), s)));
        List<Kernel> faces = new ArrayList<>();
        for (int flux = 0; flux < weak.model().fluxes().size(); flux++) {
            int species = weak.model().fluxes().get(flux).species();
            KernelBuilder kernel = KernelBuilder.at(weak.model().fluxes().get(flux), weak.discretization());
            kernel.vector(species, ownRate(weak.jacobian().ofFlux(flux), species));
            faces.add(kernel.build());
        }
        return Form.ofVector(cells, faces);
    }

    /** A reaction that is not linear may have no slope at one state, and still fix the level of the solution. */
    private static Expr ownRate(JacobianRow row, int species) {
        Expr rate = row.by(species).reaction();
        return Structure.uses(rate, Kind.SPECIES) ? ONE : call(Op.ABS, rate);
    }

    /**
     * Castillo and Karatson's {@code -div(diffusion grad) + c} for each species.
     *
     * @param unanchored the species that need {@code c > 0} to be invertible
     * @param length the size of the mesh
     */
    public static Form operator(WeakForm weak, BitSet unanchored, double length) {
        List<Kernel> cells = byZone(weak, (kernel, zone, s) -> {
            Equation equation = weak.model().zones().get(zone).get(s);
            Expr[][] diffusion = equation.diffusion();
            Expr meanDiffusion = divide(sum(diffusion.length, axis -> diffusion[axis][axis]), number(diffusion.length));
            Expr ownRate = call(Op.ABS, weak.jacobian().inZone(zone, s).by(s).reaction());
            Expr c = unanchored.get(s) || !equation.has(Entry.Role.DIFFUSION)
                    ? add(ownRate, divide(meanDiffusion, number(length * length)))
                    : multiply(JacobianRow.SHIFT, equation.storage());
            kernel.matrix(s, Slopes.of(diffusion, c));
        });
        return new Form(cells, List.of(), Coupling.none(weak.model().speciesCount()), false, 0, 0);
    }

    private static List<Kernel> inEveryZone(WeakForm weak, ObjIntConsumer<KernelBuilder> ofSpecies) {
        Contribution alike = (builder, zone, s) -> ofSpecies.accept(builder, s);
        if (weak.model().geography().hasCompartments()) {
            return byZone(weak, alike);
        }
        Kernel kernel = kernel(weak, 0, alike);
        return Collections.nCopies(weak.model().zones().size(), kernel);
    }

    private static List<Kernel> byZone(WeakForm weak, Contribution contribution) {
        return IntStream.range(0, weak.model().zones().size())
                .mapToObj(zone -> kernel(weak, zone, contribution))
                .toList();
    }

    private static Kernel kernel(WeakForm weak, int zone, Contribution contribution) {
        KernelBuilder kernel =
                KernelBuilder.inCell(weak.discretization(), weak.model().zones().get(zone));
        for (int s = 0; s < weak.model().speciesCount(); s++) {
            if (weak.model().geography().lives(s, zone)) {
                contribution.addTo(kernel, zone, s);
            }
        }
        return kernel.build();
    }
}
