package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.steklov.solver.form.Form;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.subdomain.Scheme;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Step;
import org.steklov.solver.subdomain.Steps;

class JournalTest {
    @Test
    void keepsTheMatrixThatWasFactoredAndTheLatest() {
        Form form = new Form(List.of(), List.of(), Coupling.none(1), true, 0, 0);
        IntFunction<Step> assemble = time -> new Steps.Integrate(form, Slot.JACOBIAN, time, 0);
        Step factor = new Steps.Eliminate(new Scheme(Slot.JACOBIAN, true));
        Journal journal = new Journal();
        for (Step step : List.of(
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
                .extracting(Journal.Entry::step)
                .containsExactly(assemble.apply(2), factor, assemble.apply(4));
    }
}
