package org.steklov.solver.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.Cancellation;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Midpoints;
import org.steklov.mesh.Shapes;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Work;

/** The multifrontal factorization against dense algebra. */
class FactorTest {
    @ParameterizedTest
    @CsvSource({
        "2, 1, 0, definite",
        "2, 1, 21, definite",
        "2, 3, 30, definite",
        "3, 2, 70, definite",
        "2, 2, 17, indefinite",
        "3, 1, 0, indefinite",
        "2, 1, 9, unsymmetric",
        "3, 3, 70, unsymmetric",
        "2, 2, 0, hollow"
    })
    void solvesAndCondensesAsDenseAlgebraDoes(int dimension, int species, int kept, String kind) {
        int[] counts = dimension == 2 ? new int[] {13, 11} : new int[] {5, 5, 5};
        Mesh mesh = Shapes.unitBlock(counts);
        Graph graph = new Graph(
                mesh.vertexCount(),
                Midpoints.of(mesh, Cancellation.NEVER).edges().ends());
        int order = graph.nodes() * species;
        SimpleMatrix dense = SimpleMatrix.random_DDRM(order, order, -1, 1, new Random(6));
        SparseMatrix sparse = sparsify(
                kind.equals("unsymmetric") ? dense : dense.plus(dense.transpose()), dense, graph, species, kind);
        int inner = order - kept * species;
        Factor factor = new SparsePlan(graph, mesh.points(), dimension, graph.nodes() - kept, 6)
                .factor(sparse, Block.ofAll(sparse.layout()), null, Work.SERIAL);
        assertThat(factor.isDefinite()).isEqualTo(kind.equals("definite"));

        SimpleMatrix solution = SimpleMatrix.random_DDRM(order, 1, -1, 1, new Random(7));
        double[] x = dense.mult(solution).getDDRM().getData();
        factor.forward(x, Work.SERIAL);
        if (kept > 0) {
            SimpleMatrix schur = dense.extractMatrix(inner, order, inner, order)
                    .minus(dense.extractMatrix(inner, order, 0, inner)
                            .mult(dense.extractMatrix(0, inner, 0, inner)
                                    .solve(dense.extractMatrix(0, inner, inner, order))));
            double[] expected =
                    schur.mult(solution.rows(inner, order)).getDDRM().getData();
            double[] product = factor.schurComplement()
                    .multiply(solution.rows(inner, order).getDDRM().getData(), new Buffer());
            assertThat(Arrays.copyOf(product, order - inner)).containsExactly(expected, within(1e-6));
            assertThat(Arrays.copyOfRange(x, inner, order)).containsExactly(expected, within(1e-6));
        }
        System.arraycopy(solution.getDDRM().getData(), inner, x, inner, order - inner);
        factor.backward(x, Work.SERIAL);
        assertThat(x).containsExactly(solution.getDDRM().getData(), within(1e-6));
    }

    /** Takes the entries that the graph has, and leaves the same matrix in {@code dense}. */
    private static SparseMatrix sparsify(
            SimpleMatrix source, SimpleMatrix dense, Graph graph, int species, String kind) {
        SimpleMatrix entries = source.copy();
        for (int i = 0; i < entries.getNumRows(); i++) {
            entries.set(
                    i, i, kind.equals("hollow") ? 0 : (kind.equals("indefinite") && i % 2 == 0 ? -9 : 30) * species);
        }
        BitSet all = new BitSet();
        all.set(0, species * species);
        SparseMatrix sparse = new SparseMatrix(graph, new Layout(graph.nodes(), species), Coupling.of(species, all));
        dense.zero();
        for (int pair = 0; pair < species * species; pair++) {
            for (int at = -graph.nodes(); at < graph.ends().length; at++) {
                int row = (at < 0 ? -1 - at : graph.ends()[at]) * species
                        + sparse.coupling().rows()[pair];
                int column = (at < 0 ? -1 - at : graph.ends()[at ^ 1]) * species
                        + sparse.coupling().columns()[pair];
                (at < 0 ? sparse.diagonal() : sparse.offDiagonal())[pair][at < 0 ? -1 - at : at] =
                        entries.get(row, column);
                dense.set(row, column, entries.get(row, column));
            }
        }
        return sparse;
    }
}
