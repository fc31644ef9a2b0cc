package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.steklov.harness.trials.Kind;
import org.steklov.harness.trials.Trial;
import org.steklov.solver.Solver;

/** A quick sample of {@code deploy/bench trials}. A seed is all that a trial needs, and has nothing simpler to shrink to. */
@PropertyDefaults(
        tries = 25,
        shrinking = ShrinkingMode.OFF,
        edgeCases = EdgeCasesMode.NONE,
        afterFailure = AfterFailureMode.RANDOM_SEED)
class KnownAnswersTest {
    /** A solver that warned of everything would never be wrong. */
    private static final double LEAST_PERCENT_RIGHT = 90;

    @Property(seed = "1")
    void manufacturedSolutionsAreMetAndTheirErrorIsEstimated(@ForAll long seed) {
        isNeverWrong(Kind.MANUFACTURED, seed);
    }

    @Property(seed = "2")
    void unitsDoNotMatter(@ForAll long seed) {
        isNeverWrong(Kind.UNITS, seed);
    }

    @Property(seed = "3")
    void noLayerHidesAnother(@ForAll long seed) {
        isNeverWrong(Kind.CONTRASTS, seed);
    }

    @Property(seed = "4")
    void everyDoseArrives(@ForAll long seed) {
        isNeverWrong(Kind.PULSES, seed);
    }

    @Property(seed = "5")
    void networksFollowAnotherIntegratorAndKeepTheirTotals(@ForAll long seed) {
        isNeverWrong(Kind.NETWORKS, seed);
    }

    @Property(seed = "6")
    void rateLawsWorkFromNothing(@ForAll long seed) {
        isNeverWrong(Kind.RATE_LAWS, seed);
    }

    @Property(seed = "7")
    void noNarrowRangeIsPassedOver(@ForAll long seed) {
        isNeverWrong(Kind.WINDOWS, seed);
    }

    @Property(seed = "8", tries = 15)
    void anyTermsTogetherMeetTheirSolutionsAndBalanceTheirBooks(@ForAll long seed) {
        isNeverWrong(Kind.EQUATIONS, seed);
    }

    @Property(seed = "9", tries = 15)
    void aDriftEndsInBoltzmannsDistribution(@ForAll long seed) {
        isNeverWrong(Kind.DRIFTS, seed);
    }

    @Property(seed = "10", tries = 10)
    void whatCrossesAMembraneArrives(@ForAll long seed) {
        isNeverWrong(Kind.MEMBRANES, seed);
    }

    /** Closed compartments, in which the rates of the equilibria come to rest at mere noise. */
    @Example
    void equilibriaAtRestHaveConverged() {
        try (Solver solver = new Solver()) {
            for (long seed : new long[] {263, 290}) {
                assertThat(Kind.MEMBRANES.draw(seed).run(solver).verdict()).isEqualTo(Trial.Verdict.RIGHT);
            }
        }
    }

    private static void isNeverWrong(Kind kind, long seed) {
        Trial trial = kind.draw(seed);
        try (Solver solver = new Solver()) {
            Trial.Outcome outcome = trial.run(solver);
            assertThat(outcome.verdict())
                    .as("%s%n%s", outcome.reason(), trial.file())
                    .isNotEqualTo(Trial.Verdict.WRONG);
            Statistics.collect(outcome.verdict());
            Statistics.coverage(coverage ->
                    coverage.check(Trial.Verdict.RIGHT).percentage(percent -> percent >= LEAST_PERCENT_RIGHT));
        }
    }
}
