package org.steklov.solver.nodal;

import java.util.Arrays;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.step.LocalVector;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Evaluation;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Work;

/** The residual and Jacobian of a {@link NodalSystem} that has no remainder, for implicit stages. Neither visits a cell. */
final class NodalEvaluation implements Evaluation {
    private final DiscreteSystem system;
    private final Each<StageRows> rows;

    NodalEvaluation(DiscreteSystem system, NodalSystem nodal) {
        this.system = system;
        Vector sharers = system.newVector();
        system.domain().assemble(NodalEvaluation::ones, sharers);
        Coupling coupling = system.weak().coupling();
        NodalEquations equations = nodal.equations();
        Each<Subdomains> subdomains = system.domain().subdomains();
        rows = nodal.rows().map(own -> new StageRows(own, equations, coupling, subdomains.here(), sharers.here()));
    }

    private static LocalVector ones(Subdomain subdomain, Nothing input, Buffers buffers, Work work) {
        double[] ones = buffers.take(subdomain.layout().size());
        Arrays.fill(ones, 1);
        return new LocalVector(ones);
    }

    @Override
    public void residual(State state, Vector residual) {
        system.monitor().enter(Monitor.Phase.ASSEMBLE);
        rows.run(own -> own.residual(state, residual.here()));
        system.constraints().clear(residual);
    }

    @Override
    public void linearize(State state, Vector residual) {
        residual(state, residual);
        rows.run(own -> own.composeJacobian(state));
        system.noteNewJacobian();
    }
}
