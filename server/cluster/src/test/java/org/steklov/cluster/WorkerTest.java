package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.apache.ignite.Ignite;
import org.apache.ignite.Ignition;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.FailureType;
import org.apache.ignite.internal.IgniteEx;
import org.apache.ignite.lang.IgniteCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.steklov.SteklovException;
import org.steklov.mesh.Element;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;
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

    /** Runs out of memory when it is allowed to. */
    private static final class Greedy implements Step<Nothing, Nothing> {
        private static final long serialVersionUID = 1;
        static final Semaphore BEGUN = new Semaphore(0);
        static final Semaphore ALLOWED = new Semaphore(0);

        @Override
        public Nothing run(Subdomain subdomain, Nothing input, Buffers buffers, Work work) {
            BEGUN.release();
            ALLOWED.acquireUninterruptibly();
            throw new OutOfMemoryError();
        }
    }

    private static Address freeAddress() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return new Address("127.0.0.1", free.getLocalPort());
        }
    }

    private static Membership member(List<Address> workers, int number) {
        return new Membership(workers, workers.get(number), null, Duration.ofSeconds(10));
    }

    private static Membership alone() throws IOException {
        return member(List.of(freeAddress()), 0);
    }

    private static void runOutOfMemory(Coordinator coordinator) {
        Patch triangle =
                new Patch(new Element(2, 1), new double[] {0, 0, 1, 0, 0, 1}, new int[] {0, 1, 2}, 3, new int[0]);
        try (Subdomains subdomains = coordinator.place(List.of(triangle), 100)) {
            subdomains.define(
                    List.of(new Conditions(new Layout(3, 1), new int[0], List.of(), new BitSet())), Work.SERIAL);
            subdomains.perform(new Greedy(), (number, buffers) -> Nothing.NOTHING, (output, number) -> {}, Work.SERIAL);
        }
    }

    @Test
    void runningOutOfMemoryIsFinalOnlyIfEveryWorkerWasThereToShareTheLoad() throws Exception {
        List<Address> addresses = List.of(freeAddress(), freeAddress());
        try (Worker first = new Worker(member(addresses, 0), 1, 1000);
                Coordinator coordinator = new Coordinator(member(addresses, 0), true)) {
            Future<?> crowded = CompletableFuture.runAsync(() -> runOutOfMemory(coordinator));
            Greedy.BEGUN.acquire();
            try (Worker late = new Worker(member(addresses, 1), 1, 1000)) {
                while (!coordinator.offer().complete()) {
                    Thread.sleep(10);
                }
                Greedy.ALLOWED.release(2);
                assertThatThrownBy(crowded::get).hasCauseInstanceOf(Shortage.class);
                assertThatThrownBy(() -> runOutOfMemory(coordinator))
                        .isInstanceOf(SteklovException.class)
                        .hasMessageContaining("over the cluster's limit");
                assertThat(first.claimedBytes() + late.claimedBytes()).isZero();
            }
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
            assertThatThrownBy(() -> link.send(new Order.Load(new int[0], List.of(), 2000)))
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
