package org.steklov.service;

import io.grpc.ManagedChannel;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The service without a socket, for as long as this process lives. */
public final class InProcess {
    private InProcess() {}

    public static ManagedChannel start(Engine engine) {
        String name = "local-" + System.identityHashCode(engine);
        try {
            InProcessServerBuilder.forName(name)
                    .directExecutor()
                    .addService(new SteklovService(engine, new Calls(engine, () -> {}), null))
                    .build()
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return InProcessChannelBuilder.forName(name).build();
    }
}
