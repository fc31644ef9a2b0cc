package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.ignite.Ignite;
import org.apache.ignite.Ignition;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.FailureType;
import org.apache.ignite.internal.IgniteEx;
import org.apache.ignite.lang.IgniteCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.steklov.util.Address;

/** A worker of our own on loopback, and what a member may ask of it. */
@Timeout(120)
class WorkerTest {
    private static final class Foreign implements IgniteCallable<String> {
        private static final long serialVersionUID = 1;

        @Override
        public String call() {
            return "ran";
        }
    }

    private static Membership alone() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Address address = new Address("127.0.0.1", free.getLocalPort());
            return new Membership(List.of(address), address, null, Duration.ofSeconds(10));
        }
    }

    @Test
    void aWorkerWhoseTransportRanOutOfMemorySaysSo() throws Exception {
        try (Worker worker = new Worker(alone(), 1, 1000)) {
            ((IgniteEx) Ignition.allGrids().get(0))
                    .context()
                    .failure()
                    .process(new FailureContext(FailureType.CRITICAL_ERROR, new IOException(new OutOfMemoryError())));
            assertThat(worker.awaitDeparture()).contains("ran out of memory").doesNotContain("dead");
        }
    }

    @Test
    void takesOurOrdersAndNoOtherClass() throws IOException {
        Membership membership = alone();
        try (Worker worker = new Worker(membership, 1, 1000);
                Ignite member = membership.join(Map.of(), failure -> {})) {
            Link link = new Link(member, member.cluster().forServers().node());
            assertThatThrownBy(() -> link.send(new Order.Load(new int[0], List.of(), 2000), List.of()))
                    .hasMessageContaining("memory");
            assertThat(worker.sessions()).isEqualTo(1);
            link.release();
            assertThat(worker.sessions()).isZero();
            assertThatThrownBy(
                            () -> member.compute(member.cluster().forServers()).call(new Foreign()))
                    .hasStackTraceContaining("disallowed");
        }
    }
}
