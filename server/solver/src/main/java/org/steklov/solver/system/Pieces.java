package org.steklov.solver.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.solver.model.Model;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Rows;
import org.steklov.util.DisjointSets;

/**
 * The connected pieces of a mesh, and which of them have a Dirichlet node.
 *
 * @param pieceOf by position
 * @param anchored by {@linkplain #group(int, int) group}
 */
public record Pieces(int count, Layout layout, int[] pieceOf, BitSet anchored) {

    /** The pieces, unless it is plain without them that every species has a Dirichlet part in each. */
    static Optional<Pieces> unlessAllAnchored(DiscreteSystem system) {
        Model model = system.model();
        boolean enclosed = model.fluxes().isEmpty()
                && model.dirichlet().stream()
                                .filter(condition -> condition.site().isRest())
                                .count()
                        == model.speciesCount();
        if (enclosed) {
            return Optional.empty();
        }
        Decomposition decomposition = system.domain().decomposition();
        DisjointSets sets = new DisjointSets(decomposition.positionCount());
        List<DisjointSets> local = system.domain()
                .work()
                .map(decomposition.parts().size(), p -> {
                    Patch patch = decomposition.parts().get(p).patch();
                    return DisjointSets.ofCells(
                            patch.nodeCount(), patch.cells(), patch.element().nodes());
                });
        for (int p = 0; p < local.size(); p++) {
            Decomposition.Part part = decomposition.parts().get(p);
            for (int node = 0; node < part.patch().nodeCount(); node++) {
                sets.join(part.position(node), part.position(local.get(p).find(node)));
            }
        }
        int[] pieceOf = new int[decomposition.positionCount()];
        int count = 0;
        for (int position = 0; position < pieceOf.length; position++) {
            int first = sets.find(position);
            pieceOf[position] = first == position ? count++ : pieceOf[first];
        }
        Pieces pieces = new Pieces(count, system.domain().unknowns().layout(), pieceOf, new BitSet());
        system.constraints().fixed().stream().forEach(unknown -> pieces.anchored.set(pieces.group(unknown)));
        return pieces.anchored.cardinality() == pieces.groups() ? Optional.empty() : Optional.of(pieces);
    }

    /** A group is one species in one piece; this is an unknown's. */
    public int group(int unknown) {
        return group(pieceOf[layout.nodeOf(unknown)], layout.speciesOf(unknown));
    }

    public int group(int piece, int species) {
        return piece * layout.species() + species;
    }

    /** The sum of a formula over each group. */
    public double[] sums(Rows rows, Formula term) {
        return rows.sums(groups(), row -> group(pieceOf[row.node()], row.species()), term);
    }

    public int groups() {
        return count * layout.species();
    }

    /** The species that lack a Dirichlet part in some piece. */
    public BitSet unanchoredSpecies() {
        BitSet found = new BitSet();
        IntStream.range(0, groups())
                .filter(group -> !anchored.get(group))
                .forEach(group -> found.set(group % layout.species()));
        return found;
    }
}
