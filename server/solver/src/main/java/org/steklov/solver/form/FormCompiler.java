package org.steklov.solver.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.steklov.Cancellation;
import org.steklov.expr.Expr;
import org.steklov.solver.model.Model;
import org.steklov.solver.term.Integrand;
import org.steklov.solver.term.LumpedShares;

/** Turns a weak form's integrands into kernels: of the residual, and if so asked of the Jacobian too. */
record FormCompiler(WeakForm weak, boolean withJacobian, Cancellation cancellation) {
    Form compile(Integrands integrands) {
        Model model = weak.model();
        LumpedShares shares = new LumpedShares(model, weak.discretization());
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < model.zones().size(); zone++) {
            KernelBuilder kernel =
                    KernelBuilder.inCell(weak.discretization(), model.zones().get(zone));

            for (int s = 0; s < model.speciesCount(); s++) {
                addIntegrand(
                        kernel,
                        s,
                        integrands.zones().get(zone).get(s),
                        weak.jacobian().inZone(zone, s),
                        shares.inZone(zone, s));
                kernel.watchSign(s, model.zones().get(zone).get(s).diffusion());
            }
            cells.add(kernel.build());
        }
        List<Kernel> faces = new ArrayList<>();
        for (int flux = 0; flux < model.fluxes().size(); flux++) {
            KernelBuilder kernel = KernelBuilder.at(model.fluxes().get(flux), weak.discretization());
            addIntegrand(
                    kernel,
                    model.fluxes().get(flux).species(),
                    integrands.fluxes().get(flux),
                    weak.jacobian().ofFlux(flux),
                    shares.of(model.fluxes().get(flux)));
            faces.add(kernel.build());
        }
        return new Form(cells, faces, withJacobian ? weak.coupling() : null, true, 0, model.speciesCount());
    }

    private void addIntegrand(KernelBuilder kernel, int species, Integrand whole, JacobianRow derivative, Expr lumped) {
        if (lumped.is(0)) {
            addIntegrated(kernel, species, whole, () -> derivative);
            return;
        }
        Integrand integrand = whole.lumping(lumped);
        Integrand integrated = integrand.withoutNodal();
        addIntegrated(kernel, species, integrated, () -> JacobianRow.of(integrated, cancellation));
        kernel.lumpedVector(species, integrand.nodal());
        if (withJacobian) {
            JacobianRow.of(integrand.nodalOnly(), cancellation)
                    .bySpecies()
                    .forEach((column, slopes) ->
                            kernel.lumpedMatrix(weak.coupling().pair(species, column), slopes));
        }
    }

    private void addIntegrated(
            KernelBuilder kernel, int species, Integrand integrand, Supplier<JacobianRow> derivative) {
        kernel.vector(species, integrand.factors());
        if (withJacobian) {
            derivative.get().bySpecies().forEach((column, slopes) -> {
                cancellation.check();
                kernel.matrix(weak.coupling().pair(species, column), slopes);
            });
        }
    }
}
