package org.steklov.cli;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.output.Names;
import org.steklov.output.ResultFiles;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import picocli.CommandLine.Option;

/** The flags that say what to do with a result, and the doing of it. */
final class OutputOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the results (default: NAME-results).")
    private @Nullable Path folder;

    @Option(names = "--no-files", description = "Write no files.")
    private boolean noFiles;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    /** Runs a solve, shows its progress, writes its files and prints its summary. */
    void deliver(String stem, Terminal terminal, Function<Observer, Summary> solve) {
        if (noFiles && folder != null) {
            throw SteklovException.badInput("", "--out and --no-files exclude each other");
        }
        ResultFiles files = noFiles
                ? null
                : new ResultFiles(folder != null ? folder : Path.of(Names.file(stem) + "-results"), stem);
        Summary summary;
        try (files;
                ProgressLine line = new ProgressLine(terminal, files == null ? Observer.NONE : files)) {
            summary = solve.apply(line);
        } catch (SteklovException e) {
            if (files != null && !files.written().isEmpty()) {
                terminal.err()
                        .println("the frames so far are in "
                                + files.written().get(0).getParent());
            }
            throw e;
        }
        terminal.warn(summary.warnings());
        terminal.out().println(json ? Json.of(summary) : Prose.of(summary));
        if (files != null && !json) {
            files.written().forEach(path -> terminal.out().println("wrote " + Text.printable(path.toString())));
        }
    }
}
