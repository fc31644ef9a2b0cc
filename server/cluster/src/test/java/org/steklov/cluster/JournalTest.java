package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.steklov.solver.form.Form;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.step.Eliminate;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Slot;

class JournalTest {
    @Test
    void keepsTheMatrixThatWasFactoredAndTheLatest() {
        Coupling coupling = Coupling.none(1);
        IntFunction<Step<?, ?>> assemble =
                mark -> new Integrate(new Form(List.of(), List.of(), coupling, true, mark, 0), Slot.JACOBIAN);

        Step<?, ?> factor = new Eliminate(new Factoring(Slot.JACOBIAN, true));
        Journal journal = new Journal();
        for (Step<?, ?> step : List.of(
                assemble.apply(0),
                factor,
                assemble.apply(1),
                assemble.apply(2),
                factor,
                assemble.apply(3),
                assemble.apply(4))) {
            journal.begin(step, 1);
            journal.compact();
        }
        assertThat(journal.entries())
                .<Step<?, ?>>extracting(Journal.Entry::step)
                .containsExactly(assemble.apply(2), factor, assemble.apply(4));
    }
}
