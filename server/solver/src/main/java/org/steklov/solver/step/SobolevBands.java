package org.steklov.solver.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.facet.InterfaceMatrices;
import org.steklov.solver.facet.LocalSchur;
import org.steklov.solver.facet.Stiffening;
import org.steklov.solver.facet.StrongLinks;
import org.steklov.solver.form.Form;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/**
 * Makes the bands of the {@code sobolev} preconditioner on the cut faces, from samples of the Jacobian's coefficients. The
 * coupled Jacobian must have been eliminated.
 *
 * @param inSchur the pairs of species that the top band has
 * @param middle how many bands lie between the lowest and the top one
 * @param ownSpecies how many species are no rates of equilibria
 */
public record SobolevBands(Form samples, Coupling inSchur, int middle, int ownSpecies)
        implements Step<LocalState, InterfaceShares> {
    @Override
    public InterfaceShares run(Subdomain subdomain, LocalState state, Buffers buffers, Work work) {
        InterfaceMatrices matrices = subdomain.interfaceMatrices(samples, state, work.cancellation());
        List<SparseMatrix> plain = matrices.bands(middle);
        constrain(subdomain, plain);
        LocalSchur schur = subdomain.schur();
        int[] present = schur.layout().present().get(0, ownSpecies).stream().toArray();

        EdgeTable edges = plain.get(0).graph().table();
        List<Bridges.Bridge> bridges = new ArrayList<>();
        for (int s : present) {
            bridges.addAll(Bridges.of(subdomain, plain.get(0), s));
            StrongLinks.add(schur, s, edges);
        }
        bridges.forEach(bridge -> edges.add(bridge.from(), bridge.to()));
        Graph graph = new Graph(schur.layout().nodes(), edges.ends());
        List<SparseMatrix> bands = plain.stream().map(band -> band.on(graph)).toList();
        for (Bridges.Bridge bridge : bridges) {
            int slot = Graph.slot(edges, bridge.from(), bridge.to());
            bands.subList(0, bridge.ofOneNode() ? bands.size() : 1)
                    .forEach(band -> band.link(bridge.species(), slot, bridge.conductance()));
        }

        SparseMatrix top = schur.truncated(graph, inSchur);
        double[] factors = matrices.linksOverSchurs(middle);
        Leaks leaks = new Leaks(subdomain);
        for (int s : present) {
            Stiffening stiffening = new Stiffening(schur, top, s);
            for (int band = 0; band < bands.size(); band++) {
                stiffening.raiseLinks(bands.get(band), factors[band]);
            }
            OptionalInt lastHeld = lastHeldNode(subdomain, s);
            if (lastHeld.isPresent() && schur.hasContrast(s) && stiffening.isApart()) {
                stiffening.addDrains(bands.get(0));
            } else if (mayLeakUnseen(subdomain, s, lastHeld, matrices)) {
                addLeak(leaks.of(s), s, bands.get(0));
            }
        }
        return InterfaceShares.of(subdomain, bands, List.of(top));
    }

    /** The last node at which a species has a Dirichlet value. */
    private static OptionalInt lastHeldNode(Subdomain subdomain, int species) {
        Layout layout = subdomain.layout();
        return subdomain.conditions().fixed().stream()
                .filter(unknown -> layout.speciesOf(unknown) == species)
                .map(layout::nodeOf)
                .max();
    }

    /** An equilibrium binds the species at each node, in the Schur complement as in the Jacobian. */
    private void constrain(Subdomain subdomain, List<SparseMatrix> bands) {
        SparseMatrix jacobian = subdomain.matrix(Slot.JACOBIAN);
        Coupling coupling = jacobian.coupling();
        for (int pair : bands.get(0).pairs(0, coupling.species())) {
            if (Math.max(coupling.rows()[pair], coupling.columns()[pair]) >= ownSpecies) {
                bands.forEach(band -> Arrays.setAll(
                        band.diagonal()[pair],
                        node -> InterfaceMatrices.OUTRIGHT
                                * jacobian.diagonal()[pair][subdomain.patch().interior() + node]));
            }
        }
    }

    /** The facets do not see a Dirichlet part, a Robin term or a reaction that lies away from them. */
    private static boolean mayLeakUnseen(
            Subdomain subdomain, int species, OptionalInt lastHeld, InterfaceMatrices matrices) {
        if (lastHeld.isPresent()) {
            return lastHeld.getAsInt() < subdomain.patch().interior();
        }
        boolean hasFlux = subdomain.conditions().fluxFaces().stream().anyMatch(faces -> faces.length > 0);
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
