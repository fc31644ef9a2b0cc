package org.steklov.service;

import io.grpc.Channel;
import io.grpc.InsecureServerCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.inprocess.AnonymousInProcessSocketAddress;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.util.Address;
import org.steklov.v1.SteklovGrpc;

/** The service on a socket, with health, reflection, metrics and jobs. */
public final class SteklovServer implements AutoCloseable {
    private static final int CALLS_PER_CONNECTION = 1000;

    /** How long the last statuses get to reach their clients. */
    private static final Duration FAREWELL = Duration.ofSeconds(2);

    /**
     * Where and how to listen.
     *
     * @param tokens absent to let anyone in
     * @param metricsPort absent for no metrics endpoint
     */
    public record Endpoint(
            Address address,
            ServerCredentials credentials,
            @Nullable Tokens tokens,
            @Nullable Integer metricsPort) {
        /** A free port of this machine, without TLS or tokens. */
        public static Endpoint loopback() {
            return new Endpoint(new Address("127.0.0.1", 0), InsecureServerCredentials.create(), null, null);
        }
    }

    private final Engine engine;
    private final @Nullable Jobs jobs;
    private final Calls calls;
    private final HealthStatusManager health = new HealthStatusManager();
    private final Server server;
    /** The same service, with the same tokens and limits, for clients in this process. */
    private final Server relay;

    private final SocketAddress relayAddress = new AnonymousInProcessSocketAddress();
    private final List<ManagedChannel> toRelay = new CopyOnWriteArrayList<>();
    private final Address address;
    private final @Nullable HTTPServer metricsServer;

    /** Starts to serve, and takes over the engine and the jobs. */
    @SuppressWarnings("deprecation") // Many clients know only the older reflection service.
    public SteklovServer(Endpoint endpoint, Engine engine, @Nullable Jobs jobs) {
        this.engine = engine;
        this.jobs = jobs;
        calls = new Calls(engine, engine::tidy);
        Metrics metrics = new Metrics(engine, jobs);
        MessageLimit limit = new MessageLimit(calls.uploads());
        SteklovService service = new SteklovService(engine, calls, jobs);
        RequestLog log = new RequestLog(metrics);
        InetAddress host = endpoint.address().resolve();
        NettyServerBuilder builder = NettyServerBuilder.forAddress(
                        new InetSocketAddress(host, endpoint.address().port()), endpoint.credentials())
                .directExecutor()
                .maxConcurrentCallsPerConnection(CALLS_PER_CONNECTION)
                .keepAliveTime(20, TimeUnit.SECONDS)
                .permitKeepAliveTime(10, TimeUnit.SECONDS)
                .addStreamTracerFactory(log)
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .addStreamTracerFactory(limit)
                .addService(limit.guard(service))
                .addService(limit.guard(health.getHealthService()))
                .addService(limit.guard(ProtoReflectionServiceV1.newInstance()))
                .addService(limit.guard(ProtoReflectionService.newInstance()));
        InProcessServerBuilder inProcess = InProcessServerBuilder.forAddress(relayAddress)
                .directExecutor()
                .addStreamTracerFactory(log)
                .addService(service);
        if (endpoint.tokens() != null) {
            builder.intercept(endpoint.tokens());
            inProcess.intercept(endpoint.tokens());
        }
        health.setStatus(SteklovGrpc.SERVICE_NAME, ServingStatus.SERVING);
        try {
            metricsServer = endpoint.metricsPort() == null ? null : metrics.serve(host, endpoint.metricsPort());
            server = builder.build().start();
            relay = inProcess.build().start();
        } catch (IOException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE,
                    "cannot listen on " + endpoint.address() + " or its metrics port: "
                            + (e.getCause() == null ? e : e.getCause()).getMessage());
        }
        address = new Address(endpoint.address().host(), server.getPort());
    }

    public Address address() {
        return address;
    }

    /** A new channel for a client in this process that calls for others. It closes with the server. */
    public Channel relay() {
        ManagedChannel channel = InProcessChannelBuilder.forAddress(relayAddress)
                .directExecutor()
                .disableRetry()
                .build();
        toRelay.add(channel);
        return channel;
    }

    public OptionalInt metricsPort() {
        return metricsServer == null ? OptionalInt.empty() : OptionalInt.of(metricsServer.getPort());
    }

    /** Takes no new calls, and gives those that run some time to end. Unfinished jobs go on after a restart. */
    public void drain(Duration grace) throws InterruptedException {
        long deadline = System.nanoTime() + grace.toNanos();
        health.enterTerminalState();
        server.shutdown();
        relay.shutdown();
        if (jobs != null) {
            jobs.drain(grace);
        }
        awaitCalls(deadline);
        String unfinished = ", and this call did not end within its " + grace.toSeconds()
                + " s of grace; try again, or submit the problem as a job";
        calls.cutOff(new SteklovException(
                SteklovException.Kind.UNAVAILABLE, "the server is stopping" + (grace.isZero() ? "" : unfinished)));
        awaitCalls(System.nanoTime() + FAREWELL.toNanos());
        close();
    }

    private void awaitCalls(long deadline) throws InterruptedException {
        server.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        relay.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        server.shutdownNow();
        relay.shutdownNow();
        toRelay.forEach(ManagedChannel::shutdownNow);
        if (metricsServer != null) {
            metricsServer.close();
        }
        if (jobs != null) {
            jobs.close();
        }
        calls.close();
        engine.close();
    }
}
