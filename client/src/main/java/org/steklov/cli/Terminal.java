package org.steklov.cli;

import java.io.PrintStream;
import java.util.List;
import org.steklov.SteklovException;
import org.steklov.Text;

/**
 * Where a command writes.
 *
 * @param interactive whether standard error is a terminal, on which a line can be redrawn
 */
public record Terminal(PrintStream out, PrintStream err, boolean interactive) {
    void warn(List<String> warnings) {
        warnings.forEach(warning -> err.println("warning: " + Text.printable(warning)));
    }

    /** Prints a failure, and returns its exit code. */
    public int fail(SteklovException error) {
        err.println("error: " + (error.key().isEmpty() ? "" : Text.printable(error.key()) + ": ") + error.getMessage());
        return switch (error.kind()) {
            case INTERNAL -> 1;
            case BAD_INPUT, NOT_FOUND -> 2;
            case NO_CONVERGENCE -> 3;
            case OVER_LIMIT, BUSY, TIMED_OUT, CANCELLED, UNAVAILABLE, UNAUTHENTICATED -> 4;
        };
    }
}
