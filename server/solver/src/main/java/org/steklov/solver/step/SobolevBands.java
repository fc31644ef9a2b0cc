package org.steklov.solver.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.facet.InterfaceMatrices;
import org.steklov.solver.form.Form;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/**
 * Makes the bands of the {@code sobolev} preconditioner on the cut faces, from samples of the Jacobian's coefficients. The
 * coupled Jacobian must have been eliminated.
 *
 * @param middle how many bands lie between the lowest and the top one
 * @param ownSpecies how many species are no rates of equilibria
 */
public record SobolevBands(Form samples, int middle, int ownSpecies) implements Step<LocalState, InterfaceShares> {
    @Override
    public InterfaceShares run(Subdomain subdomain, LocalState state, Buffers buffers, Work work) {
        InterfaceMatrices matrices = subdomain.interfaceMatrices(samples, state, work.cancellation());
        List<SparseMatrix> bands = matrices.bands(middle);
        constrain(subdomain, bands);
        Leaks leaks = new Leaks(subdomain);
        List<InterfaceShares.Bridge> bridges = new ArrayList<>();
        for (int s :
                subdomain.sharedLayout().present().get(0, ownSpecies).stream().toArray()) {
            bridges.addAll(Bridges.of(subdomain, bands.get(0), s));
            if (mayLeakUnseen(subdomain, s, matrices)) {
                addLeak(leaks.of(s), s, bands.get(0));
            }
        }
        return InterfaceShares.of(subdomain, bands, bridges);
    }

    /** An equilibrium binds the species at each node, in the Schur complement as in the Jacobian. The bands' inverses add up, so each has it that many times. */
    private void constrain(Subdomain subdomain, List<SparseMatrix> bands) {
        SparseMatrix jacobian = subdomain.matrix(Slot.JACOBIAN);
        Coupling coupling = jacobian.coupling();
        for (int pair : bands.get(0).pairs(0, coupling.species())) {
            if (Math.max(coupling.rows()[pair], coupling.columns()[pair]) >= ownSpecies) {
                bands.forEach(band -> Arrays.setAll(
                        band.diagonal()[pair],
                        node -> bands.size()
                                * jacobian.diagonal()[pair][subdomain.patch().interior() + node]));
            }
        }
    }

    /** The facets do not see a Dirichlet part, a Robin term or a reaction that lies away from them. */
    private static boolean mayLeakUnseen(Subdomain subdomain, int species, InterfaceMatrices matrices) {
        Conditions conditions = subdomain.conditions();
        Layout layout = subdomain.layout();
        OptionalInt lastFixed = conditions.fixed().stream()
                .filter(unknown -> layout.speciesOf(unknown) == species)
                .max();
        if (lastFixed.isPresent()) {
            return layout.nodeOf(lastFixed.getAsInt()) < subdomain.patch().interior();
        }
        boolean hasFlux = conditions.fluxFaces().stream().anyMatch(faces -> faces.length > 0);
        return hasFlux || !matrices.reacts(species);
    }

    /** The lowest band would be singular without the leak. */
    private static void addLeak(double leak, int species, SparseMatrix lowest) {
        int[] nodes = lowest.layout().nodesOf(species).toArray();
        for (int i = 0; leak > 0 && i < nodes.length; i++) {
            lowest.diagonal()[species][nodes[i]] += leak / nodes.length;
        }
    }
}
