package org.steklov.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.steklov.mesh.Faces;
import org.steklov.solver.model.Boundaries;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Gates;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.system.DiscreteSystem;

/** The parts at which one species is held, each of which has a flow in the results: its conditions, and the boundaries within them. */
final class Outlets {
    /** What passes them, either way: all together, and the one that lets least through. */
    record Flows(int species, double total, double least) {}

    private final Unknowns unknowns;
    private final int species;
    private final List<int[]> parts = new ArrayList<>();

    Outlets(DiscreteSystem system, Gates gates, int species) {
        this.species = species;
        unknowns = system.constraints().unknowns();
        Boundaries boundaries = system.constraints().boundaries();
        List<Condition> conditions = system.model().dirichlet();
        BitSet heldFaces = new BitSet();
        for (int i = 0; i < conditions.size(); i++) {
            if (conditions.get(i).species() == species) {
                add(boundaries.dirichletNodes().get(i));
                Arrays.stream(boundaries.dirichletFaces().get(i)).forEach(heldFaces::set);
            }
        }
        Space space = system.constraints().terrain().cellsOf(species).space();
        for (Gates.Gate gate : gates.of(species)) {
            int[] faces = Arrays.stream(gate.faces()).filter(heldFaces::get).toArray();
            if (faces.length > 0) {
                add(Faces.asCells(space.element(), space.cells(), faces));
            }
        }
    }

    private void add(int[] nodes) {
        BitSet part = new BitSet();
        Arrays.stream(nodes).forEach(node -> part.set(unknowns.at(node, species)));
        if (!part.isEmpty()) {
            parts.add(part.stream().toArray());
        }
    }

    /** From the residual of the held rows, by unknown. */
    Flows flows(IntToDoubleFunction held) {
        BitSet counted = new BitSet();
        double total = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int[] part : parts) {
            double flow = 0;
            for (int unknown : part) {
                double through = Math.abs(held.applyAsDouble(unknown));
                flow += through;
                total += counted.get(unknown) ? 0 : through;
                counted.set(unknown);
            }
            least = Math.min(least, flow);
        }
        return new Flows(species, total, least);
    }
}
