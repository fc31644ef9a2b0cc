package org.steklov.solver.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Problem;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.form.Form;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/** Kernels on one patch, against the textbook's element matrices and exact integrals. */
class AssemblerTest {
    private static final Mesh TRIANGLE =
            new Mesh(2, new double[] {0, 0, 1, 0, 0, 1}, new int[] {0, 1, 2}, List.of(), List.of());

    private record Assembled(SimpleMatrix matrix, SimpleMatrix vector, Readings readings) {}

    /** The linearization at 0, in the cells or on the outer faces. */
    private static Assembled assemble(Problem problem, boolean onFaces) {
        Space space = Rig.space(problem);
        Form form = Rig.weakForm(problem, space).linearization();
        Patch patch = new Patch(space.element(), space.points(), space.cells(), space.nodeCount(), new int[0]);
        Topology topology = Topology.of(patch);
        Layout layout = new Layout(space.nodeCount(), 1);
        SparseMatrix matrix = new SparseMatrix(topology.graph(), layout, form.coupling());
        Sink sink = Sink.ofIntegrals(new double[layout.size()], matrix, Readings.blank(0, 1));
        Assembler assembler = new Assembler(
                patch,
                topology,
                layout,
                new LocalState(0, new double[layout.size()], null, 0),
                sink,
                Cancellation.NEVER);
        if (onFaces) {
            assembler.run(form.faces().get(0), Faces.exposed(space.element(), space.cells(), space.nodeCount()));
        } else {
            assembler.run(
                    form.cells().get(0),
                    IntStream.range(0, patch.cellCount())
                            .map(cell -> Faces.of(cell, 0))
                            .toArray());
        }
        return new Assembled(Rig.dense(matrix), new SimpleMatrix(sink.vector()), sink.readings());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "species.u.diffusion=2 | 2 -1 -1 -1 1 0 -1 0 1",
                "species.u.diffusion=0; species.u.source=-24*u | 2 1 1 1 2 1 1 1 2",
                "species.u.diffusion=0; species.u.source=-6*u; solver.mass=lumped | 1 0 0 0 1 0 0 0 1",
                "species.u.diffusion=0; species.u.velocity=[6,0]; solver.stabilization=none | -1 1 0 -1 1 0 -1 1 0"
            })
    void theReferenceTriangleHasTheTextbooksMatrices(String overrides, String rows) {
        double[] entries =
                Stream.of(rows.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
        assertThat(assemble(Problems.on(TRIANGLE, overrides), false)
                        .matrix()
                        .getDDRM()
                        .getData())
                .containsExactly(entries, within(1e-14));
    }

    private static SimpleMatrix nodal(Problem problem, ToDoubleFunction<double[]> function) {
        Space space = Rig.space(problem);
        return new SimpleMatrix(IntStream.range(0, space.nodeCount())
                .mapToObj(space::point)
                .mapToDouble(function)
                .toArray());
    }

    @Test
    void quadraticTetrahedraIntegratePolynomialsExactly() {
        Problem problem = Problems.of(cube(4) + "mesh.order=2; species.u.diffusion=1 + z; species.u.source=x*y - 3*u");
        Assembled cells = assemble(problem, false);
        SimpleMatrix u = nodal(problem, p -> p[0] * p[0]);
        SimpleMatrix v = nodal(problem, p -> p[0] * p[2]);
        // The integrals of (1 + z) 2xz + 3 x^3 z, and of -x^2 y z.
        assertThat(v.dot(cells.matrix().mult(u))).isCloseTo(5.0 / 6 + 3.0 / 8, within(1e-13));
        assertThat(v.dot(cells.vector())).isCloseTo(-1.0 / 12, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void facesAreTurnedToTheirKernel(int order) {
        Problem problem = Problems.of(cube(2) + "species.u.flux.all=y - u - dx(u); mesh.order=" + order);
        Assembled faces = assemble(problem, true);
        SimpleMatrix x = nodal(problem, p -> p[0]);
        SimpleMatrix z = nodal(problem, p -> p[2]);
        // Over the cube's surface, xz and yz integrate to 3/2, and z to 3.
        assertThat(z.dot(faces.matrix().mult(x))).isCloseTo(1.5 + 3, within(1e-13));
        assertThat(z.dot(faces.vector())).isCloseTo(-1.5, within(1e-13));
    }

    @Test
    void aWatchKeepsTheWorstCell() {
        Watch watch = assemble(Problems.of(square(20) + "species.u.diffusion=(x - 0.3)^2 + (y - 0.8)^2 - 0.01"), false)
                .readings()
                .watches()[0];
        assertThat(watch.least()).isCloseTo(-0.01, within(1e-3));
        assertThat(watch.place()).containsExactly(new double[] {0.3, 0.8}, within(0.05));
    }
}
