package org.steklov.solver.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.form.Form;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Integrates a form of constant matrices, keeps them with rows that add up to 0 and no regard to Dirichlet values, and gives their entries. */
public record AssembleTransport(Form form) implements Step<Nothing, AssembleTransport.Result> {
    /** An entry below this share of both its nodes' diagonals is the rounding of a 0, as across a right angle. */
    private static final double ROUNDING = 1e-14;

    /** A matrix's entries off the diagonal, by {@linkplain Graph slot}, on the edges where it has any. */
    public record Entries(int[] ends, double[] values) {}

    public record Result(List<Entries> matrices, Readings readings) {}

    @Override
    public Result run(Subdomain subdomain, Nothing input, Buffers buffers, Work work) {
        LocalState none = new LocalState(0, new double[0], null, 0);
        Readings readings = subdomain.integrateFreely(form, Slot.TRANSPORT, none, new double[0], work.cancellation());
        SparseMatrix matrix = subdomain.matrix(Slot.TRANSPORT);
        List<Entries> matrices = new ArrayList<>();
        for (int pair = 0; pair < matrix.coupling().pairs(); pair++) {
            dropRowSums(matrix.graph().ends(), matrix.diagonal()[pair], matrix.offDiagonal()[pair]);
            matrices.add(entries(matrix.graph().ends(), matrix.diagonal()[pair], matrix.offDiagonal()[pair]));
        }
        return new Result(matrices, readings);
    }

    private static void dropRowSums(int[] ends, double[] diagonal, double[] offDiagonal) {
        Arrays.fill(diagonal, 0);
        for (int slot = 0; slot < ends.length; slot++) {
            diagonal[ends[slot]] -= offDiagonal[slot];
        }
    }

    private static Entries entries(int[] ends, double[] diagonal, double[] offDiagonal) {
        int[] keptEnds = new int[ends.length];
        double[] kept = new double[ends.length];
        int count = 0;
        for (int slot = 0; slot < ends.length; slot += 2) {
            double noise = ROUNDING * Math.min(Math.abs(diagonal[ends[slot]]), Math.abs(diagonal[ends[slot + 1]]));
            boolean negligible = Math.abs(offDiagonal[slot]) <= noise && Math.abs(offDiagonal[slot + 1]) <= noise;
            for (int way = 0; way < 2 && !negligible; way++, count++) {
                keptEnds[count] = ends[slot + way];
                kept[count] = offDiagonal[slot + way];
            }
        }
        return new Entries(Arrays.copyOf(keptEnds, count), Arrays.copyOf(kept, count));
    }
}
