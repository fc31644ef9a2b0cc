package org.steklov.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.steklov.Text;
import org.steklov.client.SteklovClient;
import org.steklov.output.Names;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Report;
import org.steklov.util.AtomicFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code steklov check}. */
@Command(
        name = "check",
        description =
                "Validate a problem, print its sizes and the memory it needs, and draw its regions and boundaries.")
public final class CheckCommand implements Runnable {
    private final Terminal terminal;
    private final LocalService local;

    @Mixin
    private ProblemOptions problem;

    @Mixin
    private FolderOptions folder;

    public CheckCommand(Terminal terminal, LocalService local) {
        this.terminal = terminal;
        this.local = local;
    }

    @Override
    public void run() {
        ProblemFile file = problem.read(terminal);
        Optional<Path> target =
                folder.of(problem.stem()).map(path -> path.resolve(Names.file(problem.stem()) + ".mesh.png"));
        List<byte[]> pictures = new ArrayList<>();
        try (SteklovClient client = problem.connect(local, false)) {
            Report report =
                    file.locating(read -> target.isPresent() ? client.check(read, pictures::add) : client.check(read));
            terminal.warn(report.warnings());
            terminal.out().println(Prose.of(report));
        }
        pictures.forEach(picture -> write(target.orElseThrow(), picture));
    }

    /** The problem is valid whether or not its picture can be written. */
    private void write(Path path, byte[] picture) {
        try {
            Files.createDirectories(path.getParent());
            AtomicFile.write(path, out -> out.write(picture));
            terminal.out().println("wrote " + Text.printable(path.toString()));
        } catch (IOException e) {
            terminal.warn(
                    List.of("cannot write " + Text.printable(path.toString()) + "; name another folder with --out"));
        }
    }
}
