package org.steklov.solver.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expressions;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.solver.work.Work;

@Timeout(60)
class TeamTest {
    private record Heavy(double[] values) implements SentOnce {}

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void everyMemberGathersAllInTheOrderOfRanks(int size) {
        try (Team team = Threads.even(size).recruit()) {
            List<Integer> squares =
                    IntStream.range(0, size).mapToObj(rank -> rank * rank).toList();
            assertThat(team.members().ask(member -> member.gather(member.rank() * member.rank())))
                    .hasSize(size)
                    .containsOnly(squares);
        }
    }

    @Test
    void aHaloCopiesWhatOthersOwn() {
        try (Team team = Threads.even(3).recruit()) {
            // Each owns two numbers of a ring, and has room for the first of the next member's.
            List<double[]> rings = team.members().ask(member -> {
                double[] ring = {2 * member.rank(), 2 * member.rank() + 1, Double.NaN};
                long next = (2L * member.rank() + 2) % 6;
                new Halo(member, new int[] {2}, new long[] {next}, key -> (int) key / 2, key -> (int) key % 2)
                        .pull(ring);
                return ring;
            });
            assertThat(rings).containsExactly(new double[] {0, 1, 2}, new double[] {2, 3, 4}, new double[] {4, 5, 0});
        }
    }

    @Test
    void anOrderHasWhatItCapturedWhenItWasGiven() {
        try (Team team = Threads.even(2).recruit()) {
            Each<double[]> sums = team.members().map(member -> new double[1]);
            double[] term = {1};
            sums.run(sum -> sum[0] += term[0]);
            term[0] = 10;
            sums.run(sum -> sum[0] += term[0]);
            assertThat(sums.ask(sum -> sum[0])).containsExactly(11.0, 11.0);
        }
    }

    @Test
    void longArraysArriveWholeAndStayShared() {
        int[] cells = new Random(1).ints(100_003).toArray();
        double[] points = new Random(2).doubles(70_001).toArray();
        try (Team team = Threads.even(2).recruit()) {
            Each<List<Object>> dealt = team.deal(rank -> List.of(cells, points, cells));
            assertThat(dealt.all(own -> own.get(0).equals(own.get(2)))).isTrue();
            assertThat(dealt.fetch(own -> own).get(1)).containsExactly(cells, points, cells);
        }
    }

    @Test
    void aConstantTravelsOnce() {
        Threads workers = Threads.even(1);
        Heavy heavy = new Heavy(new double[100_000]);
        try (Team team = workers.recruit()) {
            for (int i = 0; i < 10; i++) {
                assertThat(team.members().ask(member -> heavy.values().length)).containsExactly(100_000);
            }
        }
        assertThat(workers.traffic().ofLeader()).isBetween(800_000L, 900_000L);
    }

    @Test
    void anExpressionOfAnyDepthTravels() {
        Expr deep = Expr.Variable.TIME;
        for (int i = 0; i < 300; i++) {
            deep = Algebra.call(Op.SIN, deep);
        }
        Expressions sent = Expressions.of(List.of(deep));
        try (Team team = Threads.even(1).recruit()) {
            assertThat(team.members().ask(member -> Structure.parts(sent.list()).size()))
                    .containsExactly(301);
        }
    }

    @Test
    void membersFreeWhatTheLeaderNoLongerNames() {
        try (Team team = Threads.even(1).bearing(100).recruit()) {
            Each<WeakReference<double[]>> watch =
                    team.members().allocate(80, member -> new double[10]).map(WeakReference::new);
            Each<double[]> next = team.members().allocate(80, member -> new double[10]);
            assertThat(watch.all(reference -> {
                        System.gc();
                        return reference.refersTo(null) && next.here().length == 10;
                    }))
                    .isTrue();
        }
    }

    @Test
    void oneMembersFailureEndsTheWaitForAnother() {
        try (Team team = Threads.even(2).recruit()) {
            assertThatThrownBy(() -> team.members().ask(member -> {
                        if (member.rank() == 1) {
                            throw SteklovException.badInput("key", "it is wrong");
                        }
                        return member.receive(1, String.class);
                    }))
                    .hasMessageContaining("it is wrong");
        }
    }

    @Test
    void packetsMayArriveInAnyOrder() {
        List<byte[]> packets = new ArrayList<>();
        Post sender = new Post(7, 0, 1, (to, packet) -> packets.add(packet), Cancellation.NEVER);
        double[] numbers = new Random(3).doubles(100_000).toArray();
        new Follower(sender, Work.SERIAL).answer(numbers);
        assertThat(packets).hasSizeGreaterThan(3).allMatch(packet -> Post.teamOf(packet) == 7);

        Post receiver = new Post(7, 1, 1, (to, packet) -> {}, Cancellation.NEVER);
        Collections.shuffle(packets, new Random(4));
        packets.forEach(receiver::deliver);
        assertThat(receiver.receive(0, UnaryOperator.identity())).isEqualTo(numbers);
    }

    @Test
    void aLossInTheMidstOfAnObjectIsALoss() {
        List<byte[]> packets = new ArrayList<>();
        Post sender = new Post(7, 0, 1, (to, packet) -> packets.add(packet), Cancellation.NEVER);
        new Follower(sender, Work.SERIAL).answer(List.of("first", new double[100_000]));
        Post receiver = new Post(7, 1, 1, (to, packet) -> {}, Cancellation.NEVER);
        receiver.deliver(packets.get(0));
        Lost lost = new Lost("it has died");
        UnaryOperator<Object> failing = part -> {
            receiver.fail(lost);
            return part;
        };
        assertThatThrownBy(() -> receiver.receive(0, failing)).isSameAs(lost);
    }

    @Test
    void countingTheTrafficIsNoQuestionTooMany() {
        Threads workers = Threads.even(2);
        try (Team team = workers.recruit()) {
            team.limitQuestions(1);
            team.members().ask(Member::rank);
        }
        assertThat(workers.traffic().waits()).isZero();
    }

    @Test
    void onlyOurOwnClassesAreRead() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Packing.write(List.of(new File("foreign")), bytes, UnaryOperator.identity());
        assertThatThrownBy(() -> Packing.read(new ByteArrayInputStream(bytes.toByteArray()), UnaryOperator.identity()))
                .hasMessageContainingAll("refused", "java.io.File");
    }
}
