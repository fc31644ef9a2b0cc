package org.steklov.cli;

import io.grpc.ManagedChannel;

/** Runs the service inside this process, for commands that are given no server. */
@FunctionalInterface
public interface LocalService {
    /** Starts it; {@code cached} says whether several problems will follow one another. */
    ManagedChannel start(int threads, boolean cached);
}
