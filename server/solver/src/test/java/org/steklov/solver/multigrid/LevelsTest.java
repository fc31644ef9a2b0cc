package org.steklov.solver.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.gap;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Rig;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Vector;

/** The levels against the Jacobian's own products, on a mesh of several slabs. Reactions are too fast to be lumped. */
class LevelsTest {
    private static final String FAST = square(96) + "species.u.source=-1e5*u; species.u.dirichlet.left=0;";

    /** A source as a level, with the next one. */
    private record Built(Level level, Galerkin next) {
        static Built of(Source source) {
            List<Slab> slabs = IntStream.range(0, source.nodes().slabs())
                    .mapToObj(slab -> SlabBuilder.build(source, slab, new Entries(), new Entries()))
                    .toList();
            List<Groups> aggregates = slabs.stream()
                    .map(slab -> Aggregation.of(slab, source.nodes(), new Entries()))
                    .toList();
            Level level = new Level(source, slabs);
            return new Built(level, new Galerkin(level, aggregates, 0));
        }

        double[] times(double[] x) {
            double[] y = new double[x.length];
            level.multiply(x, y);
            return y;
        }
    }

    private static Finest finest(Rig rig) {
        rig.linearize();
        Subdomains own = rig.domain().subdomains().here();
        return new Finest(
                own.unknowns(),
                own.all().stream()
                        .map(subdomain -> subdomain.matrix(Slot.JACOBIAN))
                        .toList(),
                Numbering.of(own.unknowns(), own.fixed()),
                new BitSet());
    }

    private static double[] spread(double[] x, int[] rows) {
        return IntStream.of(rows)
                .mapToDouble(row -> row == Layout.ABSENT ? 0 : x[row])
                .toArray();
    }

    private static SimpleMatrix summed(double[] x, int[] rows, int count) {
        double[] sums = new double[count];
        IntStream.range(0, rows.length).filter(i -> rows[i] != Layout.ABSENT).forEach(i -> sums[rows[i]] += x[i]);
        return new SimpleMatrix(sums);
    }

    private static double[] random(int count) {
        return new Random(count).doubles(count, -1, 1).toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u.diffusion=1 + x^9",
                "species.u.velocity=[40,9]; mesh.periodic=['y']",
                "species.u.source=3e4*v - 1e5*u; species.v={diffusion=2,source='u - 2e5*v',dirichlet={top=1}}"
            })
    void theFinestIsTheJacobianAndTheNextItsGalerkinProduct(String overrides) {
        Rig rig = Rig.of(FAST + overrides, 7);
        Finest finest = finest(rig);
        assertThat(finest.nodes().slabs()).isGreaterThan(2);
        Built fine = Built.of(finest);
        double[] x = random(fine.level().newArray().length);
        Vector product = rig.system().newVector();
        rig.system().multiply(Product.PLAIN, Rig.filled(product.zeros(), spread(x, finest.rows())), product);
        assertThat(gap(new SimpleMatrix(fine.times(x)), summed(Rig.array(product), finest.rows(), x.length)))
                .isLessThan(1e-14);

        Built coarse = Built.of(fine.next());
        double[] y = random(coarse.level().newArray().length);
        int[] rows = fine.next().coarseRows();
        assertThat(y.length).isBetween(x.length / 9, x.length / 6);
        assertThat(gap(new SimpleMatrix(coarse.times(y)), summed(fine.times(spread(y, rows)), rows, y.length)))
                .isLessThan(1e-13);
    }

    /** Two good conductors lie one cell apart, so their difference is no error that a smoother mends. */
    @Test
    void noAggregateJoinsTwoConductors() {
        Rig rig = Rig.of(square(20) + "species.u.diffusion=if(abs(x - 0.525) < 0.025, 1, 1e6)", 2);
        Finest finest = finest(rig);
        int[] aggregateOf = Built.of(finest).next().coarseRows();
        double[] xs = Rig.array(rig.interpolate((s, point) -> point[0]));
        assertThat(IntStream.range(0, xs.length)
                        .filter(unknown -> xs[unknown] < 0.525)
                        .mapToObj(unknown -> aggregateOf[finest.rows()[unknown]])
                        .toList())
                .doesNotContainAnyElementsOf(IntStream.range(0, xs.length)
                        .filter(unknown -> xs[unknown] > 0.525)
                        .mapToObj(unknown -> aggregateOf[finest.rows()[unknown]])
                        .toList());
    }
}
