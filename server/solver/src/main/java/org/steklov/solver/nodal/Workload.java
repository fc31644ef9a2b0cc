package org.steklov.solver.nodal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.partition.Space;

/**
 * What an evaluation has to do, in counts that add up to the same in any team, so that the choice of steps does too. How the rows are
 * stored depends on the team, and so is left out.
 *
 * @param operations of the program at the nodes, in picoseconds on a typical core
 * @param entries of the matrices that it multiplies by
 */
record Workload(long operations, long entries) implements Serializable {
    static final double PICOSECONDS_A_NANOSECOND = 1000;

    /** Nanoseconds on a typical core for an entry: in the stencils or bands of a regular mesh, and where it must be gathered. */
    private static final double TO_APPLY_IF_REGULAR = 0.2;

    private static final double TO_APPLY_OTHERWISE = 0.7;

    /** A mesh is regular if so many cells, evenly spread, have under half as many ways of numbering their nodes. */
    private static final int SAMPLES = 128;

    static Workload of(List<Workload> byMember) {
        return new Workload(
                byMember.stream().mapToLong(Workload::operations).sum(),
                byMember.stream().mapToLong(Workload::entries).sum());
    }

    /** In nanoseconds on a typical core. */
    double atNodes() {
        return (double) operations / PICOSECONDS_A_NANOSECOND;
    }

    /** Likewise. */
    double inProducts(Space space) {
        return (double) entries * (isRegular(space) ? TO_APPLY_IF_REGULAR : TO_APPLY_OTHERWISE);
    }

    private static boolean isRegular(Space space) {
        int cells = space.mesh().cellCount();
        long ways = IntStream.range(0, SAMPLES)
                .mapToObj(sample -> space.nodesOfCell((int) ((long) sample * cells / SAMPLES)))
                .map(nodes ->
                        Arrays.stream(nodes).mapToObj(node -> node - nodes[0]).toList())
                .distinct()
                .count();
        return 2 * ways < SAMPLES;
    }
}
