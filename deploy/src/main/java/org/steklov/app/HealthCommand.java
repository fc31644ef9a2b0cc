package org.steklov.app;

import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.time.Duration;
import org.steklov.SteklovException;
import org.steklov.cli.ServerOptions;
import org.steklov.cli.Terminal;
import org.steklov.util.Address;
import org.steklov.wire.Failures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code steklov health}. */
@Command(name = "health", description = "Exit with 0 if a server is serving.")
final class HealthCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private ServerOptions server;

    HealthCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Address address = Address.parse(server.address());
        ManagedChannel channel = Grpc.newChannelBuilderForAddress(address.host(), address.port(), server.credentials())
                .build();
        try {
            ServingStatus status = HealthGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(server.timeout().orElse(Duration.ofSeconds(10)))
                    .check(HealthCheckRequest.getDefaultInstance())
                    .getStatus();
            if (status != ServingStatus.SERVING) {
                throw new SteklovException(SteklovException.Kind.UNAVAILABLE, "the server is stopping");
            }
            terminal.out().println("serving");
        } catch (StatusRuntimeException e) {
            throw Failures.fromStatus(e, address.toString());
        } finally {
            channel.shutdownNow();
        }
    }
}
