package org.steklov.harness.trials;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;

/**
 * A problem file whose answer is known.
 *
 * @param fault says what is wrong with a summary, if anything is
 */
public record Trial(String file, Function<Summary, Optional<String>> fault) {
    /** A solve that takes longer than this has hung. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** How a trial can end. Only a wrong answer that comes with no warning is a fault. */
    public enum Verdict {
        RIGHT,
        WARNED,
        REFUSED,
        WRONG
    }

    /** A verdict, and the warning, message or fault behind it. */
    public record Outcome(Verdict verdict, String reason) {}

    public Outcome run(Solver solver, String... overrides) {
        Instant deadline = Instant.now().plus(PATIENCE);
        Cancellation patience = () -> {
            if (Instant.now().isAfter(deadline)) {
                throw new SteklovException(SteklovException.Kind.TIMED_OUT, "it hung");
            }
        };
        try {
            Summary summary = solver.solve(
                    ProblemFile.parse(Path.of("trial.toml"), file, List.of(overrides))
                            .problem(),
                    Solver.Context.of(Observer.NONE, patience));
            if (!summary.warnings().isEmpty()) {
                return new Outcome(Verdict.WARNED, summary.warnings().get(0));
            }
            return fault.apply(summary)
                    .map(reason -> new Outcome(Verdict.WRONG, reason))
                    .orElse(new Outcome(Verdict.RIGHT, ""));
        } catch (SteklovException e) {
            return new Outcome(
                    e.kind() == SteklovException.Kind.TIMED_OUT ? Verdict.WRONG : Verdict.REFUSED,
                    String.valueOf(e.getMessage()));
        }
    }

    /** A fault unless the value is within this distance of the truth. */
    static Optional<String> unlessNear(String name, double value, double truth, double distance) {
        return Math.abs(value - truth) <= distance
                ? Optional.empty()
                : Optional.of(name + " is " + Text.number(value, 9) + ", not " + Text.number(truth, 9));
    }
}
