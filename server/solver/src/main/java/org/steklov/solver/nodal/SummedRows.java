package org.steklov.solver.nodal;

import java.util.List;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.step.AssembleTransport;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Extremes;
import org.steklov.solver.work.Work;

/**
 * One member's rows of a whole matrix, off the diagonal, summed from the subdomains'. Nodes are numbered as in its {@link Neighbourhood}. Each
 * whole row adds up to 0, which gives the diagonal.
 */
final class SummedRows {
    /** So many steps of the power method take most of what there is to gain. */
    private static final int BOUNDING_STEPS = 6;

    private final Neighbourhood nodes;
    private final int[] starts;
    private final int[] lengths;
    private final int[] columns;
    private final double[] values;

    SummedRows(
            Neighbourhood nodes,
            List<Part> parts,
            List<AssembleTransport.Entries> bySubdomain,
            List<Neighbourhood.Foreign> foreign,
            Work work) {
        this.nodes = nodes;
        int count = nodes.count();
        starts = new int[count + 1];
        lengths = new int[count];
        for (Neighbourhood.Foreign sent : foreign) {
            for (int entry = 0; entry < sent.values().length; entry++) {
                starts[sent.ends()[2 * entry] + 1]++;
            }
        }

        for (int p = 0; p < parts.size(); p++) {
            for (int end : bySubdomain.get(p).ends()) {
                starts[parts.get(p).position(end) + 1]++;
            }
        }
        for (int row = 0; row < count; row++) {
            starts[row + 1] += starts[row];
        }
        columns = new int[starts[count]];
        values = new double[starts[count]];
        // Only a shared row is written by several subdomains, and so in their order.
        work.forEach(parts.size(), p -> addRows(parts.get(p), bySubdomain.get(p), /* shared= */ false));
        for (int p = 0; p < parts.size(); p++) {
            addRows(parts.get(p), bySubdomain.get(p), /* shared= */ true);
        }
        for (Neighbourhood.Foreign sent : foreign) {
            for (int entry = 0; entry < sent.values().length; entry++) {
                add(sent.ends()[2 * entry], sent.ends()[2 * entry + 1], sent.values()[entry]);
            }
        }
    }

    private void addRows(Part part, AssembleTransport.Entries entries, boolean shared) {
        int[] ends = entries.ends();
        int interior = part.interior();
        for (int slot = 0; slot < ends.length; slot++) {
            if ((ends[slot] >= interior) == shared) {
                add(part.position(ends[slot]), part.position(ends[slot ^ 1]), entries.values()[slot]);
            }
        }
    }

    private void add(int row, int column, double value) {
        int k = find(row, column);
        if (k == lengths[row]) {
            columns[starts[row] + lengths[row]++] = column;
        }
        values[starts[row] + k] += value;
    }

    /** The place of a column in its row, or the row's length if it is not there. */
    private int find(int row, int column) {
        int k = 0;
        while (k < lengths[row] && column(row, k) != column) {
            k++;
        }
        return k;
    }

    boolean has(int row, int column) {
        return find(row, column) < lengths[row];
    }

    int length(int row) {
        return lengths[row];
    }

    int column(int row, int k) {
        return columns[starts[row] + k];
    }

    double value(int row, int k) {
        return values[starts[row] + k];
    }

    /** A bound on the spectral radius, with each row divided by its volume. Gershgorin's would be set by a single small corner. */
    double radius(double[] volumes, Member member) {
        int first = nodes.firstOwn();
        return PerronRoot.bound(
                nodes.count(), BOUNDING_STEPS, own -> Extremes.largest(member.gather(own)), (vector, image) -> {
                    nodes.halo().pull(vector);
                    member.work()
                            .forRanges(
                                    nodes.endOwn() - first,
                                    (from, to) -> applyMagnitudes(volumes, vector, image, first + from, first + to));
                });
    }

    private void applyMagnitudes(double[] volumes, double[] vector, double[] image, int from, int to) {
        for (int row = from; row < to; row++) {
            double diagonal = 0;
            double others = 0;
            for (int at = starts[row], end = at + lengths[row]; at < end; at++) {
                diagonal -= values[at];
                others += Math.abs(values[at]) * vector[columns[at]];
            }
            image[row] = (Math.abs(diagonal) * vector[row] + others) / volumes[row];
        }
    }
}
