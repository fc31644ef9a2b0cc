package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;

class MeshErrorTest {
    private static final String SINES =
            "species.u.exact=sin(pi*x)*sin(pi*y); species.u.source=2*pi^2*sin(pi*x)*sin(pi*y); species.u.dirichlet.all=0;";
    private static final String HARMONIC =
            "species.u.exact=exp(3*x)*sin(3*y); species.u.dirichlet.all=exp(3*x)*sin(3*y);";

    private static void estimateIsNearTheError(String problem) {
        Statistics u = quietly(problem);
        assertThat(u.meshError().orElseThrow() / (u.l2Error().orElseThrow() / u.l2Norm()))
                .isBetween(1 / 2.5, 2.5);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 16", "2, 1, 200", "2, 2, 12", "3, 1, 12", "3, 2, 6"})
    void theEstimateIsNearTheTrueError(int dimension, int order, int cells) {
        String mesh = (dimension == 2 ? square(cells) : cube(cells)) + "mesh.order=" + order + ";";
        estimateIsNearTheError(mesh + HARMONIC);
        estimateIsNearTheError(mesh + SINES.replace("all=0", "all=sin(pi*x)*sin(pi*y)"));
    }

    @Test
    void aSampleOfALargeMeshDoesNotMissASmallBump() {
        estimateIsNearTheError(square(300)
                + "constants.w=4e-4; species.u.dirichlet.all=x; species.u.exact=x + exp(-((x - 0.3)^2 + (y - 0.6)^2)/w);"
                + "species.u.source=4/w*(1 - ((x - 0.3)^2 + (y - 0.6)^2)/w)*exp(-((x - 0.3)^2 + (y - 0.6)^2)/w)");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aCurvedRimCounts(int order) {
        estimateIsNearTheError(
                "mesh={disc={radius=1,rings=10}}; species.u.exact=1 - x^2 - y^2; species.u.source=4; species.u.dirichlet.rim=0; mesh.order="
                        + order);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anInclusionThatCutsThroughCellsCounts(int order) {
        String exact = "if(r2 < 0.06, 2/11, 1 - 9/11*0.06/r2)*(x - 0.5)";
        estimateIsNearTheError(("species.u.diffusion=if(r2 < 0.06, 10, 1); species.u.exact=" + exact
                                + "; species.u.dirichlet.all=" + exact)
                        .replace("r2", "((x - 0.5)^2 + (y - 0.5)^2)")
                + "; mesh.order=" + order);
    }

    @Test
    void aKinkBetweenMaterialsIsNoError() {
        assertThat(quietly(square(4) + "species.u.diffusion=if(x < 0.5, 1, 100); species.u.dirichlet={left=0,right=1}")
                        .meshError()
                        .orElseThrow())
                .isLessThan(1e-6);
    }

    @Test
    void aLayerThinnerThanACellIsWarnedOfWithItsPlace() {
        assertThat(warnings(square(10) + "species.u.source=-1e4*u; species.u.dirichlet.right=1"))
                .contains("too coarse for 'u'", "mesh.refine")
                .containsPattern("near \\((0\\.[89]|1),");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "species.u.source=1e9*exp(-((x - 0.31)^2 + (y - 0.72)^2)/1e-9) - u | species.u.source",
                "species.u.source=1 - u - if(abs(x - 0.31) < 1e-4, 1e4, 0)*u | species.u.source",
                "species.u.source=-u; species.u.flux.top=if(abs(x - 0.31) < 1e-4, 1, 0) | species.u.flux.top",
                "species.u.diffusion=if(abs(x - 0.31) < 1e-4, 1e-5, 1); species.u.dirichlet={left=0,right=1} | species.u.diffusion",
                "species.u.initial=exp(-((x - 0.31)^2 + (y - 0.72)^2)/1e-6); time.end=1 | species.u.initial",
                "species.u.source=exp(-((x - 0.31)^2 + (y - 0.72)^2)/1e-5 - ((t - 1.3)/0.1)^2); time.end=10 | species.u.source",
                "species.u.dirichlet.top=if(abs(x - 0.325) < 0.01, 1, 0) | species.u.dirichlet.top"
            })
    void aFeatureBetweenThePointsIsWarnedOfByItsKey(String settings, String key) {
        assertThat(warnings(square(20) + settings))
                .contains("too coarse for " + key)
                .contains("near (0.3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u.source=if((x - 0.5)^2 + (y - 0.5)^2 < 0.02, 1, 0) - u",
                "species.u.source=1/sqrt(x^2 + y^2) - u",
                "species.u.initial=noise(1); species.u.source=-100*u; time.end=1"
            })
    void aSoundProblemGetsNone(String settings) {
        assertThat(warnings(settings)).isEmpty();
    }

    @Test
    void aRegionThatHoldsOnlyTheFringeOfAFeatureCausesNoWarning() {
        String problem = line(100) + "time.end=1; species.u.initial=if(x < 0.25, 0, 1); regions.part=x < 0.25;";
        assertThat(warnings(problem + "output.integrals.some={of='u',over='part'}"))
                .isEmpty();
    }

    @Test
    void aStepOnALineOfNodesIsWarnedOfIfItChangesTheTotal() {
        String step = "species.u.initial=if(x < 0.2, 1, 0); time.end=10;";
        assertThat(warnings(step + square(10))).contains("too coarse for species.u.initial", "25%");
        assertThat(warnings(step + line(100))).isEmpty();
    }
}
