package org.steklov.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteSystemProperties;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.StopNodeFailureHandler;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.util.Address;

/**
 * How to join a cluster. Ignite is used for discovery, transport and failure detection, and all else of it is off.
 *
 * @param workers the addresses that workers are bound to
 * @param bind this member's own; a coordinator uses only the host
 * @param tls absent for none
 */
public record Membership(
        List<Address> workers, Address bind, @Nullable Tls tls, Duration failureTimeout) {
    private static final long JOIN_MILLIS = 60_000;
    private static final int SOCKET_BYTES = 1 << 20;

    /** Ignite's public pool only hands packets to their teams, and opens and ends sessions. */
    private static final int DISPATCHING_THREADS = 2;

    private static final int SYSTEM_THREADS = 4;

    /** A sender waits when so many packets are queued for one node, so that a mesh goes out no faster than the link takes it. */
    private static final int QUEUED_PACKETS = 32;

    /** A sender keeps each packet until it is acknowledged, which is done for so many at a time. */
    private static final int PACKETS_AN_ACKNOWLEDGEMENT = 16;

    /** Beyond so many Ignite drops the connection. This is its default, which would shrink with the numbers above. */
    private static final int MOST_UNACKNOWLEDGED = 4096;

    /** PKCS #12 stores for mutual TLS: this member's key, and the certificates that it trusts. */
    public record Tls(Path keyStore, Path trustStore, char[] password) {}

    /** Starts a node: a worker if it has attributes, and otherwise a coordinator. It stops after telling of a failure. */
    Ignite join(Map<String, ?> workerAttributes, Consumer<FailureContext> failures) {
        boolean worker = !workerAttributes.isEmpty();
        Path folder = prepareProcess();
        TcpDiscoverySpi discovery = new TcpDiscoverySpi()
                .setIpFinder(new TcpDiscoveryVmIpFinder()
                        .setAddresses(Stream.concat(workers.stream(), worker ? Stream.of(bind) : Stream.of())
                                .map(Address::toString)
                                .toList()))
                .setJoinTimeout(worker ? JOIN_MILLIS : 0);
        if (worker) {
            discovery.setLocalPort(bind.port()).setLocalPortRange(0);
        }
        IgniteConfiguration configuration = new IgniteConfiguration()
                .setIgniteInstanceName("steklov-" + UUID.randomUUID())
                .setClientMode(!worker)
                .setUserAttributes(workerAttributes)
                // By default a node publishes its environment, passwords included, to the others.
                .setIncludeProperties()
                .setLocalHost(bind.resolve().getHostAddress())
                .setDiscoverySpi(discovery)
                .setCommunicationSpi(new TcpCommunicationSpi()
                        .setSocketSendBuffer(SOCKET_BYTES)
                        .setSocketReceiveBuffer(SOCKET_BYTES)
                        .setMessageQueueLimit(QUEUED_PACKETS)
                        .setAckSendThreshold(PACKETS_AN_ACKNOWLEDGEMENT)
                        .setUnacknowledgedMessagesBufferSize(MOST_UNACKNOWLEDGED)
                        .setSelectorsCount(2))
                .setFailureDetectionTimeout(failureTimeout.toMillis())
                .setClientFailureDetectionTimeout(2 * failureTimeout.toMillis())
                .setMetricsUpdateFrequency(Math.min(2000, failureTimeout.toMillis() / 4))
                .setFailureHandler(new StopNodeFailureHandler() {
                    @Override
                    public boolean handle(Ignite ignite, FailureContext failure) {
                        failures.accept(failure);
                        return super.handle(ignite, failure);
                    }
                })
                .setPeerClassLoadingEnabled(false)
                .setClientConnectorConfiguration(null)
                .setConnectorConfiguration(null)
                .setMetricsLogFrequency(0)
                .setPublicThreadPoolSize(DISPATCHING_THREADS)
                .setSystemThreadPoolSize(SYSTEM_THREADS)
                .setDataStorageConfiguration(new DataStorageConfiguration())
                .setWorkDirectory(folder.toString())
                .setGridLogger(new IgniteLog());
        if (tls != null) {
            configuration.setSslContextFactory(sslContexts(tls));
        }
        try {
            return Ignition.start(configuration);
        } catch (IgniteException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE,
                    "cannot join the cluster at " + workers + ": " + cause.getMessage());
        }
    }

    private static SslContextFactory sslContexts(Tls tls) {
        SslContextFactory factory = new SslContextFactory();
        factory.setKeyStoreType("PKCS12");
        factory.setKeyStoreFilePath(tls.keyStore().toString());
        factory.setKeyStorePassword(tls.password());
        factory.setTrustStoreType("PKCS12");
        factory.setTrustStoreFilePath(tls.trustStore().toString());
        factory.setTrustStorePassword(tls.password());
        return factory;
    }

    /** Sets what Ignite reads from system properties, and returns a folder for its files. */
    private static synchronized Path prepareProcess() {
        try {
            Path folder = Files.createTempDirectory("steklov-cluster");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.toFile())));
            // Ignite adds its own classes, and those of the JDK that it needs, to this list.
            Path allowed = Files.write(folder.resolve("allowed-classes"), List.of(Errand.class.getName()));
            System.setProperty(IgniteSystemProperties.IGNITE_MARSHALLER_WHITELIST, allowed.toString());
            System.setProperty(IgniteSystemProperties.IGNITE_UPDATE_NOTIFIER, "false");
            System.setProperty(IgniteSystemProperties.IGNITE_NO_ASCII, "true");
            System.setProperty(IgniteSystemProperties.IGNITE_NO_SHUTDOWN_HOOK, "true");
            System.setProperty(IgniteSystemProperties.IGNITE_MBEANS_DISABLED, "true");
            System.setProperty(IgniteSystemProperties.IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED, "true");
            System.setProperty(IgniteSystemProperties.IGNITE_DUMP_THREADS_ON_FAILURE, "false");
            return folder;
        } catch (IOException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE, "cannot write a temporary folder: " + e.getMessage());
        }
    }

    private static void delete(File file) {
        File[] children = file.listFiles();
        Arrays.stream(children == null ? new File[0] : children).forEach(Membership::delete);
        file.delete();
    }
}
