package org.steklov.solver.facet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.form.FacetSamples;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** One half of a square or cube, whose cut is the plane x = 1/2, against exact integrals over that cut. */
class InterfaceMatricesTest {
    private static final double DIFFUSION = 3;
    private static final double REACTION = 5;

    private record Half(Patch patch, InterfaceMatrices matrices) {
        static Half of(String mesh, int order) {
            Space space = Rig.space(Problems.of(mesh + "mesh.order=" + order));
            List<Integer> grid = List.of(2, 1, 1).subList(0, space.dimension());
            Patch patch =
                    Decomposition.of(space, grid, Work.SERIAL).parts().get(0).patch();
            FacetSamples places = new FacetSamples(Coupling.none(1));
            double[] samples = new double[places.count() * patch.cutFaces().length];
            for (int at = 0; at < samples.length; at += places.count()) {
                samples[at + places.across(0)] = DIFFUSION;
                samples[at + places.along(0)] = DIFFUSION;
                samples[at + places.reaction(0)] = REACTION;
            }
            Layout shared = new Layout(patch.sharedCount(), 1);
            return new Half(
                    patch,
                    new InterfaceMatrices(patch, Facets.of(patch), shared, places.coupling(), samples, List.of()));
        }

        double energy(SparseMatrix matrix, DoubleUnaryOperator ofY) {
            SimpleMatrix u = new SimpleMatrix(IntStream.range(patch.interior(), patch.nodeCount())
                    .mapToDouble(node -> ofY.applyAsDouble(
                            patch.points()[node * patch.element().dimension() + 1]))
                    .toArray());
            return u.dot(Rig.dense(matrix).mult(u));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void eachSideGivesHalfOfKammognesNorms(int dimension, int order) {
        Half half = Half.of(dimension == 2 ? square(4) : cube(4), order);
        List<SparseMatrix> norms = half.matrices().norms(1);
        assertThat(half.energy(norms.get(0), y -> y)).isCloseTo((DIFFUSION + REACTION / 3) / 2, within(1e-12));
        assertThat(half.energy(norms.get(1), y -> y)).isCloseTo(1.0 / 6, within(1e-13));
    }

    @Test
    void theBandsAreThoseOfTheManual() {
        Half half = Half.of(square(64), 1);
        double low = Math.PI / Math.sqrt(0.5);
        double high = 0.1 * Math.PI * 64;
        double[] ofAConstant = {REACTION / 2 / low, (REACTION + DIFFUSION * low * high) / (high - low)};
        assertThat(half.matrices().bands(1).stream()
                        .mapToDouble(band -> half.energy(band, y -> 1) * 2 / Math.PI)
                        .toArray())
                .containsExactly(ofAConstant, within(1e-10));
    }
}
