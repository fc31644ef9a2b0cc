package org.steklov.cli;

import org.steklov.client.SteklovClient;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code steklov check}. */
@Command(
        name = "check",
        description = "Validate a problem, and print its sizes, regions, boundaries and the memory it needs.")
public final class CheckCommand implements Runnable {
    private final Terminal terminal;
    private final LocalService local;

    @Mixin
    private ProblemOptions problem;

    public CheckCommand(Terminal terminal, LocalService local) {
        this.terminal = terminal;
        this.local = local;
    }

    @Override
    public void run() {
        ProblemFile file = problem.read();
        try (SteklovClient client = problem.connect(local, false)) {
            Report report = file.locating(client::check);
            terminal.warn(report.warnings());
            terminal.out().println(Prose.of(report));
        }
    }
}
