package org.steklov.solver.growth;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Interval;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/** The growth of loops of more than two species, from the eigenvalues of their whole Jacobian at a few nodes. */
final class Loops {
    /** Below this share of the rates that cancel in it, an eigenvalue is rounding. */
    static final double ROUNDING = 1e-11;

    /** Whole eigenproblems are solved at no more nodes than this, and with no more work than this in all. */
    private static final int MOST_SITES = 12;

    private static final double MOST_OPERATIONS = 1e6;

    /** The scaling need only be right to a power of ten or so, which a few sweeps give. */
    private static final int BALANCING_SWEEPS = 3;

    /** A node at which a species, times a sign, is largest. */
    private record Extreme(double value, int meshNode, double[] point, double[] state) implements Serializable {
        static final Extreme NONE = new Extreme(Double.NEGATIVE_INFINITY, Sites.NOWHERE, new double[0], new double[0]);
    }

    private final int[] looped;
    private final Each<Sites> sites;
    private final Enclosure jacobian;

    /** The slopes are by species and then cause. */
    Loops(int[] looped, Each<Sites> sites, Expr[][] slopes) {
        this.looped = looped;
        this.sites = sites;
        jacobian = new Enclosure(Arrays.stream(looped)
                .boxed()
                .flatMap(s -> Arrays.stream(looped).mapToObj(t -> slopes[s][t]))
                .toList());
    }

    /** The species that are in such loops; none if they are too many. */
    static int[] speciesIn(Coupling coupling) {
        int[] inLoops = IntStream.range(0, coupling.species())
                .filter(coupling::feedsBack)
                .toArray();
        return inLoops.length > 2 && Math.pow(inLoops.length, 3) <= MOST_OPERATIONS ? inLoops : new int[0];
    }

    /** Raises the rates of loops to what it finds where their species are largest and least, as far as the work allows. */
    void measure(double time, Vector values, Each<Rates> rates) {
        if (looped.length == 0) {
            return;
        }
        int[] species = looped;
        int count =
                (int) Math.min(Math.min(MOST_SITES, 2 * species.length), MOST_OPERATIONS / Math.pow(species.length, 3));
        List<List<Extreme>> byMember = sites.ask(own -> own.work()
                .map(
                        count,
                        k -> extreme(own, values.here(), species[k % species.length], k < species.length ? 1 : -1)));
        BitSet visited = new BitSet();
        for (int k = 0; k < count; k++) {
            int wanted = k;
            Extreme extreme = byMember.stream()
                    .map(extremes -> extremes.get(wanted))
                    .max(Comparator.comparingDouble(Extreme::value).thenComparingInt(one -> -one.meshNode()))
                    .orElseThrow();
            if (extreme.meshNode() != Sites.NOWHERE && !visited.get(extreme.meshNode())) {
                visited.set(extreme.meshNode());
                measureAt(extreme, time, rates);
            }
        }
    }

    private static Extreme extreme(Sites sites, Fields values, int species, double sign) {
        int site = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < sites.count(); i++) {
            double value = sign * values.at(sites.position(i), species);
            if (value > most) {
                most = value;
                site = i;
            }
        }
        // Adding 0 makes the two zeros one.
        return sites.count() == 0
                ? Extreme.NONE
                : new Extreme(most + 0.0, sites.meshNode(site), sites.point(site), values.atNode(sites.position(site)));
    }

    private void measureAt(Extreme site, double time, Each<Rates> rates) {
        double[] entries = jacobian
                .over(variable -> Interval.of(NodalSampler.valueOf(variable, site.point(), time, site.state())))
                .stream()
                .mapToDouble(slope -> slope.isPoint() ? slope.low() : 0)
                .toArray();
        DMatrixRMaj matrix = DMatrixRMaj.wrap(looped.length, looped.length, entries);
        balance(matrix);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(looped.length, false, false);
        double noise = ROUNDING * CommonOps_DDRM.elementMaxAbs(matrix);
        if (noise > 0 && eigen.decompose(matrix)) {
            for (int k = 0; k < looped.length; k++) {
                double real = eigen.getEigenvalue(k).real;
                double pace = eigen.getEigenvalue(k).getMagnitude();
                if (real > noise) {
                    rates.run(own -> own.raise(own.ofLoops(), real, pace));
                }
            }
        }
    }

    /** Osborne's scaling, without which the species' units would set the eigenvalues' rounding. */
    private static void balance(DMatrixRMaj matrix) {
        for (int k = 0; k < BALANCING_SWEEPS * matrix.numRows; k++) {
            int i = k % matrix.numRows;
            double row = 0;
            double column = 0;
            for (int j = 0; j < matrix.numRows; j++) {
                row += j == i ? 0 : Math.abs(matrix.get(i, j));
                column += j == i ? 0 : Math.abs(matrix.get(j, i));
            }
            if (row > 0 && column > 0) {
                CommonOps_DDRM.scaleRow(Math.sqrt(column) / Math.sqrt(row), matrix, i);
                CommonOps_DDRM.scaleCol(Math.sqrt(row) / Math.sqrt(column), matrix, i);
            }
        }
    }
}
