package org.steklov.cluster;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.solver.run.Cache;
import org.steklov.solver.run.Pipeline;
import org.steklov.solver.run.Resources;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Follower;
import org.steklov.solver.team.RemoteTeam;
import org.steklov.solver.work.Work;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.SolveRequest;
import org.steklov.wire.EventDecoder;
import org.steklov.wire.ProblemDecoder;
import org.steklov.wire.ProblemEncoder;

/**
 * A whole solve, for the one worker of a team. The problem and its events travel as they do between a client and a server.
 *
 * @param requests each a {@link SolveRequest}
 * @param capacity the most memory that the solve may take
 */
record Commission(
        List<byte[]> requests,
        boolean wantsFields,
        @Nullable Checkpoint start,
        long capacity) implements Serializable {
    static Commission of(Problem problem, Caller caller, long capacity) {
        List<byte[]> requests = new ArrayList<>();
        boolean wantsFields = caller.observer().wantsFields();
        ProblemEncoder.encode(problem, wantsFields, "", request -> requests.add(request.toByteArray()));
        return new Commission(
                requests, wantsFields, caller.checkpoints().latest().orElse(null), capacity);
    }

    /** Gives it to the worker, and passes its reports on. Each is acknowledged, so that a slow caller holds the worker up. */
    Summary giveTo(RemoteTeam team, Caller caller) {
        Each<Commission> given = team.deal(rank -> this);
        team.members().run(member -> given.here().carryOut((Follower) member));
        EventDecoder events = new EventDecoder(caller.observer());
        boolean ended = false;
        while (!ended) {
            Object report = team.hearFrom(0);
            if (report instanceof Checkpoint checkpoint) {
                caller.checkpoints().offer(() -> checkpoint);
            } else {
                SolveEvent event = parse(SolveEvent.parser(), (byte[]) report);
                events.accept(event);
                ended = event.hasSummary();
            }
            team.acknowledge(0);
        }
        return events.summary();
    }

    private void carryOut(Follower worker) {
        Problem problem = ProblemDecoder.decode(requests.stream()
                .map(request -> parse(SolveRequest.parser(), request))
                .toList());
        Relay relay = new Relay(worker, wantsFields, start);
        Work work = worker.work();
        Solver.Context context = new Solver.Context(relay, work.cancellation(), Memory.of(capacity), relay);
        relay.summary(Pipeline.solve(problem, context, new Resources(work.helpers(), new Cache(0), null)));
    }

    private static <T> T parse(Parser<T> parser, byte[] message) {
        try {
            return parser.parseFrom(message);
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }
}
