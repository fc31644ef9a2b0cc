package org.steklov.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import org.steklov.problem.ProblemFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which problem to take, and where to solve it. */
final class ProblemOptions {
    @Parameters(paramLabel = "FILE", description = "The problem file.")
    private Path path;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a value of the file, such as mesh.refine=2.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The threads of a solve without --server (default: one a core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    ServerOptions server;

    ProblemFile read(Terminal terminal, String... moreOverrides) {
        ProblemFile file = ProblemFile.read(
                path,
                Stream.concat(overrides.stream(), Arrays.stream(moreOverrides)).toList());
        terminal.warn(file.warnings());
        return file;
    }

    /** The file's name without its extension. */
    String stem() {
        return String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    SteklovClient connect(LocalService local, boolean cached) {
        if (threads < 1 || threads > 4096) {
            throw SteklovException.badInput("--threads", "must be between 1 and 4096");
        }
        return server.isRemote() ? server.connect() : server.limited(new SteklovClient(local.start(threads, cached)));
    }
}
