package org.steklov.cli;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.steklov.client.SteklovClient;
import org.steklov.result.Job;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code steklov job}. */
@Command(name = "job", description = "List, watch, fetch or cancel the jobs on a server.")
public final class JobCommand {
    private final Terminal terminal;

    public JobCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(name = "list", description = "List your jobs, oldest first.")
    void list(@Mixin ServerOptions server) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "state", "submitted", "name", "waiting for")));
        try (SteklovClient client = server.connect()) {
            client.jobs()
                    .forEach(job -> rows.add(List.of(
                            job.id(),
                            state(job),
                            job.submitted().truncatedTo(ChronoUnit.SECONDS).toString(),
                            job.name(),
                            job.progress().map(Progress::waitingFor).orElse(""))));
        }
        terminal.out().println(Prose.table(rows));
    }

    @Command(name = "watch", description = "Follow a job until it ends, and exit as its solve would have.")
    void watch(@Parameters(paramLabel = "ID") String id, @Mixin ServerOptions server) {
        Job job;
        try (SteklovClient client = server.connect()) {
            job = await(client, id);
        }
        terminal.out().println(state(job));
        if (job.failure().isPresent()) {
            throw job.failure().get();
        }
    }

    @Command(name = "fetch", description = "Wait for a job to end, and write its results.")
    void fetch(@Parameters(paramLabel = "ID") String id, @Mixin ServerOptions server, @Mixin OutputOptions output) {
        try (SteklovClient client = server.connect()) {
            Job job = await(client, id);
            output.deliver(
                    job.name().isEmpty() ? job.id() : job.name(), terminal, observer -> client.fetch(id, observer));
        }
    }

    @Command(name = "cancel", description = "Stop a job.")
    void cancel(@Parameters(paramLabel = "ID") String id, @Mixin ServerOptions server) {
        try (SteklovClient client = server.connect()) {
            terminal.out().println(state(client.cancel(id)));
        }
    }

    private Job await(SteklovClient client, String id) {
        try (ProgressLine line = new ProgressLine(terminal, Observer.NONE)) {
            return client.watch(id, job -> job.progress().ifPresent(line::progress));
        }
    }

    private static String state(Job job) {
        return job.state().name().toLowerCase(Locale.ROOT);
    }
}
