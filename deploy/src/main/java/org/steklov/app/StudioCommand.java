package org.steklov.app;

import io.grpc.InsecureServerCredentials;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.steklov.cli.Terminal;
import org.steklov.service.Engine;
import org.steklov.service.Settings;
import org.steklov.service.SteklovServer;
import org.steklov.service.Tokens;
import org.steklov.studio.Bundle;
import org.steklov.studio.Site;
import org.steklov.util.Address;
import org.steklov.util.Secrets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code steklov studio}. */
@Command(name = "studio", description = "Edit a problem and watch it solve, in a browser.")
final class StudioCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The problem file to open (default: the gallery).")
    private @Nullable Path file;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description =
                    "The address to listen on (default: ${DEFAULT-VALUE}). Beyond loopback, the page's address holds a token.")
    private String host = "127.0.0.1";

    @Option(names = "--http", paramLabel = "PORT", description = "The page's port (default: a free one).")
    private int pagePort;

    @Option(names = "--threads", paramLabel = "N", description = "The threads of a solve (default: one a core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--no-browser", description = "Only print the page's address.")
    private boolean noBrowser;

    StudioCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        Site site = new Site(Home.gallery());
        String query =
                file == null ? "" : "?open=" + site.open(Bundle.read(file).path());
        Address address = new Address(host, 0);
        String token = address.resolve().isLoopbackAddress() ? null : Secrets.random();
        var endpoint = new SteklovServer.Endpoint(
                address, InsecureServerCredentials.create(), token == null ? null : new Tokens(List.of(token)), null);
        int port = Flags.between("--http", pagePort, 0, 65_535);
        Engine engine = new Engine(Settings.usual(Flags.between("--threads", threads, 1, 4096)), null);
        // Whoever presses Ctrl-C has no use for the running solve.
        Serving serving = new Serving(terminal, endpoint, engine, null, Duration.ZERO);
        String url = serving.addPage(port, null, Set.of(), site) + query + (token == null ? "" : "#token=" + token);
        serving.announce(List.of(Serving.PAGE_ON + url));
        if (!noBrowser) {
            openInBrowser(url);
        }
        return serving.untilStopped(Duration.ofSeconds(Serving.DEFAULT_CACHE_SECONDS));
    }

    private void openInBrowser(String url) {
        String usual = System.getProperty("os.name").startsWith("Mac") ? "open" : "xdg-open";
        String chosen = System.getenv().getOrDefault("BROWSER", "");
        try {
            new ProcessBuilder(chosen.isEmpty() ? usual : chosen, url)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            terminal.err().println("no browser could be started; open that address in one");
        }
        terminal.err().println("Ctrl-C stops the server");
    }
}
