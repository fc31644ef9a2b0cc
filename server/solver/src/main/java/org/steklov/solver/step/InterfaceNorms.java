package org.steklov.solver.step;

import java.util.List;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.form.Form;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Makes Kammogne's stiffness and mass matrices on the cut faces, from samples of the Jacobian's coefficients. */
public record InterfaceNorms(Form samples, double meshLength) implements Step<LocalState, InterfaceShares> {
    @Override
    public InterfaceShares run(Subdomain subdomain, LocalState state, Buffers buffers, Work work) {
        return InterfaceShares.of(
                subdomain,
                subdomain.interfaceMatrices(samples, state, work.cancellation()).norms(meshLength),
                List.of());
    }
}
