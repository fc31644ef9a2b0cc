package org.steklov.solver.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;
import static org.steklov.solver.Rig.array;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Rig;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.vector.Vector;

/** The symbolic Jacobian against differences of the residual, at random states. */
class JacobianTest {
    private static final String NONLINEAR = """
            species.u.diffusion=1e-2*(1 + v^2 + sqrt(1 + dx(u)^2)); species.u.source=sin(u*v) - dy(v)*u; species.u.flux.left=exp(u)*v - dx(v)
            ; species.v.diffusion=0.02; species.v.source=u^3/(2 + v^2); species.v.dirichlet.top=1; time.end=1;""";
    private static final String TRANSPORT = """
        species.u={diffusion='0.1 + v^2',storage='1 + u*v',cross_diffusion={v='sin(u)'},outflow=['right'],source='u*dt(v)'};
        species.v={diffusion=0.3,storage=0,flux={right='dt(u)*v'}};time.end=1;
        reactions.r={equation='2 u <-> v',forward='erf(v)',backward=1};""";
    private static final double STEP = 1e-7;

    @ParameterizedTest
    @CsvSource({
        "2, 1, consistent",
        "2, 1, lumped",
        "2, 2, consistent",
        "3, 1, consistent",
        "3, 1, lumped",
        "3, 2, consistent"
    })
    void matchesDifferences(int dimension, int order, String mass) {
        compare((dimension == 2 ? square(4) : cube(2)) + NONLINEAR + "solver.mass=" + mass + "; mesh.order=" + order
                + "; species.v.velocity=['2 + u', 'x - v'" + (dimension == 3 ? ", 1]" : "]"));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, mesh.symmetry=spherical",
        "1, 2, ''",
        "2, 1, ''",
        "2, 1, solver.mass=consistent",
        "2, 1, solver.stabilization=supg",
        "2, 2, mesh.periodic=[\"y\"]",
        "3, 1, ''",
        "3, 2, ''"
    })
    void withStorageDriftAndCrossDiffusionToo(int dimension, int order, String variant) {
        compare(unit(dimension, dimension == 3 ? 2 : 5) + TRANSPORT + "mesh.order=" + order
                + ";species.u.drift="
                + List.of("'3*v - dx(v)'", "'u - 2'", "'9*x'").subList(0, dimension)
                + ";species.u.points=[{rate='u*v^2',at=" + Collections.nCopies(dimension, 0.3) + "}];" + variant);
    }

    private static void compare(String problem) {
        Rig rig = Rig.of(problem, 3);
        Equations equations = new Equations(rig.system());
        for (int trial = 0; trial < 3; trial++) {
            equations.set(0.5, 3, rig.random(10L * trial), null);
            Vector state = rig.random(10L * trial + 1);
            Vector direction = rig.random(10L * trial + 2);
            rig.system().constraints().clear(direction);
            Vector difference = state.zeros();
            Vector residual = state.zeros();
            for (int side : new int[] {-1, 1}) {
                Vector moved = state.copy();
                moved.add(side * STEP, direction);
                equations.residual(moved, residual);
                difference.add(side / (2 * STEP), residual);
            }
            equations.linearize(state, residual);
            Vector product = state.zeros();
            rig.system().multiply(Product.PLAIN, direction, product);
            assertThat(array(product)).containsExactly(array(difference), within(1e-7));
        }
    }
}
