package org.steklov.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.Cancellation;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.solver.Problems;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.LocalSubdomains;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** The symbolic Jacobian against differences of the residual, at random states. */
class JacobianTest {
    private static final String NONLINEAR = """
            species.u.diffusion=1e-2*(1 + v^2 + sqrt(1 + dx(u)^2)); species.u.source=sin(u*v) - dy(v)*u; species.u.flux.left=exp(u)*v - dx(v)
            ; species.v.diffusion=0.02; species.v.source=u^3/(2 + v^2); species.v.dirichlet.top=1; time.end=1;""";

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
        Problem problem = Problems.of((dimension == 2 ? Problems.square(4) : Problems.cube(2)) + NONLINEAR
                + "solver.mass=" + mass + "; mesh.order=" + order + "; species.v.velocity=['2 + u', 'x - v'"
                + (dimension == 3 ? ", 1]" : "]"));
        Space space = Meshing.make(problem.mesh(), bytes -> {}, size -> {}, Cancellation.NEVER)
                .space();
        Workspace workspace = new Workspace(space, List.of(3), LocalSubdomains::new, null, Cancellation.NEVER);
        WeakForm weak = new WeakForm(
                ModelReader.read(problem, space.mesh()),
                Discretization.of(space.element(), problem.solver(), true),
                Cancellation.NEVER);
        Constraints constraints = new Constraints(weak.model(), workspace.decomposition());
        DiscreteSystem system =
                new DiscreteSystem(workspace.open(constraints, false), constraints, weak, new Monitor(Observer.NONE));
        Equations equations = new Equations(system);
        Random random = new Random(9);
        for (int trial = 0; trial < 3; trial++) {

            equations.set(0.5, 3, random(system, random), null);
            Vector state = random(system, random);
            Vector direction = random(system, random);
            constraints.clear(direction);
            Vector[] residuals = {system.newVector(), system.newVector()};
            for (int side = 0; side < 2; side++) {
                Vector moved = state.copy();
                moved.add(side == 0 ? -1e-7 : 1e-7, direction);
                equations.residual(moved, residuals[side]);
            }
            residuals[0].setSum(5e6, residuals[1], -5e6, residuals[0]);
            equations.linearize(state, residuals[1]);
            system.multiply(SparseMatrix.Product.PLAIN, direction, residuals[1]);
            assertThat(residuals[1].fetch().values())
                    .containsExactly(residuals[0].fetch().values(), within(1e-7));
        }
    }

    private static Vector random(DiscreteSystem system, Random random) {
        Vector vector = system.newVector();
        vector.edit(fields -> Arrays.setAll(fields.values(), i -> random.nextDouble()));
        return vector;
    }
}
