package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.fail;
import static org.steklov.solver.Problems.square;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steklov.SteklovException;
import org.steklov.solver.Rig;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Yardstick;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Stride;

class RescueTest {
    private static final double TOO_SHORT = 1e-17;

    private static Rescue rescue(Rig rig, Safeguards safeguards) {
        Equations equations = new Equations(rig.system());
        Chord chord = new Chord(equations, rig.solver(), safeguards, 1e-8, Yardstick.OWN_SIZE);
        ImplicitMethod implicit =
                new ImplicitMethod(equations, chord, new Sdirk(equations, rig.solver(), chord, safeguards), false, 10);
        Methods methods =
                new Methods(Optional::empty, nodal -> fail("there are no nodal equations"), () -> implicit, 1);
        return new Rescue(equations, methods, safeguards.smoother(), 0, 10);
    }

    private static Rig rig(String source) {
        return Rig.of(square(1) + "time.end=10; species.u.initial=1; species.u.source=" + source, 1);
    }

    @Test
    void onlyGrowingValuesAreARunawayOrABlowUp() {
        Rig rig = rig("u^2");
        Rescue rescue = rescue(rig, rig.safeguards());
        assertThat(rescue.isTooShort(TOO_SHORT, 1)).isTrue();
        assertThat(rescue.isTooShort(TOO_SHORT, 1e-9)).isFalse();
        assertThat(rescue.isRunaway(TOO_SHORT, 1)).isFalse();
        assertThatThrownBy(() -> rescue.beginAgain(TOO_SHORT, 1, rig.uniform(1)))
                .hasMessageContaining("stay bounded");
        rescue.accept(2);
        assertThat(rescue.isRunaway(TOO_SHORT, 1)).isTrue();
        assertThatThrownBy(() -> rescue.beginAgain(TOO_SHORT, 1, rig.uniform(2)))
                .hasMessageContaining("blows up");
    }

    @Test
    void aTermThatEndsJustAheadIsNamed() {
        Rig rig = rig("sqrt(1 - t)");
        Rescue rescue = rescue(rig, rig.safeguards());
        assertThat(catchThrowableOfType(SteklovException.class, () -> rescue.beginAgain(TOO_SHORT, 1, rig.uniform(1)))
                        .key())
                .isEqualTo("species.u.source");
    }

    @Test
    void stepsThatMakeNoHeadwayWidenTheSwitchesAndInTheEndAreRefused() {
        Rig rig = rig("if(u < 1, 1, -1)");
        Safeguards safeguards = rig.safeguards();
        Rescue rescue = rescue(rig, safeguards);
        List<Double> widths = new ArrayList<>(List.of(safeguards.smoother().width()));
        assertThatThrownBy(() -> {
                    for (int attempt = 0; attempt < 10_000; attempt++) {
                        Verdict verdict =
                                rescue.review(Stride.between(1e-9 * attempt, 1), Verdict.inaccurate(2), rig.uniform(1));
                        if (verdict.outcome() == Verdict.Outcome.VOIDED) {
                            widths.add(safeguards.smoother().width());
                        }
                    }
                })
                .hasMessageContaining("cannot be followed");
        assertThat(widths).hasSizeGreaterThan(1).isSorted().doesNotHaveDuplicates();
    }
}
