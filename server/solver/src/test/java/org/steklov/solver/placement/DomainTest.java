package org.steklov.solver.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.array;
import static org.steklov.solver.Rig.gap;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.RootFinder;
import org.steklov.solver.nonlinear.SteadyState;
import org.steklov.solver.nonlinear.Totals;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.RowSizes;
import org.steklov.solver.time.Evolution;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

class DomainTest {
    private static final String REACTING = square(8) + """
            species.u.source=1 - u*v; species.u.dirichlet.left=1; species.u.initial=1
            ; species.v.diffusion=0.1; species.v.source=u - v^2; species.v.initial=x;""";

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 128})
    void theSumOverSubdomainsIsTheWholeMeshsOwn(int subdomains) {
        assertThat(gap(residualOnMesh(subdomains), residualOnMesh(1))).isLessThan(1e-14);
    }

    @Test
    void eachSubdomainsAnswerIsItsOwnToKeep() {
        Rig rig = Rig.of(REACTING, 4);
        rig.linearize();
        double[] sizes = rig.domain().ask(new RowSizes(), p -> Nothing.NOTHING).stream()
                .flatMapToDouble(answer -> Arrays.stream(answer.values()))
                .toArray();
        assertThat(Arrays.stream(sizes).sum())
                .isCloseTo(Rig.column(rig.system().rowSizes()).elementSum(), within(1e-10));
    }

    private static SimpleMatrix residualOnMesh(int subdomains) {
        Rig rig = Rig.of(REACTING + "time.end=1; mesh.order=2", subdomains);
        Vector values = rig.interpolate((s, point) -> Math.sin(3 * point[0] + s) * point[1]);
        Vector rates = rig.interpolate((s, point) -> point[s]);
        Vector residual = rig.system().newVector();
        rig.system().residual(new State(0, values, rates, 1), residual);
        return new SimpleMatrix(
                rig.domain().unknowns().onMesh(residual.fetch(), Work.SERIAL).toArray(double[][]::new));
    }

    private static double[] solve(Rig rig) {
        SolverOptions options = rig.problem().solver();
        if (rig.problem().time().isPresent()) {
            Evolution evolution = new Evolution(
                    rig.system(),
                    rig.implicit(),
                    Rig.ampleRoom(),
                    options,
                    rig.problem().time().get());
            return array(evolution
                    .run((index, state) -> {}, Checkpoint.Store.NONE)
                    .last()
                    .values());
        }
        Vector values = rig.system().initialValues();
        new SteadyState(rig.system(), rig.solver(), options).nonlinear(values);
        return array(values);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver.preconditioner=sobolev-lanczos",
                "solver.preconditioner=operator; species.u.source=1/(2 - u) - v",
                "time.end=1; species.u.source=sin(9*t) - if(u > 0.9, 2, 0)*v",
                "time={end=1,step=0.1,scheme='crank-nicolson'}",
                "time={end=1,then='steady'}; species.u={diffusion=1,source='v - u^2',initial=2}; species.v.source=u^2 - v"
            })
    void theMethodsGiveTheSameBitsWhereverVectorsAreStored(String overrides) {
        Problem problem = Problems.of(REACTING + overrides);
        assertThat(solve(Rig.of(problem, 4, Elsewhere::new)))
                .isEqualTo(solve(Rig.of(problem, 4, UnaryOperator.identity())));
    }

    @Test
    void newtonAndKrylovFetchNoWholeVector() {
        Rig rig = Rig.of(Problems.of(REACTING), 4, Elsewhere::new);
        Safeguards safeguards = rig.safeguards();
        RootFinder finder = new RootFinder(
                new Equations(rig.system()),
                rig.solver(),
                rig.problem().solver(),
                safeguards,
                Totals.none(rig.system()));
        int before = ((Elsewhere) rig.domain()).wholeVectorsFetched();
        assertThat(finder.steadyState(rig.system().initialValues(), false).history())
                .hasSizeGreaterThan(3);
        assertThat(((Elsewhere) rig.domain()).wholeVectorsFetched()).isEqualTo(before);
    }
}
