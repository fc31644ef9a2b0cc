package org.steklov.solver.step;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;
import org.steklov.util.DisjointSets;

/** Tells whether a species has a part that only faint links of the Jacobian join to another part, or to its Dirichlet values. */
public record Barriers() implements Step<Barriers.Faint, Barriers.Finding> {
    /** By species, the size below which a link is faint. */
    public record Faint(double[] sizes) implements Serializable {}

    /** What one subdomain shows. */
    public record Finding(boolean parted) {}

    @Override
    public Finding run(Subdomain subdomain, Faint faint, Buffers buffers, Work work) {
        SparseMatrix matrix = subdomain.matrix(Slot.JACOBIAN);
        BitSet fixed = subdomain.conditions().fixed();
        return new Finding(IntStream.range(0, matrix.layout().species())
                .filter(matrix::holds)
                .anyMatch(s -> {
                    Parts parts = new Parts(matrix, s, faint.sizes()[s]);
                    Holds holds = parts.holds(fixed);
                    return !holds.faint().isEmpty() || parts.areLinkedBeyond(holds.firm());
                }));
    }

    /** The parts beside Dirichlet values, by how those hold them. */
    private record Holds(BitSet firm, BitSet faint) {}

    /** What the links that are not faint make of one species. */
    private static final class Parts {
        private final Layout layout;
        private final int species;
        private final double faint;
        private final int[] ends;
        private final double[] diagonal;
        private final double[] links;
        private final DisjointSets parts;
        private int count;

        Parts(SparseMatrix matrix, int species, double faint) {
            this.species = species;
            this.faint = faint;
            layout = matrix.layout();
            ends = matrix.graph().ends();
            diagonal = matrix.diagonal()[species];
            links = matrix.offDiagonal()[species];
            count = diagonal.length;
            parts = new DisjointSets(count);
            for (int slot = 0; slot < ends.length; slot += 2) {
                if (strength(slot) >= faint && parts.join(ends[slot], ends[slot + 1])) {
                    count--;
                }
            }
        }

        private double strength(int slot) {
            return Math.max(Math.abs(links[slot]), Math.abs(links[slot + 1]));
        }

        /** No level hangs on a link between two firmly held parts, such as a stray cell at the boundary may have. */
        boolean areLinkedBeyond(BitSet firm) {
            for (int slot = 0; slot < ends.length && count > 1; slot += 2) {
                int one = parts.find(ends[slot]);
                int other = parts.find(ends[slot + 1]);
                if (strength(slot) > 0 && one != other && !(firm.get(one) && firm.get(other))) {
                    return true;
                }
            }
            return false;
        }

        /** The links to fixed nodes are gone from the matrix, but the rows beside them still add up to those. */
        Holds holds(BitSet fixedUnknowns) {
            Holds holds = new Holds(new BitSet(), new BitSet());
            boolean[] fixed = new boolean[diagonal.length];
            int[] own = fixedUnknowns.stream()
                    .filter(unknown -> layout.speciesOf(unknown) == species)
                    .toArray();
            if (own.length == 0) {
                return holds;
            }
            Arrays.stream(own).forEach(unknown -> fixed[layout.nodeOf(unknown)] = true);
            double[] rowSums = diagonal.clone();
            BitSet beside = new BitSet();
            for (int slot = 0; slot < ends.length; slot++) {
                int node = ends[slot];
                rowSums[node] += links[slot];
                if (fixed[ends[slot ^ 1]] && !fixed[node] && diagonal[node] != 0) {
                    beside.set(parts.find(node));
                }
            }
            double[] sums = new double[rowSums.length];
            for (int node = 0; node < rowSums.length; node++) {
                sums[parts.find(node)] += rowSums[node];
            }
            beside.stream().forEach(part -> (Math.abs(sums[part]) < faint ? holds.faint() : holds.firm()).set(part));
            return holds;
        }
    }
}
