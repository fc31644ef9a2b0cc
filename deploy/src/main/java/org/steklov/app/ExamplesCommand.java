package org.steklov.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.cli.Prose;
import org.steklov.cli.Terminal;
import org.steklov.studio.Bundle;
import org.steklov.studio.Gallery;
import org.steklov.util.AtomicFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code steklov examples}. */
@Command(name = "examples", description = "List the examples, or copy one here with its files.")
final class ExamplesCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The example to copy.")
    private @Nullable String name;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to copy it (default: here).")
    private Path folder = Path.of("");

    ExamplesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Gallery gallery = Home.gallery();
        List<String> names =
                gallery.examples().stream().map(Gallery.Example::name).toList();
        if (name == null) {
            terminal.out()
                    .println(Prose.table(gallery.examples().stream()
                            .map(example -> List.of(example.name(), example.story()))
                            .toList()));
            return;
        }
        String wanted = name.replaceFirst("\\.toml$", "");
        Gallery.Example example = gallery.find(wanted)
                .orElseThrow(() -> SteklovException.badInput(
                        "", "there is no example " + Text.quote(wanted) + Text.suggest(wanted, names)));
        try {
            copy(Bundle.read(example.file()));
        } catch (IOException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE,
                    "cannot copy the example into " + folder.toAbsolutePath() + "; name a writable folder with --out");
        }
    }

    /** Writes nothing if that would replace a file with another content. */
    private void copy(Bundle bundle) throws IOException {
        Map<Path, Path> sources = new LinkedHashMap<>();
        sources.put(folder.resolve(bundle.name()), bundle.path());
        bundle.files().forEach(file -> sources.put(folder.resolve(file), bundle.file(file)));
        for (Map.Entry<Path, Path> copy : sources.entrySet()) {
            if (Files.exists(copy.getKey(), LinkOption.NOFOLLOW_LINKS)
                    && Files.mismatch(copy.getKey(), copy.getValue()) >= 0) {
                throw SteklovException.badInput(
                        "",
                        copy.getKey()
                                + " exists, and differs from the example's; move it, or name another folder with --out");
            }
        }
        for (Map.Entry<Path, Path> copy : sources.entrySet()) {
            Path target = copy.getKey().toAbsolutePath();
            Files.createDirectories(target.getParent());
            AtomicFile.write(target, out -> Files.copy(copy.getValue(), out));
            terminal.out().println("wrote " + Text.printable(copy.getKey().toString()));
        }
    }
}
