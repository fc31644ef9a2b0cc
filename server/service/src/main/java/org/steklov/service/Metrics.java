package org.steklov.service;

import io.grpc.Status;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.net.InetAddress;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A server's figures, for Prometheus. */
final class Metrics {
    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Counter requests = Counter.builder()
            .name("steklov_requests_total")
            .help("Calls that have ended")
            .labelNames("method", "code")
            .withoutExemplars()
            .register(registry);
    private final Histogram seconds = Histogram.builder()
            .name("steklov_request_seconds")
            .help("The length of calls")
            .labelNames("method")
            .classicOnly()
            .classicExponentialUpperBounds(0.005, 4, 10)
            .withoutExemplars()
            .register(registry);

    Metrics(Engine engine, @Nullable Jobs jobs) {
        gauge("steklov_solves_running", "Solves and checks that are running", engine.admission::running);
        gauge("steklov_solves_waiting", "Solves and checks that wait for memory or a place", engine.admission::waiting);
        gauge("steklov_memory_claimed_bytes", "The estimates of the running solves", () ->
                (double) engine.admission.claimedBytes());
        gauge("steklov_memory_limit_bytes", "What solves and the cache may claim", () ->
                (double) engine.settings.memoryBytes());
        gauge("steklov_cache_bytes", "The estimates of what the cache holds", () ->
                (double) engine.solver.cachedBytes());
        gauge("steklov_jobs_unfinished", "Jobs that are queued or running", () -> jobs == null ? 0 : jobs.unfinished());
        gauge(
                "steklov_heap_after_collection_bytes",
                "The heap in use after the last collection of each of its parts",
                Metrics::heapAfterCollection);
    }

    private void gauge(String name, String help, DoubleSupplier value) {
        GaugeWithCallback.builder()
                .name(name)
                .help(help)
                .callback(out -> out.call(value.getAsDouble()))
                .register(registry);
    }

    private static double heapAfterCollection() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToDouble(usage -> (double) usage.getUsed())
                .sum();
    }

    void record(String method, Status.Code code, double length) {
        requests.labelValues(method, code.name()).inc();
        seconds.labelValues(method).observe(length);
    }

    HTTPServer serve(InetAddress host, int port) throws IOException {
        return HTTPServer.builder()
                .inetAddress(host)
                .port(port)
                .registry(registry)
                .buildAndStart();
    }
}
