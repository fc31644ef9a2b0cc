package org.steklov.cli;

import org.steklov.client.SteklovClient;
import org.steklov.problem.ProblemFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code steklov solve}. */
@Command(name = "solve", description = "Solve a problem, and write its fields and pictures.")
public final class SolveCommand implements Runnable {
    private final Terminal terminal;
    private final LocalService local;

    @Mixin
    private ProblemOptions problem;

    @Mixin
    private OutputOptions output;

    @Option(names = "--detach", description = "Leave it with the server as a job, and print the job's id.")
    private boolean detach;

    public SolveCommand(Terminal terminal, LocalService local) {
        this.terminal = terminal;
        this.local = local;
    }

    @Override
    public void run() {
        ProblemFile file = problem.read(terminal);
        try (SteklovClient client = detach ? problem.server.connect() : problem.connect(local, false)) {
            if (detach) {
                terminal.out()
                        .println(file.locating(read -> client.submit(read, problem.stem()))
                                .id());
            } else {
                output.deliver(
                        problem.stem(), terminal, observer -> file.locating(read -> client.solve(read, observer)));
            }
        }
    }
}
