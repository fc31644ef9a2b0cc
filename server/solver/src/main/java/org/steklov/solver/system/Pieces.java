package org.steklov.solver.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.solver.model.Model;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;
import org.steklov.util.DisjointSets;

/**
 * The connected pieces of a mesh, and which of them have a Dirichlet node.
 *
 * @param pieceOf by position
 * @param anchored bit {@code piece * species + s}
 */
public record Pieces(int count, int species, int[] pieceOf, BitSet anchored) {

    /** The pieces, unless it is plain without them that every species has a Dirichlet part in each. */
    static Optional<Pieces> unlessAllAnchored(DiscreteSystem system) {
        Model model = system.model();
        boolean enclosed = model.fluxes().isEmpty()
                && model.dirichlet().stream()
                                .filter(condition -> condition.groups().isEmpty())
                                .count()
                        == model.speciesCount();
        if (enclosed) {
            return Optional.empty();
        }
        Decomposition decomposition = system.domain().decomposition();
        DisjointSets sets = new DisjointSets(decomposition.positions().length);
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
        int[] pieceOf = new int[decomposition.positions().length];
        int count = 0;
        for (int position = 0; position < pieceOf.length; position++) {
            int first = sets.find(position);
            pieceOf[position] = first == position ? count++ : pieceOf[first];
        }
        Pieces pieces = new Pieces(count, model.speciesCount(), pieceOf, new BitSet());
        system.constraints().fixed().stream().forEach(unknown -> pieces.anchored.set(pieces.group(unknown)));
        return pieces.anchored.cardinality() == count * model.speciesCount() ? Optional.empty() : Optional.of(pieces);
    }

    /** The number of an unknown's species in its piece. */
    public int group(int unknown) {
        return pieceOf[unknown / species] * species + unknown % species;
    }

    /** The species that lack a Dirichlet part in some piece. */
    public BitSet unanchoredSpecies() {
        BitSet found = new BitSet();
        IntStream.range(0, count * species)
                .filter(group -> !anchored.get(group))
                .forEach(group -> found.set(group % species));
        return found;
    }
}
