package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** Each test turns down a step that the others would pass. */
class AcceptanceTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-u | 1 | 0.1 | ACCEPTED",
                "-u | 1 | 2 | INACCURATE",
                "exp(-((t - 0.01)/1e-5)^2) - u | 1 | 0.1 | BLIND",
                "1 + 50*exp(-((u - 1.07)/1e-5)^2) | 1 | 0.1 | TOO_LONG",
                "100*(u - 1) | 1 | 0.1 | TOO_LONG",
                "100*(u - 1) | 1 | 0.01 | ACCEPTED"
            })
    void aStepGetsTheVerdictOfItsFault(String source, double initial, double length, Verdict.Outcome expected) {
        Parts parts = Parts.of("species.u.source=" + source + "; species.u.initial=" + initial);
        Stride stride = Stride.between(0, length);
        Vector start = parts.rig().system().initialValues();
        assertThat(parts.acceptance().seesForcing(stride, start)).isEqualTo(expected != Verdict.Outcome.BLIND);
        parts.step(length);
        assertThat(parts.acceptance().judge(parts.method(), stride, start).outcome())
                .isEqualTo(expected == Verdict.Outcome.BLIND ? Verdict.Outcome.ACCEPTED : expected);
    }
}
