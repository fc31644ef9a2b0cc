package org.steklov.cli;

import java.util.function.Function;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.output.ResultFiles;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what to do with a result, and the doing of it. */
final class OutputOptions {
    @Mixin
    private FolderOptions folder;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    /** Runs a solve, shows its progress, writes its files and prints its summary. */
    void deliver(String stem, Terminal terminal, Function<Observer, Summary> solve) {
        ResultFiles files =
                folder.of(stem).map(path -> new ResultFiles(path, stem)).orElse(null);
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
