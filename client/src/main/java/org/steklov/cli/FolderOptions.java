package org.steklov.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.output.Names;
import picocli.CommandLine.Option;

/** The flags that say where a command's files go. */
final class FolderOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the results (default: NAME-results).")
    private @Nullable Path folder;

    @Option(names = "--no-files", description = "Write no files.")
    private boolean noFiles;

    /** None if no files are wanted. */
    Optional<Path> of(String stem) {
        if (noFiles && folder != null) {
            throw SteklovException.badInput("", "--out and --no-files exclude each other");
        }
        return noFiles
                ? Optional.empty()
                : Optional.of(folder != null ? folder : Path.of(Names.file(stem) + "-results"));
    }
}
