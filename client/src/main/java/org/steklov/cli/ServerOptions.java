package org.steklov.cli;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import picocli.CommandLine.Option;

/** The flags that say which server to use, and how. */
public final class ServerOptions {
    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            description = "The server to use. Its token is taken from STEKLOV_TOKEN.")
    private @Nullable String server;

    @Option(names = "--tls", description = "Connect with TLS, trusting the system's authorities.")
    private boolean tls;

    @Option(names = "--tls-ca", paramLabel = "FILE", description = "Connect with TLS, trusting this PEM certificate.")
    private @Nullable Path authority;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long.")
    private @Nullable Double timeout;

    boolean isRemote() {
        return server != null;
    }

    public String address() {
        if (server == null) {
            throw SteklovException.badInput("", "this needs a server; add --server HOST:PORT");
        }
        return server;
    }

    public ChannelCredentials credentials() {
        if (authority == null) {
            return tls ? TlsChannelCredentials.create() : InsecureChannelCredentials.create();
        }
        try {
            return TlsChannelCredentials.newBuilder()
                    .trustManager(authority.toFile())
                    .build();
        } catch (IOException e) {
            throw SteklovException.badInput("--tls-ca", "cannot read " + authority);
        }
    }

    SteklovClient connect() {
        SteklovClient client;
        try {
            client = SteklovClient.connect(address(), credentials());
        } catch (IllegalArgumentException e) {
            throw SteklovException.badInput("", "cannot use that server or certificate: " + e.getMessage());
        }
        String token = System.getenv().getOrDefault("STEKLOV_TOKEN", "").strip();
        return limited(token.isEmpty() ? client : client.withToken(token));
    }

    SteklovClient limited(SteklovClient client) {
        return timeout().map(client::withTimeout).orElse(client);
    }

    public Optional<Duration> timeout() {
        if (timeout != null && !(timeout > 0)) {
            throw SteklovException.badInput("--timeout", "must be positive");
        }
        return Optional.ofNullable(timeout).map(seconds -> Duration.ofNanos((long) Math.min(1e18, seconds * 1e9)));
    }
}
