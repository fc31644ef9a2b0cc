package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.apache.ignite.Ignite;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.FailureType;
import org.apache.ignite.internal.IgniteEx;
import org.apache.ignite.lang.IgniteCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Member;
import org.steklov.solver.team.Team;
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
    private static final class Greedy implements Each.Action<Member> {
        private static final long serialVersionUID = 1;
        static final Semaphore BEGUN = new Semaphore(0);
        static final Semaphore ALLOWED = new Semaphore(0);

        @Override
        public void on(Member member) {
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

    static Membership alone() throws IOException {
        return member(List.of(freeAddress()), 0);
    }

    private static void runOutOfMemory(Coordinator coordinator) {
        try (Team team = coordinator.recruit(1, 100, Cancellation.NEVER)) {
            team.members().run(new Greedy());
            team.members().ask(Member::rank);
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
    void aWorkerThatCouldNotHoldOnePartIsLeftOut() throws IOException {
        List<Address> addresses = List.of(freeAddress(), freeAddress());
        try (Worker large = new Worker(member(addresses, 0), 1, 1000);
                Worker small = new Worker(member(addresses, 1), 1, 100);
                Coordinator coordinator = new Coordinator(member(addresses, 0), true)) {
            try (Team team = coordinator.recruit(3, 600, Cancellation.NEVER)) {
                assertThat(team.size()).isEqualTo(1);
                assertThat(large.claimedBytes()).isEqualTo(600);
            }
            try (Team team = coordinator.recruit(30, 600, Cancellation.NEVER)) {
                assertThat(team.size()).isEqualTo(2);
                assertThat(small.claimedBytes()).isBetween(50L, 60L);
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
            ClusterNode node = member.cluster().forServers().node();
            List<UUID> nodes = List.of(node.id(), member.cluster().localNode().id());
            assertThat(new Link(member, node, 1, 2000).open(nodes).orElseThrow().cause())
                    .hasMessageContainingAll(
                            "too little memory", membership.bind().toString());
            Link link = new Link(member, node, 2, 500);
            assertThat(link.open(nodes)).isEmpty();
            assertThat(worker.sessions()).isEqualTo(1);

            link.release();
            assertThat(worker.sessions()).isZero();
            assertThatThrownBy(
                            () -> member.compute(member.cluster().forServers()).call(new Foreign()))
                    .hasStackTraceContaining("disallowed");
        }
    }
}
