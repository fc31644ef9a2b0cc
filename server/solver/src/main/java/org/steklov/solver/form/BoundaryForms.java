package org.steklov.solver.form;

import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.sum;
import static org.steklov.solver.term.Calculus.dot;

import org.steklov.expr.Expr;
import org.steklov.solver.model.Condition;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Integrand;
import org.steklov.solver.term.LumpedShares;
import org.steklov.solver.term.Setting;
import org.steklov.solver.term.Terms;

/** Kernels for what passes through a face. Each gives samples, one face at a time, and a positive one flows in. */
public final class BoundaryForms {
    private BoundaryForms() {}

    /** What a flux condition or an outflow lets in, just as the equations have it. */
    public static Kernel ofCondition(WeakForm weak, Condition flux) {
        KernelBuilder kernel = KernelBuilder.at(flux, weak.discretization());
        Integrand outward = Terms.atSite(weak.model(), flux)
                .lumping(new LumpedShares(weak.model(), weak.discretization()).of(flux));
        Expr lumped = sum(kernel.cell().element().nodes(), node -> kernel.lumped(outward.nodal(), node));
        kernel.keep(0, negate(add(lumped, kernel.integrals().of(outward.value()))));
        return kernel.build();
    }

    /** What the velocity carries in. */
    public static Kernel ofVelocity(WeakForm weak, int zone, int species) {
        Setting u = setting(weak, zone, species);
        KernelBuilder kernel = KernelBuilder.onFace(u.discretization());
        kernel.keep(
                0,
                kernel.integrals()
                        .of(negate(multiply(u.value(), dot(u.equation().velocity(), Calculus.normal(u.axes()))))));
        return kernel.build();
    }

    /** The square of the velocity's component across a face, and that of the whole velocity. */
    public static Kernel ofSpeeds(WeakForm weak, int zone, int species) {
        Setting u = setting(weak, zone, species);
        KernelBuilder kernel = KernelBuilder.onFace(u.discretization());
        Expr across = dot(u.equation().velocity(), Calculus.normal(u.axes()));
        kernel.keep(0, kernel.integrals().of(multiply(across, across)));
        kernel.keep(
                1,
                kernel.integrals().of(dot(u.equation().velocity(), u.equation().velocity())));
        return kernel.build();
    }

    /** For each node of the turned cell, its part of the flux that the gradients in that cell give. It is only of first order. */
    public static Kernel ofGradients(WeakForm weak, int zone, int species) {
        Setting u = setting(weak, zone, species);
        KernelBuilder kernel = KernelBuilder.onFace(u.discretization());
        Expr[] density = {dot(Terms.inCells(u).flux(), Calculus.normal(u.axes()))};
        for (int node = 0; node < u.element().nodes(); node++) {
            kernel.keep(node, kernel.integrals().tested(density, node));
        }
        return kernel.build();
    }

    /** The integral of any expression. */
    public static Kernel ofIntegral(WeakForm weak, Expr value) {
        KernelBuilder kernel = KernelBuilder.onFace(weak.discretization());
        kernel.keep(0, kernel.integrals().of(value));
        return kernel.build();
    }

    private static Setting setting(WeakForm weak, int zone, int species) {
        return new Setting(
                weak.model().zones().get(zone), species, weak.discretization().plain());
    }
}
