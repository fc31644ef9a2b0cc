package org.steklov.solver.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.nodal.Comparison.TIME;

import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Rig;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** The equations at the nodes against those that are assembled over the cells. */
class LumpedEquationsTest {
    private static final String DISC = "mesh={disc={radius=1,rings=4}};";
    private static final String PAIR =
            "species.u.source=3 - u*v^2; species.v.diffusion=0.1; species.v.source=u*v^2 - v;";

    /** Whether each leaves a remainder for the cells. */
    private static Stream<Arguments> problems() {
        return Stream.of(
                arguments(square(5) + PAIR, false),
                arguments(DISC + PAIR + "species.v.dirichlet.rim=t; species.u.flux.rim=x*(1 - u^4)", false),
                arguments(cube(3) + PAIR + "species.v.diffusion=0; species.u.diffusion=1 + x*z", false),
                arguments(square(5) + "species.u.diffusion=[[2,0.5],[0.5,'1 + x']]; species.u.velocity=['y',1]", false),
                arguments(
                        square(5) + "species.u.source=if(x < 0.4, sqrt(u), -t*u)/(1 + y) + exp(-9*x^2)*sin(t)*(x + u)",
                        false),
                arguments(interval(9) + PAIR + "mesh.symmetry=spherical; species.u.storage=1 + x", false),
                arguments(
                        square(5) + PAIR + "mesh.periodic=['y']; species.u.drift=[30,'x']; species.u.outflow=['right']",
                        false),
                arguments(square(5) + PAIR + "species.u.cross_diffusion.v=-u", true),
                arguments(square(5) + PAIR + "species.u.diffusion=1 + u*v", true),
                arguments(square(5) + "species.u.diffusion=1 + t; species.u.source=exp(-9*(x - t)^2) - u^2", true),
                arguments(DISC + "species.u.source=sin(x*u); species.u.flux.rim=cos(y + u)", true));
    }

    private static void checkRates(Comparison comparison, boolean remainder) {
        assertThat(comparison.nodal().hasRemainder()).isEqualTo(remainder);
        assertThat(comparison.residualOfRates()).isLessThan(1e-11);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theRatesLeaveNoResidual(String problem, boolean remainder) {
        checkRates(Comparison.of(problem, 3), remainder);
    }

    /** These have stencils with odd rows, bands, and gathered layers. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh.rectangle.cells=[70,20]",
                "mesh.rectangle.cells=[70,20]; species.u.diffusion=if(x*y > 0.3, 5, 1); species.u.velocity=[1,2]",
                "mesh.rectangle.cells=[70,20]; species.u.diffusion=1 + 1e-9*x",
                "mesh={box={from=[0,0,0],to=[2,1,1],cells=[30,20,3]}}",
                "mesh={disc={radius=1,rings=20}}"
            })
    void soTheyDoOnMeshesOfManyBlocks(String problem) {
        checkRates(Comparison.of(PAIR + problem, 4), false);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aStageHasTheSameResidualAndJacobian(String problem) {
        assertThat(Comparison.of(problem, 3).gapInAStage()).isLessThan(1e-13);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theRadiusIsBoundedWithinAFactorOfTwo(String problem) {
        Comparison comparison = Comparison.of(problem, 3);
        Rig rig = comparison.rig();
        DiscreteSystem system = rig.system();
        system.linearize(system.atRest(TIME, comparison.values()), system.newVector());
        Vector masses = system.stored(TIME, comparison.values(), rig.interpolate((species, point) -> 1));
        Vector inverseMasses = system.newVector();
        inverseMasses.setEach(row -> 1 / masses.at(row));
        system.constraints().clear(inverseMasses);
        double radius = SimpleMatrix.diag(Rig.array(inverseMasses)).mult(rig.jacobian()).eig().getEigenvalues().stream()
                .mapToDouble(value -> value.getMagnitude())
                .max()
                .orElseThrow();
        assertThat(comparison.nodal().stiffness(TIME, comparison.planes()).radius(1))
                .isBetween(radius * (1 - 1e-12), 2 * radius);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver.mass=consistent",
                "species.u.velocity=['u',0]",
                "species.u.velocity=[100,0]; solver.stabilization=none",
                "species.u.velocity=[100,0]; species.u.source=0.01/u",
                "species.u.velocity=[100,0]; species.u.source=-log(u)",
                "species.u.velocity=[100,0]; species.u.source=sin(x*u)"
            })
    void someEquationsAreLeftToTheCells(String problem) {
        assertThat(Comparison.of(square(4) + problem, 1).lumping().nodal()).isEmpty();
    }
}
