package org.steklov.wire;

import io.grpc.Metadata;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** Who is calling, for the log. */
public final class Peers {
    /** The metadata in which a client within the server's process names the peer that it calls for. */
    public static final Metadata.Key<String> RELAYED_FOR =
            Metadata.Key.of("relayed-for", Metadata.ASCII_STRING_MARSHALLER);

    private Peers() {}

    public static String name(@Nullable SocketAddress address) {
        return String.valueOf(address).replaceFirst(".*/", "");
    }
}
