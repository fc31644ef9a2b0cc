package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.expr.Interval;
import org.steklov.solver.system.Stride;

/** An explicit step costs the root of its length here, and an implicit one 100. */
class ChoiceTest {
    private static final Interval ANY = new Interval(1e-12, 1e12);
    private static final Choice.Outlook LONG_RUN = new Choice.Outlook(ANY, 1e12, 1e12, false);

    private final Choice choice = new Choice(Math::sqrt, () -> 1e9, 100);

    private double step(double size) {
        choice.note(Stride.between(1, 1 + size), Verdict.accepted(0.5));
        return choice.review(size, LONG_RUN);
    }

    @Test
    void longStepsGoToTheImplicitMethodAndShortOnesComeBack() {
        step(100);
        assertThat(choice.isExplicit()).isTrue();
        step(1e5);
        assertThat(choice.isExplicit()).isFalse();
        IntStream.range(0, 10).forEach(i -> step(2e5));
        assertThat(choice.isExplicit()).isFalse();
        step(10);
        assertThat(choice.isExplicit()).isTrue();
    }

    @Test
    void theLastFewStepsAreNotWorthFactoringFor() {
        choice.review(1e5, new Choice.Outlook(ANY, 1e12, 1e5, false));
        assertThat(choice.isExplicit()).isTrue();
        choice.review(1e5, new Choice.Outlook(ANY, 1e12, 1e6, false));
        assertThat(choice.isExplicit()).isFalse();
    }

    @Test
    void aFirstGuessIsShortenedAndDecidesNothing() {
        assertThat(choice.review(1e8, new Choice.Outlook(ANY, 1e12, 1e12, true)))
                .isBetween(5e3, 1e4);
        assertThat(choice.isExplicit()).isTrue();
    }

    @Test
    void anImplicitFirstStepBeginsAtTheGuessWhereExplicitOnesHaveFoundNoLength() {
        Choice.Outlook start = new Choice.Outlook(ANY, 1e12, 1e12, true);
        choice.review(1, start);
        choice.review(1e-6, start);
        assertThat(choice.review(1e-13, start)).isEqualTo(1);
        assertThat(choice.isExplicit()).isFalse();
    }

    @Test
    void anImplicitTrialLastsWhileItsStepsGrow() {
        step(1e5);
        for (double size = 1; size < 100; size *= 1.5) {
            step(size);
            assertThat(choice.isExplicit()).isFalse();
        }
        step(50);
        assertThat(choice.isExplicit()).isTrue();
    }

    /** The limit on growth keeps implicit steps too short to pay, until it is lifted. */
    @ParameterizedTest
    @CsvSource({"1e12, 40", "1e7, 4"})
    void aTrialThatTheLimitHoldsBackLastsLongerIfMuchIsLeft(double left, int attempts) {
        choice.review(1e6, new Choice.Outlook(ANY, 1e12, left, false));
        Choice.Outlook limited = new Choice.Outlook(new Interval(1e-12, 10), 1e12, left, false);
        int implicit = 0;
        for (; !choice.isExplicit() && implicit < 100; implicit++) {
            choice.note(Stride.between(1, 9), Verdict.accepted(1e-3));
            choice.review(8, limited);
        }
        assertThat(implicit).isEqualTo(attempts);
    }

    @Test
    void implicitStepsAreTriedOnAHopeForASmallShareOfTheWork() {
        int implicit = 0;
        for (int i = 0; i < 10_000; i++) {
            step(100);
            implicit += choice.isExplicit() ? 0 : 1;
        }
        assertThat(implicit).isBetween(1, 50);
    }

    @Test
    void failuresInARowEndExplicitSteps() {
        IntStream.range(0, 5).forEach(i -> choice.note(Stride.between(1, 2), Verdict.DIVERGED));
        choice.review(1, LONG_RUN);
        assertThat(choice.isExplicit()).isFalse();
    }
}
